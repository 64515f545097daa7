//! The list of bridged topics.

use serde_json::{Value, json};
use uorbgen::{Code, DocsOptions};

use crate::project::Project;

pub const IN_CHECKOUT: &str = "src/modules/uxrce_dds_client/dds_topics.yaml";

const TANK: &str = "uint32 MESSAGE_VERSION = 2; # TOPICS tank spare_tank";
pub const OUT: &str = "publications:\n  - { topic: /fmu/out/tank, type: px4_msgs::msg::Tank }\n";

/// The DDS names of all that is bridged.
pub fn names(project: &Project, arguments: &str) -> Vec<String> {
    let messages = project.run(&format!("inspect {arguments}")).json()["messages"].take();
    let bridged =
        messages.as_array().unwrap().iter().flat_map(|own| own["bridged"].as_array().unwrap());
    bridged.map(|topic| topic["dds_name"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn an_extreme_rate_is_written_with_an_exponent() {
    for rate in ["1e-300", "1e300"] {
        let yaml = OUT.replace(" }", &format!(", rate_limit: {rate} }}"));
        let rust = Project::tank(TANK).file(IN_CHECKOUT, yaml).rust("mod.rs");
        assert!(rust.contains(&format!("at up to {rate} Hz")), "{rust}");
    }
}

#[test]
fn entries_are_read_whatever_else_they_hold() {
    let yaml = "# Größe\nschema: 3\npublications:\n\n  - topic: /fmu/out/tank\n    type: px4_msgs::msg::Tank\n    \
        rate_limit: 5.\n    options: { express: true }\n  - &spare\n    topic: '/fmu/out/spare_tank'\n    \
        type: px4_msgs::msg::Tank\n    instance: 0\n    rate_limit: unlimited\n  - *spare\nsubscriptions:\n\
        subscriptions_multi:\n- topic: /rig/tank\n  type: px4_msgs::msg::Tank\n  rate_limit: 0\n  route_field: id";
    let project = Project::tank(TANK).file(IN_CHECKOUT, yaml);
    let entry = |direction, name, instance: Value, rate_limit: Value| json!({ "direction": direction, "dds_name": name, "instance": instance, "rate_limit": rate_limit });
    let expected = [
        entry("from_vehicle", "rt/fmu/out/spare_tank0_v2", json!(0), Value::Null),
        entry("from_vehicle", "rt/fmu/out/tank_v2", Value::Null, json!(5.0)),
        entry("to_vehicle", "rt/rig/tank_v2", Value::Null, Value::Null),
    ];
    assert_eq!(project.model()["bridged"], json!(expected));
    assert_eq!(project.codes(), [""; 0]);
    assert!(project.rust("mod.rs").contains("pub const SPARE_TANK0:"));
}

#[test]
fn an_entry_can_merge_others() {
    let yaml = "a: &a { instance: 1 }\nb: &b { type: px4_msgs::msg::Tank }\n\
        publications: [{ topic: /tank, <<: [*a, *b] }, { topic: /spare_tank, <<: *b }]";
    let project = Project::tank(TANK).file(IN_CHECKOUT, yaml);
    assert_eq!(names(&project, "msg"), ["rt/spare_tank_v2", "rt/tank1_v2"]);
}

#[test]
fn what_a_merged_map_merges_counts_too() {
    let maps = "a: &a { instance: 1 }\nb: &b { type: px4_msgs::msg::Tank, <<: *a }\n\
        c: &c { instance: 2 }\n";
    for (merges, name) in [
        ("<<: *b", "rt/tank1_v2"),
        ("<<: [*b, *c]", "rt/tank1_v2"),
        ("<<: [*c, *b]", "rt/tank2_v2"),
        ("<<: *b, <<: *c", "rt/tank2_v2"),
        ("instance: 3, <<: *b", "rt/tank3_v2"),
    ] {
        let yaml = format!("{maps}publications: [{{ topic: /tank, {merges} }}]");
        assert_eq!(names(&Project::tank(TANK).file(IN_CHECKOUT, yaml), "msg"), [name], "{merges}");
    }
}

#[test]
fn aliases_cannot_make_a_small_file_a_large_one() {
    let (long, keys) = ("x".repeat(50_000), "k: 0, ".repeat(200));
    let [many_a, many_b] = ["*a, ", "*b, "].map(|alias| alias.repeat(200));
    for (yaml, cause) in [
        (format!("a: &a {{ topic: /tank, type: {long} }}\npublications: [{many_a}]"), "4 MiB"),
        (
            format!("a: &a {{ {keys} }}\nb: &b {{ <<: [{many_a}] }}\npublications: [{many_b}]"),
            "4 MiB",
        ),
        ("publications: [&a { topic: /tank, <<: *a }]".to_owned(), "holds itself"),
    ] {
        let project = Project::tank(TANK).file(IN_CHECKOUT, yaml);
        assert_eq!(project.codes(), ["bridge-file"]);
        assert!(project.generator().check().unwrap().to_string().contains(cause), "{cause}");
    }
}

#[test]
fn a_given_file_goes_before_the_checkouts_and_that_before_the_preset() {
    let plain = Project::tank(TANK).message("msg/Wind", "");
    assert_eq!(names(&plain, "msg"), ["rt/fmu/out/wind"]);
    assert_eq!(names(&plain, "msg --no-preset"), [""; 0]);
    let checkout = plain.file(IN_CHECKOUT, OUT).file("own.yaml", OUT.replace("out/", "own/"));
    for input in [".", "msg", "msg/Tank.msg", "msg --no-preset"] {
        assert_eq!(names(&checkout, input), ["rt/fmu/out/tank_v2"], "{input}");
    }
    assert_eq!(names(&checkout, "msg --bridge own.yaml"), ["rt/fmu/own/tank_v2"]);
    assert_eq!(names(&checkout, "msg --only Wind"), [""; 0]);
    let checkout = checkout.message("other/Wind", "");
    for input in ["msg --exclude src", "msg/../other"] {
        assert_eq!(names(&checkout, input), ["rt/fmu/out/wind"], "{input}");
    }

    let config = "inputs = [\"msg\"]\nbridge = \"own.yaml\"\n[rust]\nout = \"out\"";
    let configured = checkout.file("uorbgen.toml", config);
    assert_eq!(configured.run("").status, 0);
    assert!(configured.read("out/mod.rs").contains("fmu/own/tank"));
}

#[test]
fn a_bad_entry_gets_a_lint_at_its_line_and_stops_no_build() {
    let entries = [
        "{ topic: /fmu/out/tank, type: px4_msgs::msg::Tank } # größer",
        "{ topic: /fmu/out/pump, type: px4_msgs::msg::Pump }",
        "{ topic: /fmu/out/tanks, type: px4_msgs::msg::Tank }",
        "{ topic: /fmu/out/big, type: px4_msgs::msg::Big }",
        "{ topic: /fmu/out/tank, type: other::msg::Tank }",
        "{ topic: /fmu/out/tank, type: px4_msgs::msg::Tank, instance: -1 }",
        "{ topic: '/fmu/\" */tank', type: px4_msgs::msg::Tank }",
        "just words",
    ];
    let yaml = format!("publications:\n- {}", entries.join("\n- "));
    let project = Project::tank(TANK).message("msg/Big", "uint8[600] blob").file(IN_CHECKOUT, yaml);
    let found = project.generator().check().unwrap();
    let lints = found.iter().filter(|lint| lint.code() == Code::BridgeEntry);
    let places: Vec<_> =
        lints.map(|lint| lint.location().map(|at| (at.line, at.column)).unwrap()).collect();
    assert_eq!(places, [(3, 33), (4, 12), (6, 33), (7, 64), (8, 12), (9, 3)]);
    assert_eq!(project.generator().rust().unwrap().warnings().to_string(), "");
    assert_eq!(names(&project, "msg"), ["rt/fmu/out/big", "rt/fmu/out/tank_v2"]);
}

#[test]
fn only_a_bridged_message_is_too_large_and_it_is_so_once() {
    let large = || Project::tank(&format!("{TANK}; uint8[600] blob")).message("msg/Pump", "");
    assert_eq!(large().codes(), [""; 0]);
    let other = "publications: [{ topic: /fmu/out/pump, type: px4_msgs::msg::Pump }]";
    assert_eq!(large().file(IN_CHECKOUT, other).codes(), [""; 0]);
    let twice =
        format!("{OUT}subscriptions: [{{ topic: /spare_tank, type: px4_msgs::msg::Tank }}]");
    assert_eq!(large().file(IN_CHECKOUT, twice).codes(), ["dds-size"]);
    assert_eq!(Project::new().message("msg/Wind", "uint8[600] blob").codes(), ["dds-size"]);
}

#[test]
fn part_of_a_checkout_is_not_blamed_for_the_rest() {
    let yaml = format!("{OUT}  - {{ topic: /fmu/out/pump, type: px4_msgs::msg::Pump }}");
    let project = Project::tank(TANK).message("msg/Pump", "").file(IN_CHECKOUT, yaml);
    assert_eq!(project.run("check msg/Tank.msg --deny-warnings").status, 0);
}

#[test]
fn a_broken_file_stops_a_build_only_if_it_was_asked_for() {
    let deep = "[".repeat(100_000);
    for yaml in
        [&b"a: [b"[..], b"", b"publications: 3", b"- x", b"\0\0\x01", b"a: |", deep.as_bytes()]
    {
        let project = Project::tank(TANK).message("msg/Wind", "").file(IN_CHECKOUT, yaml);
        assert_eq!(project.codes(), ["bridge-file"]);
        assert_eq!(names(&project, "msg"), [""; 0], "the preset's list is not this firmware's");
        assert_eq!(project.run(&format!("check msg --bridge {IN_CHECKOUT}")).status, 1);
    }
    let run = Project::tank("").run("check msg --bridge gone.yaml");
    assert!(run.status == 2 && run.stderr.contains("gone.yaml"));
}

#[test]
fn no_damage_to_the_file_makes_it_panic() {
    let yaml = format!(
        "%YAML 1.1\n---\n{OUT}subscriptions:\n- &a\n  topic: \"/x/\\u00e9\"\n  type: !!str >-\n    T\n- *a\n"
    );
    let (project, mut random) = (Project::tank(TANK), fastrand::Rng::with_seed(1));
    let mut malformed = 0;
    for _ in 0..1000 {
        let mut text: Vec<_> = yaml.chars().collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..text.len());
            match random
                .choice("[]{}:,-?&*!|>'\"%@#\\ \t\né\u{85}\u{2028}x".chars().collect::<Vec<_>>())
                .unwrap()
            {
                'x' => text.truncate(at + 1),
                other => text[at] = other,
            }
        }
        std::fs::write(project.path("own.yaml"), String::from_iter(text)).unwrap();
        let found =
            project.generator().preset(false).bridge(project.path("own.yaml")).check().unwrap();
        malformed += usize::from(found.to_string().contains("not YAML"));
    }
    assert!((100..900).contains(&malformed), "{malformed}");
}

#[test]
fn a_page_shows_the_bridged_topics_of_its_own_version() {
    let project = Project::tank(TANK)
        .message("msg/TankV1", "uint32 MESSAGE_VERSION = 1")
        .message("msg/Pump", "")
        .file(IN_CHECKOUT, OUT);
    let pages = project.generator().docs(&DocsOptions::new()).unwrap();
    let topics = |name| {
        let lines = pages.file(name).unwrap().lines();
        lines.filter(|line| line.contains("rt/")).collect::<Vec<_>>()
    };
    assert_eq!(topics("Tank.md"), ["- **Bridged from the vehicle:** `rt/fmu/out/tank_v2`"]);
    assert_eq!(topics("TankV1.md"), ["- **Bridged from the vehicle:** `rt/fmu/out/tank_v1`"]);
    assert_eq!(topics("Pump.md"), [""; 0]);
}

#[test]
fn a_message_called_topics_keeps_its_module() {
    let root = Project::new().message("msg/Topics", "").rust("mod.rs");
    assert!(root.contains("pub mod topics;") && root.contains("pub mod topics_ {"));
}
