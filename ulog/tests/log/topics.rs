//! Listing topics, choosing them, and asking for what is not there.

use px4_bindings::{BatteryStatus, VehicleCommandAck};
use uorbgen_runtime::Message;
use uorbgen_ulog::Error;

use crate::writer::{Writer, payload};
use crate::{ACK, ACK_FIELDS, ack, open};

const BATTERY: &str = "battery_status";

fn flight() -> Writer {
    let log = Writer::new()
        .format(ACK, ACK_FIELDS)
        .format(BATTERY, "uint64_t timestamp;float voltage_v;")
        .format("battery_status_raw", BatteryStatus::ULOG_FORMAT)
        .format("wind", "uint64_t timestamp;");
    let log = log.announce(0, BATTERY, 2).announce(1, BATTERY, 0).announce(3, "wind", 0);
    let log = log.data(0, &payload![1_u64, 22.0_f32]).data(1, &payload![2_u64, 16.5_f32]);
    log.announce(2, ACK, 0).data(2, &ack(3)).data(0, &payload![4_u64, 21.5_f32])
}

#[test]
fn topics_are_listed_before_the_errors() {
    let log = flight().announce(7, "ghost", 0).data(8, &[]).data(9, &[]).raw(&[1]);
    let items: Vec<_> = open(&log).topics().collect();
    let topics = items[..4].iter().flatten().map(|own| (&*own.name, own.instance, own.records));
    assert_eq!(
        Vec::from_iter(topics),
        [(BATTERY, 0, 1), (BATTERY, 2, 2), (ACK, 0, 1), ("wind", 0, 0)]
    );
    assert!(matches!(
        items[4..],
        [Err(Error::Damaged { .. }), Err(Error::CutShort { .. }), Err(Error::BadFormat { .. })]
    ));
}

#[test]
fn several_topics_come_in_the_order_of_the_log() {
    let log = flight();
    let mut records = open(&log).select();
    records.add(ACK, 0, |ack: VehicleCommandAck| format!("{:?}", ack.command)).unwrap();
    records.add(BATTERY, 2, |battery: BatteryStatus| battery.voltage_v.to_string()).unwrap();
    let again = records.add(ACK, 0, |_: VehicleCommandAck| String::new()).unwrap_err();
    assert_eq!(again.to_string(), "instance 0 of `vehicle_command_ack` is already being read");
    let items = std::thread::scope(|scope| {
        scope.spawn(|| records.map(Result::unwrap).collect::<Vec<_>>()).join().unwrap()
    });
    assert_eq!(items, ["22", "ComponentArmDisarm", "21.5"]);
}

#[test]
fn what_is_missing_is_named_with_what_is_there() {
    let log = flight();
    let read = |topic, instance| open(&log).read::<BatteryStatus>(topic, instance);
    let error = read("batery_status", 0).unwrap_err().to_string();
    assert_eq!(error, "the log has no topic `batery_status`; the nearest is `battery_status`");

    let errors = |topic, instance| -> Vec<_> {
        read(topic, instance).unwrap().map(|item| item.unwrap_err().to_string()).collect()
    };
    assert_eq!(errors(BATTERY, 1), ["the log has no instance 1 of `battery_status`, only [0, 2]"]);
    assert_eq!(
        errors("battery_status_raw", 0),
        ["the log has no topic `battery_status_raw`; the nearest is `battery_status`"]
    );
}

#[test]
fn a_topic_is_not_read_into_a_message_that_has_nothing_of_it() {
    let error = open(&flight()).read::<BatteryStatus>(ACK, 0).unwrap_err();
    assert!(matches!(error, Error::WrongMessage { message: "BatteryStatus", .. }), "{error}");
}

#[test]
fn a_foreign_topic_must_share_most_fields_of_both_sides() {
    let three = "uint64_t timestamp;uint32_t command;uint8_t result;uint8_t target_system;";
    let four = format!("{three}bool from_external;");
    let plan =
        |topic, fields: &str| open(&Writer::of(topic, fields)).plan::<VehicleCommandAck>(topic);
    let is_wrong = |fields: &str| matches!(plan("other", fields), Err(Error::WrongMessage { .. }));
    // The message has seven fields besides its timestamp.
    assert!(is_wrong(three));
    assert!(is_wrong(&format!("{three}float from_external;")));
    assert!(is_wrong(&format!("{four}bool a;bool b;bool c;bool d;")));
    assert!(!is_wrong(&format!("{four}bool a;bool b;bool c;")));
    assert!(!plan("other", &four).unwrap().is_own_topic);
    assert!(plan(ACK, three).unwrap().is_own_topic);
    let log = Writer::of("other", three);
    assert!(open(&log).allow_any_topic().read::<VehicleCommandAck>("other", 0).is_ok());
}

#[test]
fn damage_that_ends_the_listing_is_told_after_earlier_damage() {
    let log = flight().data(8, &[]).format("wind", "bool a;");
    let last = open(&log).topics().last().unwrap();
    assert!(matches!(last, Err(Error::Damaged { resumed: None, .. })), "{last:?}");
}

#[test]
fn a_topic_without_records_yields_nothing() {
    let log = Writer::of(ACK, ACK_FIELDS);
    assert_eq!(open(&log).read::<VehicleCommandAck>(ACK, 0).unwrap().count(), 0);
}
