//! Translation, with and without rules, and the choice of a version at run time.

use generated_code::hard::{
    barrel, tank, tank_v0, tank_v1, Barrel, Drum, DrumV1, Gauge, GaugeV0, Mount, MountV0, Rig,
    RigV0, Tank, TankV0, TankV1,
};
use generated_code::px4::{
    vehicle_command_ack_v0, BatteryStatus, BatteryStatusV0, VehicleCommandAck, VehicleCommandAckV0,
};
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::{Encoding, VersionError};

fn lost(tank: TankV1) -> String {
    tank.try_translate::<TankV0>().unwrap_err().path.to_string()
}

/// A version 1 that version 0 can hold.
fn plain() -> TankV1 {
    TankV0::default().translate()
}

#[test]
fn renumbered_members_follow_their_names() {
    let old =
        TankV0 { kind: tank_v0::Kind::A, history: [1.into(), 9.into()], ..Default::default() };
    let new: TankV1 = old.try_translate().unwrap();
    assert_eq!((old.kind.raw(), new.kind.raw(), new.kind), (1, 0, tank_v1::Kind::A));
    assert_eq!(new.history.map(|kind| kind.raw()), [0, 9]);
}

#[test]
fn flags_follow_their_names_and_never_saturate() {
    let old = TankV0 { alarms: tank_v0::Alarm::LEAK | 0x80.into(), ..Default::default() };
    assert_eq!(old.translate::<TankV1>().alarms.bits(), 0x82);
    let new = TankV1 { alarms: tank_v1::Alarm::FROST | tank_v1::Alarm::FIRE, ..plain() };
    assert_eq!(new.translate::<TankV0>().alarms, tank_v0::Alarm::FIRE);
    assert_eq!(lost(new), "TankV1.alarms");
}

#[test]
fn numbers_widen_and_saturate() {
    assert_eq!(TankV0 { level: 200, ..Default::default() }.translate::<TankV1>().level, 200);
    assert_eq!(
        [-5, 300].map(|level| TankV1 { level, ..plain() }.translate::<TankV0>().level),
        [0, 255]
    );
    assert_eq!(lost(TankV1 { level: 300, ..plain() }), "TankV1.level");
    assert_eq!(lost(TankV1 { heat: 0.1, ..plain() }), "TankV1.heat");
}

#[test]
fn an_invalid_marker_stays_invalid() {
    assert_eq!((TankV0::default().heat, plain().heat()), (-1.0, None));
    assert_eq!(plain().translate::<TankV0>().heat, -1.0);
}

#[test]
fn new_fields_take_their_invalid_value_or_zero() {
    assert_eq!((plain().pressure(), plain().fills), (None, 0));
    assert!(plain().try_translate::<TankV0>().is_ok());
    assert_eq!(lost(TankV1 { pressure: 0.0, ..plain() }), "TankV1.pressure");
}

#[test]
fn arrays_and_strings_grow_and_are_cut() {
    let new: TankV1 =
        TankV0 { probes: [1.0, 2.0], name: "main".parse().unwrap(), ..Default::default() }
            .translate();
    assert_eq!((new.probes, new.name.as_array()), ([1.0, 2.0, -1.0], b"main\0\0"));
    assert_eq!(lost(TankV1 { probes: [1.0, 2.0, 3.0], ..new }), "TankV1.probes[2]");
    assert_eq!(TankV1 { name: "spare".parse().unwrap(), ..new }.translate::<TankV0>().name, "spar");
}

#[test]
fn rules_rename_copy_default_and_compute() {
    let new: Tank =
        TankV0 { litres: 40.0, level: 9, speed: 10.0, ..Default::default() }.translate();
    assert_eq!((new.volume, new.shown_level, new.owner, new.speed), (40.0, 9, 7, 36.0));
    let old: TankV0 = Tank { volume: 5.0, speed: 18.0, kind: tank::Kind::B, ..new }.translate();
    assert_eq!((old.litres, old.speed, old.kind), (5.0, 5.0, tank_v0::Kind::B));
}

#[test]
fn nested_arrays_translate_across_several_versions() {
    let mut old = TankV0::default();
    old.valves[1].opening = 250;
    let mut new: TankV1 = old.translate();
    assert_eq!(new.valves[1].opening, 250);
    new.valves[1].opening = 70_000;
    assert_eq!(lost(new), "TankV1.valves[1].opening");
}

#[test]
fn new_ack_results_become_denied_and_old_ones_come_back() {
    let ack = |result: u8| VehicleCommandAck { result: result.into(), ..VehicleCommandAck::ZERO };
    assert_eq!(
        ack(8).translate::<VehicleCommandAckV0>().result,
        vehicle_command_ack_v0::VehicleCmdResult::Denied
    );
    let loss: Loss = ack(8).try_translate::<VehicleCommandAckV0>().unwrap_err();
    assert_eq!(loss.field, "result");
    assert_eq!(
        loss.to_string(),
        "VehicleCommandAckV0 cannot hold the value of VehicleCommandAck.result"
    );
    for result in 0..=6 {
        let old: VehicleCommandAckV0 = ack(result).try_translate().unwrap();
        assert_eq!((old.result.raw(), old.try_translate()), (result, Ok(ack(result))));
    }
}

#[test]
fn bytes_are_decoded_by_topic_or_by_version() {
    let mut bytes = [0; TankV1::CDR_SIZE_WITH_HEADER];
    TankV1 { level: 12, ..plain() }.to_cdr(&mut bytes).unwrap();
    assert_eq!(Tank::from_cdr_topic("rt/fmu/out/tank_v1", &bytes).unwrap().shown_level, 12);
    assert_eq!(Tank::decode_version(1, Encoding::Cdr, &bytes).unwrap().level, 12);
    assert!(matches!(Tank::from_cdr_topic("tank", &bytes), Err(VersionError::Decode(_))));
    assert!(matches!(Tank::from_cdr_topic("valve_v1", &bytes), Err(VersionError::Topic { .. })));
    assert!(matches!(
        Tank::decode_version(3, Encoding::Cdr, &bytes),
        Err(VersionError::Unknown { version: 3, .. })
    ));
}

#[test]
fn the_current_struct_is_encoded_for_an_older_vehicle() {
    let mut bytes = [0; 256];
    let battery = BatteryStatus { voltage_v: 16.8, ..Default::default() };
    let length = battery.encode_version(0, Encoding::Uorb, OnLoss::Refuse, &mut bytes).unwrap();
    assert_eq!(BatteryStatusV0::from_uorb(&bytes[..length]).unwrap().voltage_v, 16.8);

    let ack = VehicleCommandAck { result: 8.into(), ..VehicleCommandAck::ZERO };
    assert!(matches!(
        ack.encode_version(0, Encoding::Cdr, OnLoss::Refuse, &mut bytes),
        Err(VersionError::Loss(_))
    ));
    assert_eq!(ack.encode_version(0, Encoding::Cdr, OnLoss::Allow, &mut bytes), Ok(29));
    assert_eq!(bytes[16], 2);
}

#[test]
fn another_message_can_come_before_the_first_version() {
    let mut bytes = [0; Barrel::CDR_SIZE_WITH_HEADER];
    let barrel = Barrel { litres: 159, ..Barrel::ZERO };
    barrel.to_cdr(&mut bytes).unwrap();
    let drum = Drum::from_cdr_topic("rt/fmu/in/drum", &bytes).unwrap();
    assert_eq!((drum.volume, drum.try_translate()), (159, Ok(barrel)));
    assert_eq!(["drum_v1", "drum_v2"].map(Drum::version_of_topic), [Ok(1), Ok(2)]);
    assert!(["barrel", "drum_v0", "drums"]
        .iter()
        .all(|topic| Drum::version_of_topic(topic).is_err()));
}

#[test]
fn a_member_is_followed_through_a_version_that_has_no_name_for_it() {
    let oil = Barrel { kind: barrel::Kind::Oil, ..Barrel::ZERO };
    assert_eq!(oil.try_translate::<DrumV1>().unwrap().kind, 5);
    assert_eq!(oil.try_translate::<Drum>().unwrap_err().path.to_string(), "Barrel.kind");
}

#[test]
fn a_number_in_another_unit_and_a_marker_that_becomes_a_value_are_losses() {
    let lost = |old: GaugeV0| old.try_translate::<Gauge>().err().map(|loss| loss.field);
    let no_depth = GaugeV0 { timestamp: 0, depth: -1.0, heat: 20.0, flow: 3.0 };
    assert_eq!(lost(no_depth), None);
    assert_eq!(lost(GaugeV0 { depth: 2.0, ..no_depth }), Some("depth"));
    assert_eq!(lost(GaugeV0 { heat: 0.1, ..no_depth }), Some("heat"));
    assert_eq!(lost(GaugeV0 { flow: -1.0, ..no_depth }), Some("flow"));
    assert!(Gauge::default().try_translate::<GaugeV0>().is_ok());
}

/// A version 0 that version 1 can hold.
fn plain_rig() -> RigV0 {
    let gauge = GaugeV0 { timestamp: 0, depth: -1.0, heat: 20.0, flow: 3.0 };
    RigV0 { gauges: [gauge; 3], ..RigV0::ZERO }
}

#[test]
fn a_flag_that_vanishes_or_appears_is_a_loss_though_its_bit_comes_back() {
    let is_lost =
        |bits: u8| RigV0 { alarms: bits.into(), ..plain_rig() }.try_translate::<Rig>().is_err();
    let (leak, fire, frost, unnamed) = (0x01, 0x02, 0x04, 0x80);
    assert_eq!([0, leak, unnamed].map(is_lost), [false; 3]);
    assert_eq!([fire, frost, leak | fire].map(is_lost), [true; 3]);
}

#[test]
fn a_number_in_another_unit_is_found_in_each_element_of_a_nested_array() {
    for index in 0..3 {
        let mut old = plain_rig();
        old.gauges[index].depth = 2.0;
        let loss = old.try_translate::<Rig>().unwrap_err();
        assert_eq!(loss.path.to_string(), format!("RigV0.gauges[{index}].depth"));
    }
}

#[test]
fn a_nested_message_in_another_frame_is_a_loss() {
    assert_eq!(MountV0::ZERO.try_translate::<Mount>().unwrap_err().field, "inlet");
}

#[test]
fn an_unknown_version_is_named_with_its_message() {
    let text = Tank::decode_version(3, Encoding::Cdr, &[]).unwrap_err().to_string();
    assert!(text.contains("version 3 of Tank"), "{text}");
}
