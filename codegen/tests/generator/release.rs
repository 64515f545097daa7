//! Telling the release of definitions that come without a list of topics.

use uorbgen::DocsOptions;

use crate::bridge::{IN_CHECKOUT, names};
use crate::project::{Project, repository};

/// Every release has this layout, and only 1.17 and main bridge it.
pub const LANDING_GEAR: &str = "int8 landing_gear";
/// In 1.13 and 1.14.
const OFFBOARD_MODE: &str =
    "bool position; bool velocity; bool acceleration; bool attitude; bool body_rate; bool actuator";
/// From 1.17 on.
const ROVER_SPEED: &str = "float32 speed_body_x; float32 speed_body_y";

fn ack(component_type: &str) -> String {
    format!(
        "uint32 command; uint8 result; uint8 result_param1; int32 result_param2; \
         uint8 target_system; {component_type} target_component; bool from_external"
    )
}

fn release_1_14() -> Project {
    Project::new()
        .message("msg/OffboardControlMode", OFFBOARD_MODE)
        .message("msg/VehicleCommandAck", &ack("uint8"))
}

/// The root of the generated code on one line, without the marks of doc comments.
fn root(project: &Project) -> String {
    let code = project.rust("mod.rs");
    code.split_whitespace().filter(|word| *word != "///").collect::<Vec<_>>().join(" ")
}

#[test]
fn a_release_gets_its_own_topics_and_keeps_mains_as_deprecated() {
    let project = release_1_14();
    assert_eq!(names(&project, "msg"), ["rt/fmu/in/offboard_control_mode"]);
    assert_eq!(project.codes(), [""; 0]);

    let root = root(&project);
    assert!(root.contains("The definitions match PX4 1.14, whose list this is."));
    let (_, deprecated) = root.split_once("#[deprecated(").unwrap();
    let (note, constant) = deprecated.split_once(")] pub const ").unwrap();
    assert!(note.contains("PX4 1.14 does not bridge this topic"), "{note}");
    assert!(constant.starts_with("VEHICLE_COMMAND_ACK:") && !constant.contains("deprecated"));

    let pages = project.generator().docs(&DocsOptions::new()).unwrap();
    assert!(pages.file("OffboardControlMode.md").unwrap().contains("to the vehicle on PX4 1.14:"));
    assert!(!pages.file("VehicleCommandAck.md").unwrap().contains("fmu/"));
}

#[test]
fn a_topic_that_main_has_dropped_is_there_for_its_release() {
    let lines = "float32 speed; bool closed_loop_speed_control; float32 yaw_rate; \
        bool closed_loop_yaw_rate_control";
    let project = Project::new().message("msg/DifferentialDriveSetpoint", lines);
    assert_eq!(names(&project, "msg"), ["rt/fmu/in/differential_drive_setpoint"]);
    let in_1_14 = release_1_14().message("msg/DifferentialDriveSetpoint", "");
    assert!(!root(&in_1_14).contains("DIFFERENTIAL_DRIVE_SETPOINT"));
}

#[test]
fn release_1_13_has_no_topics() {
    let lines = "uint64 timestamp_sample; uint16 reversible_flags; float32[8] control";
    let project = Project::new().message("msg/actuator_motors", lines);
    assert_eq!((names(&project, "msg").len(), project.codes().len()), (0, 0));
    let root = root(&project);
    assert!(
        root.contains("PX4 1.13 or earlier does not bridge") && root.contains("ACTUATOR_MOTORS")
    );
}

#[test]
fn what_is_left_out_of_the_output_still_tells_the_release() {
    let project = release_1_14().message("msg/LandingGear", LANDING_GEAR);
    assert_eq!(names(&project, "msg --only LandingGear"), [""; 0]);
    let output = project.generator().only(["LandingGear"]).rust().unwrap();
    assert_eq!(output.file("mod.rs").unwrap().matches("#[deprecated").count(), 1);
}

#[test]
fn a_fork_may_add_change_and_borrow_messages() {
    let command = "float32 param1; float32 param2; float32 param3; float32 param4; float64 param5; \
        float64 param6; float32 param7; uint32 command; uint8 target_system; uint8 target_component; \
        uint8 source_system; uint8 source_component; uint8 confirmation; bool from_external";
    let fork = release_1_14()
        .message("msg/VehicleCommand", command)
        .message("msg/Tank", "")
        .message("msg/VehicleStatus", "bool is_fuelled")
        .message("msg/RoverSpeedSetpoint", ROVER_SPEED);
    let expected = ["in/offboard_control_mode", "in/vehicle_command", "out/vehicle_status"];
    assert_eq!(names(&fork, "msg"), expected.map(|name| format!("rt/fmu/{name}")));
    assert!(!fork.codes().contains(&"unknown-release"));
}

#[test]
fn definitions_of_two_releases_get_a_lint_and_rustdoc_says_whose_list_it_is() {
    let mixed = release_1_14().message("msg/RoverSpeedSetpoint", ROVER_SPEED);
    assert_eq!(mixed.codes(), ["unknown-release"]);
    assert!(mixed.generator().check().unwrap().to_string().contains("are those of PX4 1.14,"));
    assert!(root(&mixed).contains("do not tell their release, and this list is that of PX4 1.14."));
    assert_eq!(mixed.generator().rust().unwrap().warnings().to_string(), "");
    assert_eq!(mixed.file(IN_CHECKOUT, "publications:").codes(), [""; 0]);
}

#[test]
fn there_is_no_lint_where_the_possible_releases_agree() {
    let project = Project::new().message("msg/VehicleCommandAck", &ack("uint16"));
    assert_eq!(names(&project, "msg"), ["rt/fmu/out/vehicle_command_ack"]);
    assert_eq!(project.codes(), [""; 0]);

    let project = project.message("msg/LandingGear", LANDING_GEAR);
    assert_eq!(project.codes(), ["unknown-release"]);
    assert_eq!(project.run("check msg --deny-warnings --only VehicleCommandAck").status, 0);
}

#[test]
fn a_few_of_px4s_names_are_a_coincidence_and_many_are_not() {
    let with = |names: &str| {
        let add = |project: Project, name| project.message(&format!("msg/{name}"), "bool own");
        names.split(' ').fold(Project::new(), add)
    };
    let few = "Wind BatteryStatus VehicleStatus";
    assert_eq!(with(few).codes(), [""; 0]);
    assert!(!root(&with(few)).contains("deprecated") && !root(&with("Tank")).contains("branch"));
    let many = format!("{few} SensorGps HomePosition LandingGear FailsafeFlags GotoSetpoint");
    assert_eq!(with(&many).codes(), ["unknown-release"]);
}

#[test]
fn our_own_definitions_are_mains() {
    let output = uorbgen::Generator::new().input(repository().join("msg")).rust().unwrap();
    assert!(output.file("mod.rs").unwrap().contains("match PX4's main branch"));
}
