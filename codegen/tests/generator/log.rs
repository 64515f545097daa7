//! The `log` commands.

use std::fs;

use serde_json::json;

use crate::project::{Project, Run};
use crate::writer::{Writer, payload};

const TANK: &str = "uint64_t timestamp;float litres;uint8_t state;uint8_t faults;char[6] tag;";

fn tank(timestamp: u64, litres: f32, tag: &[u8; 6]) -> Vec<u8> {
    [&payload![timestamp, litres, 1_u8, 0b101_u8], &tag[..]].concat()
}

fn flight() -> Writer {
    let start = Writer::new().info("sys_name", "PX4").info("ver_hw", "BOARD").release(0x010E_04FF);
    let start = start.parameter("SPEED", 5).default(1, "SPEED", 3).format("tank", TANK);
    start
        .announce(0, "tank", 0)
        .announce(1, "tank", 1)
        .data(0, &tank(2_000, 1.5, b"a\0\0\0\0\0"))
        .parameter("SPEED", 7)
        .text(b'4', Some(2), 3_000, "low\x1b[2J fuel")
        .dropout(20)
        .data(0, &tank(502_000, 1e-7, b"b\0\0\0\0\0"))
}

fn with(log: Writer) -> Project {
    Project::new().file("flight.ulg", log.bytes)
}

fn succeed(project: &Project, arguments: &str) -> Run {
    let run = project.run(&format!("log {arguments}"));
    assert_eq!(run.status, 0, "{}", run.stderr);
    run
}

fn files(project: &Project, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(project.path(folder)).unwrap();
    let mut names: Vec<_> =
        entries.map(|own| own.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn info_is_a_page_for_people() {
    insta::assert_snapshot!(succeed(&with(flight()), "info flight.ulg").stdout);
}

#[test]
fn info_as_json_has_it_all() {
    let log = flight().part("console", false, "ab").part("console", true, "c");
    let info = succeed(&with(log), "info flight.ulg --format json").json();
    assert_eq!(json!([info["release"], info["duration_us"]]), json!(["1.14.4", 501_000]));
    assert_eq!(
        info["parameters"]["SPEED"],
        json!({ "value": 5, "system_default": 3, "airframe_default": null })
    );
    let change = json!({ "timestamp_us": 2000, "name": "SPEED", "value": 7, "previous": 5 });
    assert_eq!(info["parameter_changes"], json!([change]));
    let message =
        json!({ "timestamp_us": 3000, "level": "warning", "tag": 2, "text": "low\x1b[2J fuel" });
    assert_eq!(info["messages"], json!([message]));
    assert_eq!(info["dropouts"], json!([{ "timestamp_us": 2000, "duration_us": 20_000 }]));
    assert_eq!(info["multi_part_info"]["console"], json!([["ab", "c"]]));
    assert_eq!(info["topics"][1], json!({ "name": "tank", "instance": 1, "records": 0 }));
}

#[test]
fn csv_has_a_file_for_each_instance_with_records() {
    let project = with(flight());
    succeed(&project, "csv flight.ulg --out csv");
    assert_eq!(files(&project, "csv"), ["flight_tank_0.csv"]);
    assert_eq!(
        project.read("csv/flight_tank_0.csv"),
        "timestamp,litres,state,faults,tag\n2000,1.5,1,5,a\n502000,1e-07,1,5,b\n"
    );
}

#[test]
fn floats_are_spelt_as_numpy_spells_them() {
    let cases = [
        (0.0001, "0.0001"),
        (-0.000_012_5, "-1.25e-05"),
        (-0.0, "-0.0"),
        (999_999.0, "999999.0"),
        (1e16, "1e+16"),
        (1.5e300, "1.5e+300"),
        (f64::NEG_INFINITY, "-inf"),
        (f64::NAN, "nan"),
    ];
    let add = |log: Writer, (value, _): &(f64, _)| log.data(0, &payload![value, 1_200_000.0_f32]);
    let project = with(cases.iter().fold(Writer::of("t", "double wide;float narrow;"), add));
    succeed(&project, "csv flight.ulg --out .");
    let rows: String = cases.iter().map(|(_, text)| format!("{text},1.2e+06\n")).collect();
    assert_eq!(project.read("flight_t_0.csv"), format!("wide,narrow\n{rows}"));
}

#[test]
fn definitions_give_names_meanings_and_members() {
    let lines = "float32 volume; uint8 state # [@enum STATE]; uint8 STATE_FULL = 1; uint8 faults; \
                 uint8 FAULT_HOT = 0; uint8 count; float32 heat";
    let rules = "format = 1\n[fields.Tank]\nfaults = { bits = \"FAULT\" }\n\
                 [history.Tank.\"from-1.14\"]\nvolume = { rename = \"litres\", scale = 2 }";
    let project = with(flight()).message("msg/Tank", lines).rules(rules);
    succeed(&project, "csv flight.ulg --out csv --definitions msg");
    let table = project.read("csv/flight_tank_0.csv");
    let start = "timestamp,volume,state,faults,count,heat\n2000,3.0,STATE_FULL,FAULT_HOT|4,,nan\n";
    assert!(table.starts_with(start), "{table}");
}

#[test]
fn an_earlier_version_is_exported_by_its_steps() {
    let members =
        |first, second| format!("uint8 mode # [@enum MODE]; uint8 {first} = 0; uint8 {second} = 1");
    let log =
        Writer::of("tank", "uint64_t timestamp;uint8_t mode;uint8_t cm;uint8_t[6] _padding0;");
    let project = Project::versions(
        &format!("{}; uint8 cm", members("MODE_ON", "MODE_OFF")),
        &format!("{}; float32 depth", members("MODE_OFF", "MODE_ON")),
    )
    .rules("format = 1\n[steps.Tank.0-to-1]\ndepth = { rename = \"cm\", scale = 0.01 }")
    .file("flight.ulg", log.data(0, &payload![1_u64, 0_u8, 50_u8]).bytes);
    succeed(&project, "csv flight.ulg --out . --definitions msg");
    assert_eq!(project.read("flight_tank_0.csv"), "timestamp,mode,depth\n1,MODE_ON,0.5\n");
}

#[test]
fn what_an_export_cannot_vouch_for_is_a_warning() {
    let formats = Writer::new().format("sensor_baro", "float pressure;int32_t count;float on;");
    let log =
        formats.format("own", "uint8_t a;").announce(0, "sensor_baro", 0).announce(1, "own", 0);
    let project = with(log.data(0, &payload![1.0_f32, 300_i32, 0.0_f32]).data(1, &[1]))
        .message("msg/SensorBaro", "float32 pressure; uint8 count; bool on");
    let warnings = succeed(&project, "csv flight.ulg --out csv --definitions msg").stderr;
    let expected = [
        "written as they were logged: `own`",
        "does not tell its firmware: `sensor_baro.pressure`",
        "do not convert: `sensor_baro.on`",
        "`sensor_baro.count` cannot hold the value of 1 record",
    ];
    assert!(expected.iter().all(|own| warnings.contains(own)), "{warnings}");
}

#[test]
fn text_stays_text_in_a_spreadsheet() {
    let texts: [&[u8; 6]; 4] = [b"=1+1\0\0", b" @A1\0\0", b"a,\"b\"\n", b"a;=1\0\0"];
    let log = texts.iter().fold(Writer::of("t", "char[6] =x;"), |log, text| log.data(0, *text));
    let project = with(log);
    succeed(&project, "csv flight.ulg --out .");
    assert_eq!(project.read("flight_t_0.csv"), "'=x\n'=1+1\n' @A1\n\"a,\"\"b\"\"\n\"\n\"a;=1\"\n");
}

#[test]
fn a_topic_cannot_lead_out_of_the_folder_or_take_anothers_file() {
    let topics = ["/../../up", r"\..\..\UP", &"long".repeat(100)];
    let formats = topics.iter().fold(Writer::new(), |log, topic| log.format(topic, "uint8_t a;"));
    let log = topics
        .iter()
        .zip(0..)
        .fold(formats, |log, (topic, id)| log.announce(id, topic, 0).data(id, &[1]));
    let project = with(log);
    succeed(&project, "csv flight.ulg --out a/b");
    let names = files(&project, "a/b");
    assert_eq!(names[..2], ["flight________UP~1_0.csv", "flight________up_0.csv"]);
    assert_eq!((names.len(), files(&project, "a")), (3, vec!["b".to_owned()]));
}

#[test]
fn a_cut_log_gives_what_is_whole() {
    let project = with(flight().cut(1)).message("msg/Tank", "float32 litres");
    for command in [
        "info flight.ulg",
        "csv flight.ulg --out .",
        "mcap flight.ulg --out a.mcap --definitions msg",
    ] {
        let warnings = succeed(&project, command).stderr;
        assert!(warnings.starts_with("warning: flight.ulg: the log is cut short"), "{warnings}");
    }
    assert_eq!(project.read("flight_tank_0.csv").lines().count(), 2);
}

#[test]
fn mcap_has_the_schema_and_the_cdr_of_the_definition() {
    let project = with(flight()).message("msg/Tank", "uint8 state; float32 litres");
    succeed(&project, "mcap flight.ulg --out flight.mcap --definitions msg");
    let bytes = fs::read(project.path("flight.mcap")).unwrap();
    let message = mcap::MessageStream::new(&bytes).unwrap().next().unwrap().unwrap();
    let schema = message.channel.schema.as_ref().unwrap();
    assert_eq!((&*message.channel.topic, &*schema.name), ("/px4/tank", "px4_msgs/msg/Tank"));
    assert_eq!(&*schema.data, b"uint64 timestamp\nuint8 state\nfloat32 litres\n");
    assert_eq!(message.log_time, 2_000_000);
    assert_eq!(*message.data, payload![0x0100_u32, 2_000_u64, 1_u32, 1.5_f32]);
}

#[test]
fn a_failure_names_its_cause_and_leaves_no_file() {
    let project = with(flight()).message("msg/Tank", "").file("csv/flight_tank_0.csv/kept", "");
    let cases = [
        ("csv flight.ulg --out new --topic tnak", "no topic `tnak`; the nearest is `tank`"),
        ("csv flight.ulg --out csv", "flight_tank_0.csv is no regular file"),
        ("csv flight.ulg --out flight.ulg", "flight.ulg is a file, not a folder"),
        ("mcap flight.ulg --out ./flight.ulg --definitions msg", "is the log itself"),
        ("info msg/Tank.msg", "this is no flight log"),
    ];
    for (arguments, cause) in cases {
        let run = project.run(&format!("log {arguments}"));
        assert!(run.status == 2 && run.stderr.contains(cause), "{}", run.stderr);
    }
    assert_eq!(files(&project, "."), ["csv", "flight.ulg", "msg"]);
    assert_eq!(files(&project, "csv"), ["flight_tank_0.csv"]);
    assert_eq!(fs::read(project.path("flight.ulg")).unwrap(), flight().bytes);
}

#[test]
fn a_wrong_renumbering_is_an_error_that_says_what_to_write() {
    let cases = [
        ("renumber = { STATE_OLD = 1 }", "write the number that the firmware wrote"),
        ("move_bits = { 1 = 64 }", "from 0 to 63, or `false`"),
        ("renumber = { 1 = 2 }, when = { a = 1 }", "`when` goes only with"),
    ];
    for (rule, cause) in cases {
        let rules = format!("format = 1\n[history.Tank.\"from-1.14\"]\na = {{ {rule} }}");
        let run = Project::tank("uint8 a").rules(&rules).run("check msg");
        assert!(run.status == 1 && run.stderr.contains(cause), "{}", run.stderr);
    }
}

/// Exports the project's log as MCAP, and returns the messages and the warnings.
fn export_mcap(project: &Project) -> (Vec<mcap::Message<'static>>, String) {
    let run = succeed(project, "mcap flight.ulg --out flight.mcap --definitions msg");
    let bytes = fs::read(project.path("flight.mcap")).unwrap();
    (mcap::MessageStream::new(&bytes).unwrap().map(Result::unwrap).collect(), run.stderr)
}

#[test]
fn mcap_lists_the_fields_that_hold_only_a_default() {
    let lines = "float32 litres; float32 heat; bool is_open; int32[2] cells";
    let (messages, warnings) = export_mcap(&with(flight()).message("msg/Tank", lines));
    assert_eq!(messages[0].channel.metadata["fields_not_in_log"], "is_open,cells[0],cells[1]");
    assert!(warnings.contains("under `fields_not_in_log`: `tank`"), "{warnings}");

    let (messages, warnings) = export_mcap(&with(flight()).message("msg/Tank", "float32 litres"));
    assert!(!messages[0].channel.metadata.contains_key("fields_not_in_log"));
    assert!(!warnings.contains("warning"), "{warnings}");
}

#[test]
fn an_export_has_nan_for_a_missing_float_even_if_it_has_an_invalid_value() {
    let project = with(flight()).message("msg/Tank", "float32 litres; float32 heat # [@invalid 0]");
    succeed(&project, "csv flight.ulg --out . --definitions msg");
    assert_eq!(project.read("flight_tank_0.csv").lines().nth(1), Some("2000,1.5,nan"));
}

#[test]
fn a_topic_that_shares_only_its_name_with_a_message_is_written_as_logged() {
    let project = with(flight()).message("msg/Tank", "float32 armour");
    let warnings = succeed(&project, "csv flight.ulg --out . --definitions msg").stderr;
    assert!(warnings.contains("share no field with their messages"), "{warnings}");
    assert!(project.read("flight_tank_0.csv").starts_with("timestamp,litres,"));
}

#[test]
fn a_stray_timestamp_does_not_stretch_an_mcap_file() {
    let timestamps = [2_000_u64, 1_200_000_000, 3_000, 9_000_000, 9_001_000, 20_000_000];
    let start = Writer::of("t", "uint64_t timestamp;");
    let log = timestamps.iter().fold(start, |log, time| log.data(0, &payload![time]));
    let (messages, _) = export_mcap(&with(log).message("msg/Tank", ""));
    let times = Vec::from_iter(messages.iter().map(|message| message.log_time / 1000));
    assert_eq!(times, [2_000, 2_000, 3_000, 9_000_000, 9_001_000, 20_000_000]);
    assert_eq!(messages[1].data[4..], payload![timestamps[1]]);
}

#[test]
fn the_record_in_which_damage_may_begin_is_not_exported() {
    let log = Writer::of("t", "int32_t a;").data(0, &payload![1_i32]).data(0, &payload![-1_i32]);
    let project = with(log.cut(2).raw(&[0; 20]).sync().data(0, &payload![3_i32]));
    let warnings = succeed(&project, "csv flight.ulg --out .").stderr;
    assert_eq!(project.read("flight_t_0.csv"), "a\n1\n3\n");
    assert!(warnings.contains("the damage may begin inside it: `t`"), "{warnings}");
}

#[test]
fn different_formats_never_share_an_mcap_type() {
    let formats = Writer::new()
        .format("foo_1", "inner a;inner b;")
        .format("inner", "uint8_t a;")
        .format("foo1", "uint16_t b;")
        .format("foo1_part1", "int16_t c;");
    let instances = [("foo_1", 0), ("foo1", 0), ("foo1_part1", 0), ("foo_1", 1)];
    let log = instances.iter().zip(0..).fold(formats, |log, (&(topic, instance), id)| {
        log.announce(id, topic, instance).data(id, &[0, 0])
    });
    let (messages, _) = export_mcap(&with(log).message("msg/Tank", ""));
    let schemas = Vec::from_iter(messages.iter().flat_map(|message| &message.channel.schema));
    let names = schemas.iter().map(|schema| schema.name.trim_start_matches("px4_logged/msg/"));
    assert_eq!(Vec::from_iter(names), ["Foo1", "Foo1Type2", "Foo1Part1Type2", "Foo1"]);
    assert!(schemas[0].data.starts_with(b"px4_logged/Foo1Part1 a\npx4_logged/Foo1Part1 b\n"));
}
