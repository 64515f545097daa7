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

#[test]
fn what_editors_leave_behind_is_ignored() {
    let litter =
        ["Tank.msg~", "._Tank.msg", ".#Tank.msg", ".git/Old.msg", "srv/Tank.srv", "CMakeLists.txt"];
    let project = litter.iter().fold(Project::tank(""), |project, name| {
        project.file(&format!("msg/{name}"), b"\0\x05junk")
    });
    assert_eq!(project.names("msg"), ["Tank"]);
}

#[test]
fn identical_copies_are_read_once() {
    let project = Project::tank("uint8 level").message("msg/install/Tank", "uint8 level");
    assert_eq!(project.names("msg msg/Tank.msg"), ["Tank"]);
}

#[test]
fn a_single_file_finds_its_nested_types_beside_it() {
    let project = Project::tank("Valve inlet")
        .message("msg/Valve", "Seal seal")
        .message("msg/versioned/Seal", "")
        .message("msg/Pump", "broken");
    assert_eq!(project.names("msg/Tank.msg"), ["Seal", "Tank", "Valve"]);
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
    assert_eq!(project.names("msg/fuel_tank_1d.msg"), ["FuelTank1d", "ShutValve"]);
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
    assert_eq!(project.names("msg"), ["Pump", "Tank"]);
}

#[test]
fn a_line_under_another_languages_comment_mark_is_no_field() {
    for line in ["//uint32 old_field", "// uint32 old", "/*uint8 a*/", "--int8 a", "%uint8 a"] {
        let found = Project::tank(line).generator().check().unwrap();
        let told: Vec<_> = found.iter().map(|error| (error.code().name(), error.help())).collect();
        assert_eq!(told, [("syntax", "start a comment with `#`")], "{line}");
    }
    assert_eq!(Project::tank("/uint32 old_field").codes(), ["syntax"]);
}

#[test]
fn a_package_is_foreign_unless_it_is_px4s_or_holds_the_message() {
    let codes = |line, place| Project::tank(line).message(place, "").codes();
    assert_eq!(codes("weather_msgs/Wind w", "msg/Wind"), ["foreign-package"]);
    assert_eq!(codes("weather_msgs/msg/Wind w", "msg/weather_msgs/msg/Wind"), [""; 0]);
    assert_eq!(codes("px4_msgs/Wind w", "msg/Wind"), [""; 0]);
}

/// `Tank` holds a `weather_msgs/Wind`, which lies in `wind` below a folder with this manifest.
fn codes_with_manifest(folder: &str, wind: &str, manifest: impl AsRef<[u8]>) -> Vec<&'static str> {
    Project::tank("weather_msgs/Wind w")
        .message(&format!("msg/{folder}/{wind}/Wind"), "")
        .file(&format!("msg/{folder}/package.xml"), manifest)
        .codes()
}

#[test]
fn a_manifest_outranks_the_name_of_its_folder() {
    let named = |name| format!("<package><name>{name}</name></package>");
    for wind in ["msg", "msg/versioned", "interfaces"] {
        assert_eq!(codes_with_manifest("weather-main", wind, named("weather_msgs")), [""; 0]);
        assert_eq!(codes_with_manifest("weather_msgs", wind, named("sea")), ["foreign-package"]);
    }
    for nameless in ["", "<package><name> </name></package>", "<package><!-- <name>", "\0\0\0"] {
        assert_eq!(codes_with_manifest("weather_msgs", "msg", nameless), [""; 0], "{nameless}");
    }
}

#[test]
fn a_manifest_is_read_as_xml() {
    for manifest in [
        "<?xml version='1.0'?><!DOCTYPE package><package><name>weather_msgs</name></package>",
        "<package><!-- it's <name>old</name> --><name>weather_msgs</name></package>",
        "<package note='a > b/'><name xml:lang=\"en\" >\r\n weather_msgs\r\n</name ></package>",
        "<package><name><!-- new -->weather_msgs</name></package>",
        "<package><name><![CDATA[weather_msgs]]></name></package>",
        "<package><url/><export><name>plugin</name></export><name>weather_msgs</name></package>",
        "<package><description><![CDATA[<name>]]></description><name>weather_msgs</name></package>",
    ] {
        assert_eq!(codes_with_manifest("weather", "msg", manifest), [""; 0], "{manifest}");
    }
    let text = "\u{feff}<package><name>weather_msgs</name><author>é</author></package>";
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<_> = text.chars().skip(1).map(|character| character as u8).collect();
    for bytes in [text.into(), utf16, latin1] {
        assert_eq!(codes_with_manifest("weather", "msg", bytes), [""; 0]);
    }
}

#[test]
fn types_of_ros_get_help_that_fits() {
    let help = |line| {
        let found = Project::tank(line).generator().check().unwrap();
        found.iter().next().unwrap().help().to_owned()
    };
    assert_eq!(help("byte a"), "write `uint8`");
    for line in ["std_msgs/Header h", "Header h", "builtin_interfaces/Time t", "duration d"] {
        assert!(help(line).contains("ROS message") && help(line).contains("--exclude Tank.msg"));
    }
}

#[test]
fn an_earlier_version_may_leave_its_number_to_its_name() {
    let project = Project::tank("uint32 MESSAGE_VERSION = 1").message("msg/TankV0", "");
    assert_eq!(project.codes(), [""; 0]);
    assert!(project.rust("tank.rs").contains("rt::versions!(Tank, 0 => super::TankV0);"));
    let unrelated = Project::tank("").message("msg/TankV2", "").run("inspect msg").json();
    assert_eq!(unrelated["messages"][1]["topics"], json!(["tank_v2"]));
}

#[test]
fn a_message_may_be_archived_at_its_current_version() {
    let lines = "uint32 MESSAGE_VERSION = 1; uint8 level; # TOPICS left right";
    let project = Project::versions("uint8 level", "uint8 level; # TOPICS left right")
        .message("msg/TankV1", lines);
    assert_eq!(project.codes(), [""; 0]);
    assert!(project.rust("tank.rs").contains("rt::versions!(Tank, 0 => super::TankV0);"));
    assert!(!project.rust("tank_v1.rs").contains("Translate"));
    assert_eq!(project.run("diff msg msg").stderr, "uorbgen: no changes\n");
}
