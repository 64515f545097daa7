//! The three methods, on PX4's messages.

use px4_bindings::{BatteryStatus, BatteryStatusV0, PositionSetpointTriplet, VehicleCommandAck};
use uorbgen_runtime::Message;
use uorbgen_ulog::Method;

use crate::writer::{Writer, payload};
use crate::{ACK, open};

fn first<M: Message>(log: &Writer, topic: &str) -> M {
    open(log).read(topic, 0).unwrap().next().unwrap().unwrap()
}

#[test]
fn only_the_same_fields_in_the_same_places_are_exact() {
    let log = |bytes: &str| {
        let wide =
            "uint64_t timestamp;uint32_t command;int32_t result_param2;uint16_t target_component;";
        let fields =
            format!("{wide}{bytes}uint8_t target_system;bool from_external;uint8_t[2] _padding0;");
        Writer::of(ACK, &fields)
            .data(0, &payload![1_u64, 400_u32, -2_i32, 191_u16, 5_u8, 4_u8, 1_u8, 1_u8])
    };
    let results = |log| {
        let ack: VehicleCommandAck = first(log, ACK);
        (ack.result.raw(), ack.result_param1, ack.result_param2)
    };
    let same = log("uint8_t result;uint8_t result_param1;");
    open(&same).plan::<VehicleCommandAck>(ACK).unwrap().require_exact().unwrap();
    assert_eq!(results(&same), (5, 4, -2));

    let swapped = log("uint8_t result_param1;uint8_t result;");
    let error = open(&swapped).plan::<VehicleCommandAck>(ACK).unwrap().require_exact().unwrap_err();
    assert!(error.to_string().ends_with("VehicleCommandAck: its fields are in other places"));
    assert_eq!(results(&swapped), (4, 5, -2));
}

#[test]
fn an_earlier_version_goes_through_its_steps() {
    let old = BatteryStatusV0 { voltage_v: 16.5, serial_number: 77, ..Default::default() };
    let mut bytes = [0; BatteryStatusV0::UORB_SIZE];
    old.to_uorb(&mut bytes).unwrap();
    let log = Writer::of("battery_status", BatteryStatusV0::ULOG_FORMAT).data(0, &bytes);
    let plan = open(&log).plan::<BatteryStatus>("battery_status").unwrap();
    assert!(matches!(plan.method, Method::Steps { version: 0, .. }));
    let error = plan.require_exact().unwrap_err().to_string();
    assert!(error.starts_with("the log's `battery_status` is not exactly BatteryStatus\n"));
    assert!(error.ends_with("\n  `serial_number` is only in the log"), "{error}");
    assert_eq!(first::<BatteryStatus>(&log, "battery_status").voltage_v, 16.5);
}

#[test]
fn the_same_text_is_not_the_same_format_if_a_nested_one_differs() {
    let topic = "position_setpoint_triplet";
    let log = Writer::new()
        .format(topic, PositionSetpointTriplet::ULOG_FORMAT)
        .format("position_setpoint", "float alt;uint8_t[4] _padding0;")
        .announce(0, topic, 0)
        .data(0, &payload![1_u64, 10.0_f32, 0_u32, 20.0_f32, 0_u32, 30.0_f32, 0_u32]);
    assert_eq!(open(&log).plan::<PositionSetpointTriplet>(topic).unwrap().method, Method::ByName);
    let PositionSetpointTriplet { previous, current, next, .. } = first(&log, topic);
    assert_eq!([previous.alt, current.alt, next.alt], [10.0, 20.0, 30.0]);
}
