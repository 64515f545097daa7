//! Listing topics, choosing them, and asking for what is not there.

use px4_bindings::{BatteryStatus, VehicleCommandAck};
use uorbgen_ulog::Error;

use crate::writer::{Writer, payload};
use crate::{ACK, ACK_FIELDS, ack, open};

const BATTERY: &str = "battery_status";

fn flight() -> Writer {
    let log = Writer::new()
        .format(ACK, ACK_FIELDS)
        .format(BATTERY, "uint64_t timestamp;float voltage_v;")
        .format("battery_status_raw", "uint64_t timestamp;float voltage_v;")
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
