//! `.srv` files.

use serde_json::json;

use crate::bridge::IN_CHECKOUT;
use crate::project::Project;

const FILL: &str = "# Fills it.\nTank tank\npx4_msgs/Pump type # Which pump.\n---\nTank result\n";

fn rig() -> Project {
    Project::tank("uint8 level").file("msg/Pump.msg", "uint16 rate\nuint64 timestamp\n")
}

fn names(project: &Project, arguments: &str) -> Vec<String> {
    let services = project.run(&format!("inspect {arguments}")).json()["services"].take();
    services
        .as_array()
        .unwrap()
        .iter()
        .map(|own| own["name"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn halves_that_hold_messages_become_types() {
    let project = rig().file("msg/FillTank.srv", FILL.replace('\n', "\r\n"));
    let request = project.run("inspect msg").json()["services"][0]["request"].take();
    // 9 bytes of the tank, 1 of padding, the rate, 4 of padding, and the pump's timestamp.
    assert_eq!(request["cdr_size"], 24);
    assert_eq!(request["fields"][1], json!({ "name": "type", "type": "Pump" }));
    let root = project.rust("mod.rs");
    assert!(root.contains("pub struct FillTankRequest") && root.contains(r#""fmu/fill_tank""#));
}

#[test]
fn they_are_found_below_an_input_and_beside_a_checkouts_msg() {
    let project = rig().file("srv/Fill.srv", FILL).file("copy/Fill.srv", FILL);
    for (inputs, count) in
        [("msg", 0), (".", 1), ("msg srv", 1), ("msg srv/Fill.srv", 1), (". --exclude Fill", 0)]
    {
        assert_eq!(names(&project, inputs).len(), count, "{inputs}");
    }
    assert!(project.run("check srv").stderr.contains("no-input"));
    let checkout = project.file(IN_CHECKOUT, "publications:");
    for (inputs, count) in [("msg", 1), (".", 1), (". --only Tank", 0), (". --only Tank,Pump", 1)] {
        assert_eq!(names(&checkout, inputs).len(), count, "{inputs}");
    }
}

#[test]
fn any_other_is_skipped_with_a_lint() {
    for (text, reason) in [
        (&b"int64 a\n---\nTank b"[..], "`int64` is no message"),
        (b"string a\n---\nTank b", "no field that holds a message"),
        (b"uint8 A = 1\nTank a\n---\nTank b", "no field that holds a message"),
        (b"other/Tank a\n---\nTank b", "`Tank` is no message"),
        (b"Tank[2] a\n---\nTank b", "is an array"),
        (b"Tank a\nTank a\n---\nTank b", "declared twice"),
        (b"---\nTank b", "one half is empty"),
        (b"Tank a", "one line of `---`"),
        (b"\0\0\x01", "is not text"),
    ] {
        let project = rig().file("msg/Fill.srv", text);
        assert_eq!(project.codes(), ["skipped-service"]);
        assert!(project.run("check msg").stderr.contains(reason), "{reason}");
        assert!(!project.rust("mod.rs").contains("services"));
    }
}

fn manifest(name: &str) -> String {
    format!("<package><name>{name}</name></package>")
}

#[test]
fn a_checkout_has_its_service_whatever_its_manifest_calls_it() {
    for name in ["px4", "px4_msgs", "our_fork"] {
        let checkout = rig()
            .file("srv/Fill.srv", FILL)
            .file(IN_CHECKOUT, "publications:")
            .file("package.xml", manifest(name));
        for input in [".", "msg"] {
            assert_eq!(names(&checkout, input), ["Fill"], "{name} by {input}");
        }
        let model = checkout.run("inspect .").json();
        let type_name = &model["services"][0]["request"]["dds_type_name"];
        assert_eq!(type_name, "px4_msgs::srv::dds_::Fill_Request_");
    }
}

#[test]
fn outside_a_checkout_only_px4s_current_packages_have_services() {
    for (name, is_kept) in
        [("px4", true), ("px4_msgs", true), ("px4_msgs_old", false), ("mine", false)]
    {
        let project =
            rig().file("msg/more/srv/Fill.srv", FILL).file("msg/more/package.xml", manifest(name));
        assert_eq!(names(&project, "msg").len(), usize::from(is_kept), "{name}");
        let reason = format!("belongs to the package `{name}`");
        assert_eq!(project.run("check msg").stderr.contains(&reason), !is_kept, "{name}");
    }
}

#[test]
fn a_copy_of_px4_inside_a_package_is_no_part_of_it() {
    let project = rig().file("package.xml", manifest("mine")).file("vendor/srv/Fill.srv", FILL);
    assert_eq!(names(&project, "."), ["Fill"]);
}

#[cfg(unix)]
#[test]
fn a_dead_link_in_place_of_a_service_or_a_list_of_topics_is_reported() {
    let project = rig().file("srv/Fill.srv", FILL).link("srv/Drain.srv", "gone.srv");
    assert!(project.run("check .").stderr.contains("gone.srv, which leads nowhere"));
    let checkout = project.file(IN_CHECKOUT, "publications:");
    assert_eq!(checkout.codes(), ["skipped-service"]);

    std::fs::remove_file(checkout.path(IN_CHECKOUT)).unwrap();
    let checkout = checkout.link(IN_CHECKOUT, "gone.yaml");
    assert!(checkout.run("check msg").stderr.contains("gone.yaml, which leads nowhere"));
}
