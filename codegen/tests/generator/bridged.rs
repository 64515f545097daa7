//! `bridged`: only the messages that a bridge carries.

use crate::bridge::{IN_CHECKOUT, OUT};
use crate::project::{Project, repository};

/// `Tank` is on a topic and `Order` in a service. `Spare` and `Log` cross no bridge.
fn checkout() -> Project {
    Project::versions("Plug inlet", "Valve outlet")
        .message("msg/Valve", "")
        .message("msg/Plug", "")
        .message("msg/Order", "")
        .message("msg/Spare", "Log log")
        .message("msg/Log", "")
        .file("srv/Fill.srv", "Order request\n---\nTank reply")
        .file(IN_CHECKOUT, OUT)
}

const BRIDGED: [&str; 5] = ["Order", "Plug", "Tank", "TankV0", "Valve"];

#[test]
fn it_keeps_topics_and_services_with_nested_messages_and_earlier_versions() {
    assert_eq!(checkout().names("msg --bridged"), BRIDGED);
}

#[test]
fn it_keeps_the_messages_of_the_firmware_check() {
    let project = ["MessageFormatRequest", "MessageFormatResponse"].iter().fold(
        checkout(),
        |project, name| {
            let path = format!("msg/{name}.msg");
            project.file(&path, std::fs::read(repository().join(&path)).unwrap())
        },
    );
    let names = project.names("msg --bridged");
    assert_eq!(names[..2], ["MessageFormatRequest", "MessageFormatResponse"]);
    assert_eq!(names[2..], BRIDGED);
}

#[test]
fn it_keeps_what_a_topic_carried_under_another_name() {
    let project = Project::tank("uint32 MESSAGE_VERSION = 1")
        .message("msg/BarrelV0", "uint32 MESSAGE_VERSION = 0; uint8 hoops")
        .message("msg/Log", "")
        .file(IN_CHECKOUT, OUT)
        .rules("[steps.Tank.BarrelV0-to-1]\n[steps.Tank.1-to-BarrelV0]");
    assert_eq!(project.names("msg --bridged"), ["BarrelV0", "Tank"]);
}

#[test]
fn only_adds_to_it() {
    assert_eq!(checkout().names("msg --bridged --only Log")[..2], ["Log", "Order"]);
    assert_eq!(checkout().names("msg --bridged --only Tank"), BRIDGED);
    assert!(checkout().run("check msg --bridged --only Lgo").stderr.contains("unknown-message"));
}

#[test]
fn a_fault_counts_exactly_where_it_would_cost_a_bridged_message() {
    for name in BRIDGED.iter().chain(&["Spare", "Log"]) {
        for fault in [&b"uint64 timestamp\nGone part"[..], b"\0\0\0\x01"] {
            let run = checkout().file(&format!("msg/{name}.msg"), fault).run("check msg --bridged");
            assert_eq!(run.status, i32::from(BRIDGED.contains(name)), "{name}: {}", run.stderr);
            assert!(!run.stderr.contains("nothing-bridged"), "{name}: {}", run.stderr);
        }
    }
    let run = checkout().message("msg/Order", "?").run("check msg --bridged");
    assert!(run.stderr.contains("`Order` is needed because `bridged` is on"), "{}", run.stderr);
}

#[test]
fn the_presets_list_serves_too() {
    let project = Project::tank("").message("msg/Wind", "").message("msg/Log", "?");
    assert_eq!(project.names("msg --bridged"), ["Wind"]);
    assert!(project.run("check msg --bridged --no-preset").stderr.contains("nothing-bridged"));
    let project = project.message("msg/LandingGear", "Gone part");
    assert!(project.run("check msg --bridged").stderr.contains("LandingGear.msg"));
}

#[test]
fn the_builder_and_the_configuration_have_it() {
    let settings = "inputs = [\"msg\"]\nbridged = true\n[rust]\nout = \"out\"";
    let project = checkout().file("uorbgen.toml", settings);
    assert_eq!(project.run("").status, 0);
    assert!(project.path("out/tank.rs").exists() && !project.path("out/log.rs").exists());
    let has_log =
        |generator: uorbgen::Generator| generator.rust().unwrap().file("log.rs").is_some();
    let bridged = project.generator().bridged(true);
    assert!(!has_log(bridged.clone()) && has_log(bridged.bridged(false)));
}
