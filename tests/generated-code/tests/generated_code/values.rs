//! Enums, flag sets, strings, constants and defaults.

use std::collections::HashSet;

use generated_code::hard::receiver::{Axis, Fix, FixU16, Op, F};
use generated_code::hard::{Filter, Label, Pack, Receiver};
use generated_code::px4::battery_status::{Fault, Warning};
use generated_code::px4::vehicle_status::{NavigationState, NavigationStateFlags};
use generated_code::px4::{BatteryStatus, TrajectorySetpoint, VehicleOdometry};
use uorbgen_runtime::prelude::*;

fn through_cdr<M: Message>(message: &M) -> M {
    let mut bytes = vec![0; M::CDR_SIZE_WITH_HEADER];
    message.to_cdr(&mut bytes).unwrap();
    M::from_cdr(&bytes).unwrap()
}

#[test]
fn awkward_members_become_distinct_variants() {
    assert_eq!(Fix::MEMBERS, [Fix::Fix2d, Fix::FixSelf, Fix::FixUnrecognized]);
    assert_eq!([Fix::Fix2d, Fix::FixSelf, Fix::FixUnrecognized].map(Fix::raw), [2, 3, 4]);
    assert_eq!(FixU16::from_raw(3), FixU16::FixSelf);
}

#[test]
fn a_repeated_value_is_an_alias() {
    assert_eq!(Fix::Planar, Fix::Fix2d);
    assert_eq!(Fix::from_name("FIX_PLANAR"), Some(Fix::Fix2d));
    assert_eq!(Fix::Planar.name(), Some("FIX_2D"));
}

#[test]
fn enums_compare_order_and_hash_by_raw_value() {
    assert_eq!(Fix::Unrecognized(3), Fix::FixSelf);
    assert_eq!(HashSet::from([Fix::Unrecognized(3), Fix::FixSelf]).len(), 1);
    assert!(Fix::Unrecognized(1) < Fix::Fix2d);
    assert!(Warning::Critical > Warning::Low);
    assert_eq!(Warning::from_raw(7), Warning::Charging);
}

#[test]
fn undeclared_values_and_bits_survive() {
    let sent = Receiver { fix: Fix::from_raw(9), axes: Axis::from_bits(0x83), ..Receiver::ZERO };
    let received = through_cdr(&sent);
    assert!(matches!(received.fix, Fix::Unrecognized(9)));
    assert_eq!((received.fix.name(), received.fix.is_recognized()), (None, false));
    assert_eq!(received.axes.bits(), 0x83);
    assert_eq!(received.axes.unrecognized().bits(), 0x80);
    assert_eq!(received.axes.names().collect::<Vec<_>>(), ["AXIS_X", "AXIS_Y"]);
    assert_eq!(format!("{:?} {}", received.fix, received.axes), "Unrecognized(9) X | Y | 0x80");
}

#[test]
fn bit_positions_become_masks() {
    assert_eq!([F::A, F::B, F::C, F::D].map(F::bits), [1, 2, 4, 8]);
    assert_eq!((Fault::OVER_CURRENT.bits(), BatteryStatus::FAULT_OVER_CURRENT), (8, 3));
    assert_eq!(Fault::all().bits(), 0x7ff);
    assert_eq!(NavigationStateFlags::OFFBOARD.bits(), 1 << 14);
    assert!(!NavigationState::from_raw(31).is_recognized());
}

#[test]
fn flag_sets_combine() {
    let mut axes = Axis::X | Axis::Z;
    assert!(
        axes.contains(Axis::X)
            && !axes.contains(Axis::X | Axis::Y)
            && axes.intersects(Axis::X | Axis::Y)
    );
    axes.remove(Axis::X);
    axes |= Axis::Y;
    assert_eq!(axes.iter().collect::<Vec<_>>(), [Axis::Y, Axis::Z]);
    assert_eq!((axes & Axis::X, Axis::empty().to_string()), (Axis::NONE, "NONE".to_owned()));
}

#[test]
fn a_likely_bit_set_without_a_rule_stays_an_integer() {
    let unruled: u16 = Receiver::ZERO.unruled;
    assert_eq!(unruled, 0);
}

#[test]
fn a_member_that_does_not_fit_is_not_truncated() {
    // 300 cut to eight bits would be 44.
    assert_eq!(Op::MEMBERS, [Op::Small]);
    assert_eq!((Op::from_name("OP_BIG"), Receiver::OP_BIG), (None, 300));
}

#[test]
fn constants_have_their_declared_types() {
    let constants: (f32, i64, u64, bool, f64) =
        (Filter::GAIN, Filter::LOW, Filter::HIGH, Filter::ON, Filter::TINY);
    assert_eq!(constants, (2.0, i64::MIN, u64::MAX, true, 1e-300));
}

#[test]
fn long_arrays_have_default_debug_and_serde() {
    let mut filter = Filter::default();
    assert_eq!((filter.taps, filter.blob), ([-1.0; 33], [0; 512]));
    filter.blob[511] = 77;
    assert!(format!("{filter:?}")
        .contains("0, 77], flags: [false, false, false], letter: 0, name: \"\" }"));
    assert_eq!(
        serde_json::from_str::<Filter>(&serde_json::to_string(&filter).unwrap()).unwrap(),
        filter
    );
}

#[test]
fn every_byte_of_a_string_survives() {
    for (bytes, shown) in
        [(*b"abcd", "abcd"), (*b"a\0zz", "a"), (*b"\xff\xfeok", "\u{fffd}\u{fffd}ok")]
    {
        let tag = through_cdr(&Label { timestamp: 0, tag: bytes.into() }).tag;
        assert_eq!((tag.as_array(), tag.to_string()), (&bytes, shown.to_owned()));
    }
}

#[test]
fn default_uses_invalid_values_and_zero_does_not() {
    let pack = Pack::default();
    assert!(pack.cells[1].volts.is_nan());
    assert_eq!((pack.cells[1].trim, pack.serial, pack.count), (i16::MAX, u64::MAX, 0));
    assert!(TrajectorySetpoint::default().position.iter().all(|axis| axis.is_nan()));

    let mut bytes = [1; Pack::UORB_SIZE];
    Pack::ZERO.to_uorb(&mut bytes).unwrap();
    assert_eq!(bytes, [0; Pack::UORB_SIZE]);
}

#[test]
fn accessors_hide_invalid_values() {
    let mut battery = BatteryStatus::default();
    assert_eq!(
        (battery.current_a, battery.current_a(), battery.voltage_cell_v()),
        (-1.0, None, None)
    );
    battery.current_a = 0.0;
    battery.voltage_cell_v[0] = 4.1;
    assert_eq!(battery.current_a(), Some(0.0));
    assert_eq!([0, 1, 99].map(|cell| battery.voltage_cell_v_at(cell)), [Some(4.1), None, None]);

    let odometry = VehicleOdometry { q: [f32::NAN, 0.0, 0.0, 0.0], ..VehicleOdometry::ZERO };
    assert_eq!((odometry.q(), odometry.q_at(1)), (None, None));
    assert_eq!(Filter::ZERO.name(), None);
}

#[test]
fn flags_are_patterns_and_combine_in_constants() {
    const WORN: Fault = Fault::SPIKES.union(Fault::CELL_FAIL);
    const PARTS: [Fault; 2] = [WORN.intersection(Fault::SPIKES), WORN.difference(Fault::SPIKES)];
    let describe = |bits| match Fault::from_bits(bits) {
        Fault::SPIKES => "spikes",
        WORN => "worn",
        _ => "other",
    };
    assert_eq!([2, 6, 4].map(describe), ["spikes", "worn", "other"]);
    assert_eq!(PARTS.map(Fault::bits), [2, 4]);
}
