//! The preset on forks and on other releases: it fills in, and never misreads.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::project::Project;

fn setpoint(lines: &str) -> Project {
    Project::new().message("msg/TrajectorySetpoint", lines)
}

fn facts(quantity: &Value) -> Value {
    json!(["unit", "frame", "range", "invalid"].map(|key| &quantity[key]))
}

fn first_field(project: Project) -> Value {
    assert_eq!(project.codes(), [""; 0]);
    facts(&project.model()["fields"][1])
}

#[test]
fn it_fills_in_what_a_definition_leaves_out() {
    assert_eq!(first_field(setpoint("float32[3] position")), json!(["m", "NED", null, "NaN"]));
}

#[test]
fn a_battery_without_an_error_estimate_has_no_value_there_and_keeps_the_range() {
    let battery =
        Project::new().message("msg/BatteryStatus", "uint16 max_error # [%] [@range 1, 100]");
    assert_eq!(first_field(battery), json!(["%", null, [1, 100], 0]));
}

#[test]
fn a_note_says_what_0_means_where_no_constant_does() {
    for (message, field, constant, meaning) in [
        ("SensorGps", "fix_type", "FIX_TYPE_NONE", "no fix"),
        ("VehicleStatus", "latest_arming_reason", "ARM_DISARM_REASON_STICK", "not armed"),
        ("VehicleStatus", "latest_disarming_reason", "ARM_DISARM_REASON_STICK", "not disarmed"),
    ] {
        let lines = format!("uint8 {field}; uint8 {constant} = 1");
        let model = Project::new().message(&format!("msg/{message}"), &lines).model();
        let note = model["fields"][1]["note"].as_str().unwrap_or_default();
        assert!(note.starts_with("0 means") && note.contains(meaning), "{field}: {note}");
    }
}

#[test]
fn a_note_warns_where_a_field_has_misled_a_flight() {
    for (message, lines, warning) in [
        ("VehicleGlobalPosition", "float64 lat", "Wait for a sample"),
        ("VehicleGlobalPosition", "float64 lon # [deg]", "Wait for a sample"),
        ("TrajectorySetpoint", "float32[3] position # [m]", "In the hold mode they alternate"),
        ("VehicleCommandAck", "uint8 result; uint8 VEHICLE_CMD_RESULT_DENIED = 2", "still move"),
    ] {
        let model = Project::new().message(&format!("msg/{message}"), lines).model();
        let note = model["fields"][1]["note"].as_str().unwrap_or_default();
        assert!(note.contains(warning), "{message}, {lines}: {note}");
    }
}

#[test]
fn what_a_fork_states_is_believed() {
    let position = setpoint("float32[3] position # [cm] [@frame ENU]");
    assert_eq!(first_field(position), json!(["cm", "ENU", null, "NaN"]));
    let yaw = setpoint("float32 yaw # [@range 0, 7] [@invalid -1]");
    assert_eq!(first_field(yaw), json!(["rad", null, [0, 7], -1.0]));
    assert_eq!(first_field(setpoint("float32 yawspeed # [-]"))[0], Value::Null);
}

#[test]
fn its_range_does_not_apply_to_another_unit() {
    assert_eq!(first_field(setpoint("float32 yaw # [deg]")), json!(["deg", null, null, "NaN"]));
}

#[test]
fn its_unit_gives_way_to_one_in_the_text_and_to_a_range_in_another() {
    let trailing = setpoint("float32[3] velocity # Speed [cm/s]");
    assert_eq!(first_field(trailing), json!([null, "NED", null, "NaN"]));
    let degrees = setpoint("float32 yaw # [@range -180, 180]");
    assert_eq!(first_field(degrees), json!([null, null, [-180, 180], "NaN"]));
}

#[test]
fn a_param_that_a_fork_has_redefined_is_the_forks() {
    let lines = "uint32 command; float32 param1; float32 param2; \
        uint16 VEHICLE_CMD_DO_CHANGE_ALTITUDE = 186 # Change |Altitude|[m/s] Climb rate|";
    let param =
        &Project::new().message("msg/VehicleCommand", lines).model()["commands"][0]["params"][1];
    assert_eq!([&param["name"], &param["type"]], ["climb_rate", "float32"]);
}

#[test]
fn a_users_rule_outranks_both() {
    let project = setpoint("float32 yaw # [deg] [@frame ENU]")
        .rules("[fields.TrajectorySetpoint]\nyaw = { unit = \"cdeg\" }\n");
    assert_eq!(first_field(project), json!(["cdeg", "ENU", null, "NaN"]));
}

#[test]
fn a_rule_that_does_not_fit_is_dropped_whole_and_without_a_word() {
    assert_eq!(first_field(setpoint("int16 yaw")), json!([null, null, null, null]));
}

#[test]
fn a_constant_that_the_field_cannot_hold_costs_it_no_type() {
    let narrow = "uint8 faults; uint8 FAULT_SPIKES = 1; uint8 FAULT_LEAK = 9";
    let project = Project::new().message("msg/BatteryStatus", narrow);
    assert_eq!((project.members(1), project.codes().len()), (json!({ "FAULT_SPIKES": 2 }), 0));
}

#[test]
fn a_correction_holds_only_for_the_value_that_is_wrong() {
    let reposition = |speed, yaw| {
        let lines = format!(
            "uint32 command; float32 param1; float32 param2; float32 param3; float32 param4; \
             uint16 VEHICLE_CMD_DO_REPOSITION = 192 # Go |{speed} Speed|||{yaw} Yaw|"
        );
        Project::new().message("msg/VehicleCommand", &lines).model()["commands"][0]["params"].take()
    };
    let (stock, fork) =
        (reposition("", "[deg] [@range 0, 360]"), reposition("[@range 0, 20]", "[cdeg]"));
    assert_eq!([&stock[3]["unit"], &fork[3]["unit"], &fork[3]["text"]], ["rad", "cdeg", "Yaw"]);
    assert_eq!([&stock[3]["range"], &fork[3]["range"]], [&json!([-TAU, TAU]), &Value::Null]);
    assert_eq!([&stock[0]["default"], &fork[0]["default"]], [&json!(-1.0), &Value::Null]);
}

#[test]
fn a_forks_own_enum_is_believed() {
    let lines = "int8 command # [@enum CLAW]; int8 COMMAND_GRAB = 0; int8 CLAW_OPEN = 0";
    assert_eq!(Project::new().message("msg/Gripper", lines).members(1), json!({ "CLAW_OPEN": 0 }));
}

#[test]
fn masks_are_not_read_as_positions_nor_the_reverse() {
    let esc = |constants| {
        let project =
            Project::new().message("msg/esc_report", &format!("uint8 failures; {constants}"));
        assert_eq!(project.codes(), [""; 0]);
        project.members(1)
    };
    assert_eq!(
        esc(
            "uint8 FAILURE_NONE = 0; uint8 FAILURE_OVER_CURRENT_MASK = 1; uint8 FAILURE_GENERIC_MASK = 64"
        ),
        json!({ "FAILURE_NONE": 0, "FAILURE_OVER_CURRENT_MASK": 1, "FAILURE_GENERIC_MASK": 64 })
    );
    assert_eq!(esc("uint8 FAILURE_A_MASK = 1; uint8 FAILURE_B_MASK = 2"), Value::Null);
    assert_eq!(esc("uint8 FAILURE_A = 0; uint8 FAILURE_B = 1")["FAILURE_B"], 2);

    let positions =
        "uint8 gyro_clipping; uint8 CLIPPING_X = 0; uint8 CLIPPING_Y = 1; uint8 CLIPPING_Z = 2";
    assert_eq!(Project::new().message("msg/SensorCombined", positions).members(1), Value::Null);
}

#[test]
fn a_requested_mode_is_never_of_the_wrong_enum() {
    let request = |status| {
        let status = format!("uint8 NAVIGATION_STATE_ACRO = 10; {status}");
        Project::new()
            .message("msg/ActionRequest", "uint8 mode")
            .message("msg/VehicleStatus", &status)
    };
    let in_1_13 = request("").message("msg/CommanderState", "uint8 MAIN_STATE_AUTO_TAKEOFF = 10");
    assert_eq!(in_1_13.members(1), json!({ "MAIN_STATE_AUTO_TAKEOFF": 10 }));
    assert_eq!(request("").members(1), Value::Null);
    let in_1_14 = request("uint8 nav_state_user_intention")
        .message("msg/CommanderState", "uint8 MAIN_STATE_ACRO = 6");
    assert_eq!(in_1_14.members(1), json!({ "NAVIGATION_STATE_ACRO": 10 }));
}
