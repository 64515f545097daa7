//! Which messages and constants are commands and acks, and what is said when one falls short.

use crate::project::Project;

const FIELDS: &str = "uint32 command; float32 param1";
const HOP: &str = "uint16 VEHICLE_CMD_HOP = 1 # Hop |Height|";

fn commands(constants: &str, codes: &[&str]) -> Vec<String> {
    let project = Project::tank(&format!("{FIELDS}; {constants}"));
    assert_eq!(project.codes(), codes);
    let commands = project.model()["commands"].take();
    let commands = commands.as_array().unwrap().iter();
    commands.map(|command| command["constant"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn other_groups_of_constants_get_no_builders() {
    for others in [
        "uint8 VEHICLE_ROI_NONE = 0 # None |",
        "uint16 VEHICLE_ROI_NONE = 1 # None |",
        "uint8 VEHICLE_ROI_NONE = 1",
        "uint8 VEHICLE_CMD_RESULT_DENIED = 1 # No |; uint8 VEHICLE_CMD_RESULT_ENUM_END = 6",
    ] {
        assert_eq!(
            commands(&format!("{HOP}; {others}"), &["not-a-command"]),
            ["VEHICLE_CMD_HOP"],
            "{others}"
        );
    }
}

#[test]
fn commands_without_a_list_keep_theirs() {
    for other in [
        "uint16 VEHICLE_CMD_DO_REST = 2",
        "uint8 VEHICLE_CMD_DO_REST = 2",
        "uint8 VEHICLE_NAV_REST = 2",
        "uint16 VEHICLE_NAV_REST = 2 # Rest |",
        "uint16 VEHICLE_CMD_DO_REST = 2 # Rest |",
    ] {
        assert_eq!(commands(&format!("{HOP}; {other}"), &[]).len(), 2, "{other}");
    }
}

fn only_warning(project: Project) -> String {
    assert_eq!(project.codes(), ["command-shape"]);
    project.generator().rust().unwrap().warnings().iter().next().unwrap().message().to_owned()
}

#[test]
fn a_command_message_says_why_it_falls_short() {
    let stock = |lines: &str| Project::new().message("msg/VehicleCommand", lines);
    for (project, words) in [
        (stock(&format!("uint64 command; float32 param1; {HOP}")), "at most 32 bits"),
        (stock(&format!("{FIELDS}; {HOP}; uint32 target_system")), "too wide"),
        (stock(&format!("{FIELDS}; {HOP}; uint8[2] target_system")), "neither sets nor reads"),
        (stock(&format!("uint32 command; int32 param1; {HOP}")), "a float `param1`"),
        (stock(&format!("{FIELDS}; uint16 ORDER_HOP = 1")), "which constants"),
        (Project::tank(&format!("{FIELDS}; uint16 OP_HOP = 1 # Hop |")), "which constants"),
        (Project::tank(&format!("float32 command; float32 param1; {HOP}")), "an integer command"),
    ] {
        let warning = only_warning(project);
        assert!(warning.contains(words), "{warning}");
    }
}

#[test]
fn an_ack_says_why_it_is_none() {
    let ack = |lines| only_warning(Project::new().message("msg/VehicleCommandAck", lines));
    assert_eq!(
        ack("uint32 command; uint8 result; uint32 target_system"),
        "`uint32 target_system` is wider than the command protocol's `uint8`, \
         so `VehicleCommandAck` gets no conversions to and from `Ack`"
    );
    assert!(
        ack("uint32 command; uint8 outcome").starts_with("there is no integer field for `result`")
    );
}
