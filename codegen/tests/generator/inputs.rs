//! Whatever files people bring.

use serde_json::json;

use crate::project::Project;

const CLEAN: &str = "# A tank\n\nuint64 timestamp\nfloat32 heat # [°C] [@range 0, 90] Of the fuel\nuint8 LIMIT = 3\n# TOPICS left right\n";

#[test]
fn every_way_of_saving_gives_the_same_model() {
    let model = |bytes: Vec<u8>| Project::new().file("msg/Tank.msg", bytes).model();
    let with_mark = format!("\u{feff}{CLEAN}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let clean = model(CLEAN.into());
    assert_eq!(
        (&clean["fields"][1]["unit"], &clean["topics"]),
        (&json!("°C"), &json!(["left", "right"]))
    );
    for (way, bytes) in [
        ("byte-order mark", with_mark.clone().into()),
        ("CRLF", CLEAN.replace('\n', "\r\n").into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("UTF-16LE", utf16(&with_mark, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&with_mark, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(CLEAN, u16::to_le_bytes)),
        ("Windows-1252", CLEAN.chars().map(|character| character as u8).collect()),
        ("no-break spaces", CLEAN.replace(' ', "\u{a0}").into()),
        ("tabs", CLEAN.replace(' ', "\t").into()),
        ("no last newline", CLEAN.trim_end().into()),
        ("direction marks", CLEAN.replace("Of", "\u{202e}Of").into()),
    ] {
        assert_eq!(model(bytes), clean, "{way}");
    }
}

#[test]
fn annotations_as_people_write_them() {
    let project = Project::tank(
        "int8 TOP = 7; float32 a # [@range 1,]; float32 b # [@range , 3]; float32 c # [@range -pi, pi]; float32 d # [@range 0, INF]; \
         float32 e # [-] [@range -1 (Left), 1 (Right)]; int8 f # [@range 0, TOP]; uint16 g # [@invalid UINT16_MAX]; \
         char[4] h # [@invalid empty if not known]; uint8[4] i # [@invalid 0 All bytes]; float32[4] j # [@invalid NaN First value]",
    );
    let pi = std::f64::consts::PI;
    let model = project.model();
    let all = |key: &str| {
        model["fields"]
            .as_array()
            .unwrap()
            .iter()
            .map(|field| field[key].clone())
            .filter(|value| !value.is_null())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        json!(all("range")),
        json!([[1, "inf"], ["-inf", 3], [-pi, pi], [0, "inf"], [-1, 1], [0, 7]])
    );
    assert_eq!(json!(all("invalid")), json!([65535, 0, 0, "NaN"]));
    assert_eq!((all("unit").len(), project.codes().len()), (0, 0));
}

#[test]
fn topics_lines_add_up() {
    assert_eq!(Project::tank("# TOPICS a b; # TOPICS c").model()["topics"], json!(["a", "b", "c"]));
}

#[test]
fn a_pipe_outside_a_command_is_text() {
    assert_eq!(Project::tank("uint8 LIMIT = 1 # a | b").model()["constants"][0]["text"], "a | b");
}

fn names(project: &Project, paths: &str) -> Vec<String> {
    let json = project.run(&format!("inspect {paths}")).json();
    json["messages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|message| message["name"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn what_editors_leave_behind_is_ignored() {
    let litter =
        ["Tank.msg~", "._Tank.msg", ".#Tank.msg", ".git/Old.msg", "srv/Tank.srv", "CMakeLists.txt"];
    let project = litter.iter().fold(Project::tank(""), |project, name| {
        project.file(&format!("msg/{name}"), b"\0\x05junk")
    });
    assert_eq!(names(&project, "msg"), ["Tank"]);
}

#[test]
fn identical_copies_are_read_once() {
    let project = Project::tank("uint8 level").message("msg/install/Tank", "uint8 level");
    assert_eq!(names(&project, "msg msg/Tank.msg"), ["Tank"]);
}

#[test]
fn a_single_file_finds_its_nested_types_beside_it() {
    let project = Project::tank("Valve inlet")
        .message("msg/Valve", "Seal seal")
        .message("msg/versioned/Seal", "")
        .message("msg/Pump", "broken");
    assert_eq!(names(&project, "msg/Tank.msg"), ["Seal", "Tank", "Valve"]);
}

#[test]
fn snake_case_names_from_early_firmware_work() {
    let project = Project::new()
        .message("msg/fuel_tank_1d", "px4/shut_valve[2] valves")
        .message("msg/shut_valve", "");
    let model = project.model();
    assert_eq!(
        (&model["name"], &model["topics"]),
        (&json!("FuelTank1d"), &json!(["fuel_tank_1d"]))
    );
    assert_eq!(model["ulog_format"], "uint64_t timestamp;shut_valve[2] valves;");
    assert_eq!(names(&project, "msg/fuel_tank_1d.msg"), ["FuelTank1d", "ShutValve"]);
}

#[test]
fn the_preset_serves_early_firmware_too() {
    let project = Project::new()
        .message("msg/vehicle_command", "uint16 VEHICLE_CMD_NAV_TAKEOFF = 22; uint8 VEHICLE_CMD_RESULT_DENIED = 2; float32 param1; uint32 command")
        .message("msg/vehicle_command_ack", "uint8 VEHICLE_RESULT_DENIED = 2; uint32 command; uint8 result");
    assert_eq!(project.model()["commands"].as_array().unwrap().len(), 1);
    assert!(project.rust("vehicle_command_ack.rs").contains("pub result: VehicleCmdResult,"));
    assert_eq!(project.codes(), [""; 0]);
}

#[cfg(unix)]
#[test]
fn symlink_loops_and_dead_links_do_no_harm() {
    let project = Project::tank("").message("elsewhere/Pump", "").message("beside/Valve", "");
    for (target, link) in [
        ("..", "msg/up"),
        ("../elsewhere", "msg/more"),
        (".", "msg/here"),
        ("own", "msg/own"),
        ("user@host.1", "msg/.#Tank.msg"),
    ] {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }
    assert_eq!(names(&project, "msg"), ["Pump", "Tank"]);

    std::os::unix::fs::symlink("nowhere", project.path("msg/Lost.msg")).unwrap();
    let run = project.run("inspect msg");
    assert!(run.status == 2 && run.stderr.contains("Lost.msg"), "{}", run.stderr);
}
