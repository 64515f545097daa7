//! Layouts against bytes worked out by hand from PX4's rules, and the constants that go with them.

use generated_code::hard::{Cell, Pack};
use generated_code::px4::{
    self, BatteryStatus, BatteryStatusV0, VehicleCommand, VehicleCommandAck, VehicleStatus,
};
use uorbgen_runtime::descriptor::Direction;
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::DecodeError;

const CELL: Cell = Cell { timestamp: 1, id: 2, volts: 1.0, trim: -2 };
const PACK: Pack = Pack { timestamp: 3, count: 4, cells: [CELL; 2], angle: 2.0, serial: 5 };

fn hex(text: &str) -> Vec<u8> {
    let digits: String = text.split_whitespace().collect();
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

#[test]
fn uorb_sorts_by_size_and_pads_before_nested_messages() {
    let cell = "0100000000000000 0000803f feff 02 00";
    let expected =
        hex(&format!("0300000000000000 0500000000000000 00000040 04 000000 {cell} {cell}"));
    let mut buffer = [0xaa; 100];
    assert_eq!(PACK.to_uorb(&mut buffer), Ok(56));
    assert_eq!((&buffer[..56], buffer[56]), (&expected[..], 0xaa));
    assert_eq!(Pack::from_uorb(&expected), Ok(PACK));
    assert_eq!(Pack::ULOG_FORMAT, "uint64_t timestamp;uint64_t serial;float angle;uint8_t count;uint8_t[3] _padding0;cell[2] cells;");
}

#[test]
fn a_log_payload_lacks_the_tail_padding() {
    assert_eq!(Cell::from_uorb(&hex("0100000000000000 0000803f feff 02")), Ok(CELL));
}

#[test]
fn cdr_aligns_each_scalar_from_after_the_header() {
    let cell = "0100000000000000 02 000000 0000803f feff";
    let body = format!("0300000000000000 04 00000000000000 {cell} 000000000000 {cell} 0000 00000040 0500000000000000");
    let mut buffer = [0xaa; Pack::CDR_SIZE_WITH_HEADER];
    assert_eq!(PACK.to_cdr(&mut buffer), Ok(76));
    assert_eq!(buffer[..], hex(&format!("00010000 {body}")));
    assert_eq!(Pack::from_cdr(&buffer), Ok(PACK));
    assert_eq!(Pack::from_cdr_body(&hex(&body), ByteOrder::Little), Ok(PACK));
}

#[test]
fn big_endian_cdr_is_read() {
    let body = "0000000000000001 02 000000 3f800000 fffe";
    assert_eq!(Cell::from_cdr(&hex(&format!("00000000 {body}"))), Ok(CELL));
    assert_eq!(Cell::from_cdr_body(&hex(body), ByteOrder::Big), Ok(CELL));
}

#[test]
fn only_lengths_that_padding_explains_are_taken() {
    let zeros = [0; 40];
    let taken = |decode: fn(&[u8]) -> bool| {
        (0..40).filter(|&length| decode(&zeros[..length])).collect::<Vec<_>>()
    };
    assert_eq!(taken(|bytes| Cell::from_cdr(bytes).is_ok()), [22, 23, 24, 25]);
    assert_eq!(taken(|bytes| Cell::from_cdr_body(bytes, ByteOrder::Big).is_ok()), [18, 19, 20, 21]);
    assert_eq!(taken(|bytes| Cell::from_uorb(bytes).is_ok()), [15, 16]);
}

#[test]
fn a_wrong_length_hints_at_another_version() {
    assert_eq!(
        VehicleCommandAck::from_cdr(&[0; 40]).unwrap_err().to_string(),
        "VehicleCommandAck (version 1) takes 29 bytes as CDR with its header and up to 3 of padding, \
         but the payload has 40; the firmware may use another version of this message"
    );
}

#[test]
fn an_unknown_encapsulation_is_refused() {
    let mut bytes = [0; Cell::CDR_SIZE_WITH_HEADER];
    bytes[1] = 7;
    assert!(matches!(Cell::from_cdr(&bytes), Err(DecodeError::Encapsulation { id: 7, .. })));
}

#[test]
fn a_small_buffer_is_left_untouched() {
    let mut buffer = [0xaa; 21];
    assert_eq!(
        CELL.to_cdr(&mut buffer).unwrap_err().to_string(),
        "Cell needs 22 bytes, but the buffer has 21"
    );
    assert_eq!(buffer, [0xaa; 21]);
}

#[test]
fn dds_topics_carry_the_version_and_types_do_not() {
    assert_eq!(VehicleCommand::DDS_TOPICS[0].input, "rt/fmu/in/vehicle_command");
    assert_eq!(VehicleStatus::DDS_TOPICS[0].output, "rt/fmu/out/vehicle_status_v4");
    assert_eq!(
        VehicleStatus::DDS_TOPICS[0].namespaced("/uav1", Direction::In).to_string(),
        "rt/uav1/fmu/in/vehicle_status_v4"
    );
    assert_eq!(BatteryStatusV0::DDS_TYPE_NAME, "px4_msgs::msg::dds_::BatteryStatus_");
    assert_eq!(
        (BatteryStatusV0::TOPICS, BatteryStatusV0::VERSION),
        (&["battery_status"][..], Some(0))
    );
    assert_eq!((VehicleCommand::QUEUE_LENGTH, BatteryStatus::QUEUE_LENGTH), (8, 1));
}

#[test]
fn the_registry_tells_uorb_names_from_dds_names() {
    let name = |found: Option<&uorbgen_runtime::descriptor::MessageDescriptor>| {
        found.map(|message| message.name)
    };
    assert_eq!(name(px4::REGISTRY.by_name("BatteryStatusV0")), Some("BatteryStatusV0"));
    assert_eq!(name(px4::REGISTRY.by_topic("battery_status")), Some("BatteryStatus"));
    assert_eq!(name(px4::REGISTRY.by_topic("estimator_odometry")), Some("VehicleOdometry"));
    assert_eq!(
        name(px4::REGISTRY.by_topic("rt/uav1/fmu/out/battery_status_v1")),
        Some("BatteryStatus")
    );
    assert_eq!(name(px4::REGISTRY.by_dds_topic("battery_status")), Some("BatteryStatusV0"));
    assert_eq!(name(px4::REGISTRY.by_dds_topic("vehicle_status")), None);
}

#[test]
fn field_descriptors_hold_the_annotations() {
    let yaw = px4::TrajectorySetpoint::DESCRIPTOR.field("yaw").unwrap();
    assert_eq!((yaw.unit, yaw.text, yaw.uorb_offset), (Some("rad"), "Heading from north.", 56));
    assert_eq!(yaw.range, Some(-std::f64::consts::PI..=std::f64::consts::PI));
    assert!(yaw.invalid.unwrap().to_f64().is_nan());
}

#[test]
fn padding_that_the_header_declares_makes_the_length_exact() {
    let payload = |declared: u8, length: usize| {
        let mut bytes = vec![0; length];
        bytes[..4].copy_from_slice(&[0, 1, 0, declared]);
        bytes
    };
    for declared in 1..=3 {
        let taken = |decode: fn(&[u8]) -> Result<Cell, DecodeError>| {
            let lengths = (4..60).filter(|&length| decode(&payload(declared, length)).is_ok());
            lengths.collect::<Vec<_>>()
        };
        assert_eq!(taken(Cell::from_cdr), [22 + usize::from(declared)]);
        assert_eq!(taken(Cell::from_zenoh_payload), [22 + usize::from(declared)]);
    }
    // The other bits of the options mean nothing here.
    assert!(Cell::from_cdr(&payload(0xfc, 23)).is_ok());
    assert_eq!(
        Cell::from_cdr(&payload(3, 24)).unwrap_err().to_string(),
        "Cell (unversioned) takes 22 bytes as CDR with its header, which declares 3 more of padding, \
         but the payload has 24; the firmware may use another version of this message"
    );
}
