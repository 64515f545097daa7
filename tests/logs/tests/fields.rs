//! How the fields of a log go into a message, by name and by steps.

#[path = "../../../ulog/tests/log/writer.rs"]
mod writer;

use log_tests::hard::{Frame, Pump, Rotor, Sonar, Tank, TankV1, pump};
use uorbgen_runtime::Message;
use uorbgen_ulog::{ChangeKind, Error, Log, Method, OnLoss, Plan};
use writer::{Writer, payload};

/// A log with one record of the message's topic, whose formats may nest `part`.
fn log<M: Message>(fields: &str, payload: &[u8]) -> Writer {
    let part = "uint8_t spare;int32_t rpm;uint8_t[3] _padding0;";
    let formats = Writer::new().format(M::TOPICS[0], fields).format("part", part);
    formats.announce(0, M::TOPICS[0], 0).data(0, payload)
}

fn part(rpm: i32) -> Vec<u8> {
    payload![9_u8, rpm, 0_u8, 0_u16]
}

fn plan<M: Message>(log: &Writer) -> Plan {
    Log::new(&log.bytes[..]).unwrap().plan::<M>(M::TOPICS[0]).unwrap()
}

fn read<M: Message>(log: &Writer, on_loss: OnLoss) -> Result<M, Error> {
    Log::new(&log.bytes[..])?.on_loss(on_loss).read(M::TOPICS[0], 0)?.next().unwrap()
}

fn exact(fields: &str, payload: &[u8]) -> Frame {
    read(&log::<Frame>(fields, payload), OnLoss::Refuse).unwrap()
}

/// Asserts that `field` is refused, and returns the record as it is read when that is allowed.
fn lossy<M: Message>(fields: &str, payload: &[u8], field: &str) -> M {
    let log = log::<M>(fields, payload);
    let error = read::<M>(&log, OnLoss::Refuse).unwrap_err();
    assert!(matches!(&error, Error::Loss { field: own, .. } if own == field), "{error}");
    read(&log, OnLoss::Allow).unwrap()
}

#[test]
fn fields_go_by_name_and_the_plan_tells_the_rest() {
    let fields =
        "part[3] rotors;uint16_t mass;bool gone;double[2] trim;uint64_t timestamp;char[2] name;";
    let rest = payload![1500_u16, 1_u8, 0.5_f64, -2.0_f64, 42_u64, b'h', b'i'];
    let log = log::<Frame>(fields, &[part(100), part(-200), part(0), rest].concat());

    let frame: Frame = read(&log, OnLoss::Refuse).unwrap();
    assert_eq!((frame.timestamp, frame.mass, frame.level), (42, 1500.0, 255));
    assert_eq!(frame.rotors.map(|rotor| rotor.rpm), [100, -200]);
    assert_eq!(
        format!("{:?} {} {}", frame.trim, frame.rotors[1].heat, frame.tail.heat),
        "[0.5, -2.0, NaN] NaN NaN"
    );
    assert_eq!(frame.name.as_array(), b"hi\0\0");

    let changes = plan::<Frame>(&log).changes;
    let of_kind = |kind| -> Vec<_> {
        changes.iter().filter(|own| own.kind == kind).map(|own| &*own.field).collect()
    };
    assert_eq!(
        of_kind(ChangeKind::Filled),
        ["rotors.timestamp", "rotors.heat", "tail", "armed", "level", "mode", "faults"]
    );
    assert_eq!(of_kind(ChangeKind::Dropped), ["rotors.spare", "gone"]);
    assert_eq!(of_kind(ChangeKind::Converted), ["rotors.rpm", "trim", "mass"]);
    assert_eq!(of_kind(ChangeKind::Resized), ["rotors", "trim", "name"]);
    assert_eq!(changes[1].to_string(), "`rotors.rpm` is converted from int32 to int16");
}

#[test]
fn a_shorter_array_of_messages_is_filled_with_defaults() {
    let [first, second] = exact("part[1] rotors;", &part(5)).rotors;
    assert_eq!((first.rpm, second.rpm, second.heat.is_nan()), (5, 0, true));
}

#[test]
fn a_value_that_does_not_fit_spoils_only_its_own_record() {
    let offset = log::<Frame>("int16_t level;", &[]).end() - 5;
    let log = log::<Frame>("int16_t level;", &payload![300_i16]).data(0, &payload![7_i16]);
    let mut records = Log::new(&log.bytes[..]).unwrap().read::<Frame>("frame", 0).unwrap();
    let start =
        format!("the struct cannot hold `frame.level` = 300 of the record at byte {offset};");
    assert!(records.next().unwrap().unwrap_err().to_string().starts_with(&start));
    assert_eq!(records.next().unwrap().unwrap().level, 7);
}

#[test]
fn an_allowed_loss_takes_the_nearest_number() {
    let level = |fields, payload: Vec<u8>| lossy::<Frame>(fields, &payload, "level").level;
    assert_eq!(level("int16_t level;", payload![-1_i16]), 0);
    assert_eq!(level("float level;", payload![2.5_f32]), 3);
    assert_eq!(level("float level;", payload![f32::NAN]), 0);
    assert_eq!(level("double level;", payload![f64::INFINITY]), 255);
    let mass = |fields, payload: Vec<u8>| lossy::<Frame>(fields, &payload, "mass").mass;
    assert_eq!(mass("double mass;", payload![0.1_f64]), 0.1);
    assert_eq!(mass("double mass;", payload![1e300_f64]), f32::MAX);
    assert_eq!(mass("uint64_t mass;", payload![u64::MAX]), 2_f32.powi(64));
    let frame: Frame = lossy("part[2] rotors;", &[part(1), part(40_000)].concat(), "rotors[1].rpm");
    assert_eq!(frame.rotors[1].rpm, i16::MAX);
    assert_eq!(
        lossy::<Frame>("double[2] trim;", &payload![1.0_f64, 0.1_f64], "trim[1]").trim[1],
        0.1
    );
}

#[test]
fn a_number_that_the_other_type_holds_is_no_loss() {
    assert_eq!(exact("double level;", &payload![200.0_f64]).level, 200);
    assert!(exact("double mass;", &payload![f64::NAN]).mass.is_nan());
    assert_eq!(exact("uint32_t mode;", &payload![255_u32]).mode.raw(), 255);
    assert_eq!(exact("int8_t faults;", &payload![-127_i8]).faults.bits(), 0x81);
}

#[test]
fn an_allowed_loss_makes_up_no_member_and_no_flag() {
    assert_eq!(lossy::<Frame>("uint16_t mode;", &payload![300_u16], "mode").mode.raw(), 254);
    assert_eq!(lossy::<Frame>("int8_t mode;", &payload![-1_i8], "mode").mode.raw(), 254);
    assert_eq!(lossy::<Frame>("uint16_t faults;", &payload![0x101_u16], "faults").faults.bits(), 1);
}

#[test]
fn a_text_is_lost_only_if_it_is_too_long() {
    assert_eq!(exact("char[6] name;", b"quad\0x").name, "quad");
    assert_eq!(lossy::<Frame>("char[6] name;", b"quads\0", "name").name, "quad");
}

#[test]
fn a_type_that_does_not_convert_is_refused_at_once() {
    let cases =
        [("uint8_t armed;", 1), ("uint8_t[4] name;", 4), ("float trim;", 4), ("part level;", 8)];
    for (fields, size) in cases {
        let log = log::<Frame>(fields, &vec![1; size]);
        let error = read::<Frame>(&log, OnLoss::Refuse).unwrap_err();
        assert!(matches!(error, Error::Incompatible { .. }), "{error}");
        let frame: Frame = read(&log, OnLoss::Allow).unwrap();
        let unset = Frame { mass: f32::NAN, ..Frame::default() };
        assert_eq!(format!("{frame:?}"), format!("{unset:?}"));
    }
}

const PUMP_V0: &str = "uint64_t timestamp;uint32_t serial;uint16_t litres;uint8_t state;\
                       char[3] tag;uint8_t[6] _padding0;";
const PUMP_V1: &str = "uint64_t timestamp;uint16_t litres;uint8_t state;uint8_t serial;\
                       char[3] tag;uint8_t[1] _padding0;";

fn pump_v1(litres: u16, tag: &[u8; 3]) -> Vec<u8> {
    [&payload![1_u64, litres, 0_u8, 9_u8], &tag[..]].concat()
}

#[test]
fn steps_rename_renumber_and_fill_and_what_they_drop_is_no_loss() {
    let v0 = payload![1_u64, 70_000_u32, 40_u16, 0_u8, b'a', b'b', 0_u8];
    for (fields, payload, expected) in [(PUMP_V0, v0, 0), (PUMP_V1, pump_v1(40, b"ab\0"), 1)] {
        let log = log::<Pump>(fields, &payload);
        let method = plan::<Pump>(&log).method;
        assert!(matches!(method, Method::Steps { version, .. } if version == expected));
        let pump: Pump = read(&log, OnLoss::Refuse).unwrap();
        assert_eq!((pump.volume, pump.state, pump.owner), (40, pump::State::On, 7));
    }
}

#[test]
fn steps_gather_and_scale_and_keep_the_marker() {
    let fields = "uint64_t timestamp;int16_t x;int16_t y;uint8_t[4] _padding0;";
    let sonar: Sonar =
        read(&log::<Sonar>(fields, &payload![1_u64, 250_i16, -1_i16]), OnLoss::Refuse).unwrap();
    assert_eq!(format!("{:?}", sonar.offset), "[2.5, NaN]");
}

#[test]
fn steps_refuse_what_does_not_fit_even_under_a_new_name() {
    assert_eq!(lossy::<Pump>(PUMP_V1, &pump_v1(300, b"ab\0"), "litres").volume, 255);
    assert_eq!(lossy::<Pump>(PUMP_V1, &pump_v1(1, b"abc"), "tag[2]").tag, "ab");
}

#[test]
fn a_format_that_is_only_near_a_version_goes_by_name() {
    let log = log::<Pump>(&PUMP_V1.replace("serial", "batch"), &pump_v1(40, b"ab\0"));
    assert_eq!(plan::<Pump>(&log).method, Method::ByName);
    let pump: Pump = read(&log, OnLoss::Refuse).unwrap();
    assert_eq!((pump.volume, pump.state), (0, pump::State::Off));
}

#[test]
fn a_huge_number_is_told_briefly() {
    let log = log::<Frame>("double mass;", &payload![1e300_f64]);
    let error = read::<Frame>(&log, OnLoss::Refuse).unwrap_err();
    assert!(error.to_string().contains("`frame.mass` = 1e300 of"), "{error}");
}

#[test]
fn an_element_that_is_cut_by_name_is_a_loss_unless_it_is_blank() {
    let trim = |last: f32| payload![1.0_f32, 2.0_f32, 3.0_f32, 0.0_f32, last];
    assert_eq!(exact("float[5] trim;", &trim(f32::NAN)).trim, [1.0, 2.0, 3.0]);
    assert_eq!(lossy::<Frame>("float[5] trim;", &trim(5.0), "trim[4]").trim, [1.0, 2.0, 3.0]);
    lossy::<Frame>("part[3] rotors;", &[part(1), part(2), part(3)].concat(), "rotors[2].rpm");

    let cells = |last: u16| payload![1_u16, 2_u16, last];
    assert!(read::<Tank>(&log::<Tank>("uint16_t[3] cells;", &cells(255)), OnLoss::Refuse).is_ok());
    lossy::<Tank>("uint16_t[3] cells;", &cells(256), "cells[2]");
}

fn tank_v1(change: fn(&mut TankV1)) -> Writer {
    let (mut tank, mut bytes) = (TankV1::default(), [0; TankV1::UORB_SIZE]);
    change(&mut tank);
    tank.to_uorb(&mut bytes).unwrap();
    let formats = Writer::new().format("tank", TankV1::ULOG_FORMAT);
    formats.format("rotor", Rotor::ULOG_FORMAT).announce(0, "tank", 0).data(0, &bytes)
}

#[test]
fn an_element_that_steps_cut_is_a_loss_unless_it_is_blank() {
    let lost = |change| {
        assert!(read::<Tank>(&tank_v1(change), OnLoss::Allow).is_ok());
        match read::<Tank>(&tank_v1(change), OnLoss::Refuse) {
            Err(Error::Loss { field, .. }) => field,
            other => other.map(|_| String::new()).unwrap(),
        }
    };
    assert_eq!(lost(|_| {}), "");
    assert_eq!(lost(|tank| (tank.cells[2], tank.levels[2]) = (0, f32::NAN)), "");
    assert_eq!(lost(|tank| tank.cells[2] = 3), "cells[2]");
    assert_eq!(lost(|tank| tank.levels[2] = 3.0), "levels[2]");
    assert_eq!(lost(|tank| tank.rotors[1].rpm = 3), "rotors[1].rpm");
}

#[test]
fn the_plan_tells_if_several_versions_had_the_format() {
    let tank = plan::<Tank>(&tank_v1(|_| {}));
    assert!(tank.require_exact().is_err());
    assert!(matches!(tank.method, Method::Steps { version: 1, oldest_version: 0, .. }));
    let pump = plan::<Pump>(&log::<Pump>(PUMP_V1, &[]));
    assert!(matches!(pump.method, Method::Steps { version: 1, oldest_version: 1, .. }));
}
