//! One other firmware of our own making, with bytes that are laid out here from its definitions.

use generated_code::cranes::crane::{Alarm, Mode};
use generated_code::cranes::job::{cmd, Gear};
use generated_code::cranes::topics::{from_vehicle, to_vehicle};
use generated_code::cranes::{firmwares, Crane, Hook, Job};
use uorbgen_runtime::bridge::{Firmware, FirmwareEncodeError, UnavailableCause};
use uorbgen_runtime::prelude::*;

const HEADER: [u8; 4] = [0, 1, 0, 0];

/// The old `Crane`, 250 cm long and at 36 km/h, with a load of 7 kg.
fn old_crane(mode: u8, alarms: u8) -> Vec<u8> {
    let parts: [&[u8]; 7] = [
        &HEADER,
        &1_u64.to_le_bytes(),
        &[mode, alarms],
        &250_u16.to_le_bytes(),
        &36_f32.to_le_bytes(),
        &2_u64.to_le_bytes(),
        &7_f32.to_le_bytes(),
    ];
    parts.concat()
}

fn read(mode: u8, alarms: u8) -> Crane {
    from_vehicle::CRANE.on(firmwares::OLD).unwrap().decode(&old_crane(mode, alarms)).unwrap()
}

/// The payload, or the path of the field that is refused.
fn write(crane: Crane) -> Result<Vec<u8>, String> {
    let topic = to_vehicle::CRANE.on(firmwares::OLD).unwrap();
    refusal(topic.encode(&crane, &mut [0; 64]))
}

fn refusal(encoded: Result<&[u8], FirmwareEncodeError>) -> Result<Vec<u8>, String> {
    encoded.map(<[u8]>::to_vec).map_err(|error| match error {
        FirmwareEncodeError::Loss(loss) => loss.path.to_string(),
        other => panic!("{other}"),
    })
}

#[test]
fn a_topic_has_the_firmwares_name_and_keeps_its_namespace() {
    let topic = from_vehicle::CRANE.namespace("yard");
    assert_eq!(topic.on(firmwares::OLD).unwrap().dds_name(), "rt/yard/fmu/out/crane_v1");
    assert_eq!(topic.on(firmwares::OWN).unwrap().dds_name(), "rt/yard/fmu/out/crane_v2");
    assert_eq!(firmwares::ALL.map(|own| own.name().unwrap()), ["own", "old"]);
    assert_eq!(
        [firmwares::by_name("old"), firmwares::by_name("new")],
        [Some(firmwares::OLD), None]
    );
}

#[test]
fn the_rules_for_the_firmware_and_the_users_steps_both_hold() {
    let crane = read(0, 0);
    assert_eq!((crane.timestamp, crane.reach, crane.speed), (1, 2.5, 10.0));
    assert_eq!((crane.hooks[0].timestamp, crane.hooks[0].load), (2, 7.0));
}

#[test]
fn what_the_firmware_lacks_is_nan_and_is_listed() {
    let crane = read(0, 0);
    let floats = [crane.wind, crane.hooks[0].sway, crane.hooks[1].load, crane.spare.load];
    assert_eq!((floats.map(f32::is_nan), crane.drivers), ([true; 4], 0));
    let missing = from_vehicle::CRANE.on(firmwares::OLD).unwrap().missing_fields();
    assert_eq!(missing, ["wind", "drivers", "hooks[1..2]", "hooks.sway", "spare"]);
    assert_eq!(to_vehicle::CRANE.on(firmwares::OLD).unwrap().missing_fields(), missing);
}

#[test]
fn members_pair_by_name_and_none_becomes_another() {
    assert_eq!([1, 3].map(|mode| read(mode, 0).mode), [Mode::Swing, Mode::Lift]);
    // `TEST` has the number of our `DROP`, and `TOW` one that we do not use.
    assert_eq!(read(5, 0).mode.name(), None);
    assert_eq!(read(9, 0).mode, Mode::Unrecognized(9));

    assert_eq!([1, 2].map(|bits| read(0, bits).alarms), [Alarm::FIRE, Alarm::TILT]);
    assert_eq!(read(0, 0b101).alarms.bits(), 0b1000_0010);
}

#[test]
fn what_was_read_is_written_as_it_came() {
    assert_eq!(write(read(3, 0b11)), Ok(old_crane(3, 0b11)));
    assert_eq!(to_vehicle::CRANE.on(firmwares::OLD).unwrap().cdr_size_with_header(), 32);
}

#[test]
fn writing_refuses_what_the_firmware_cannot_be_told() {
    let plain = Crane::default();
    assert!(write(plain).is_ok() && write(Crane { wind: f32::NAN, ..plain }).is_ok());
    let loaded = Hook { load: 1.0, ..Hook::default() };
    for (crane, path) in [
        (Crane { wind: 3.0, ..plain }, "Crane.wind"),
        (Crane { drivers: 1, ..plain }, "Crane.drivers"),
        (Crane { mode: Mode::Drop, ..plain }, "Crane.mode"),
        (Crane { alarms: Alarm::ICE, ..plain }, "Crane.alarms"),
        (Crane { reach: 700.0, ..plain }, "Crane.reach"),
        (Crane { reach: f32::NAN, ..plain }, "Crane.reach"),
        (Crane { hooks: [loaded; 2], ..plain }, "Crane.hooks[1].load"),
        (Crane { spare: loaded, ..plain }, "Crane.spare.load"),
    ] {
        assert_eq!(write(crane), Err(path.to_owned()));
    }
}

#[test]
fn commands_and_the_members_in_their_params_pair_by_name() {
    let send = |job: Result<Job, _>| {
        let bytes = refusal(
            to_vehicle::JOB.on(firmwares::OLD).unwrap().encode(&job.unwrap(), &mut [0; 64]),
        )?;
        // The two layouts are the same.
        let sent = Job::from_cdr(&bytes).unwrap();
        Ok::<_, String>(format!("{} {} {}", sent.command.raw(), sent.param1, sent.param2))
    };
    let route = Route::from_companion(1);
    let moving = |gear| cmd::Move::new().with_gear(gear).with_angle(4.5).build(route, 0);
    assert_eq!(send(moving(Gear::High)).unwrap(), "1 2 45");
    assert_eq!(send(moving(Gear::Back)).unwrap_err(), "Job.param1");
    assert_eq!(
        send(cmd::Stop::new().with_param(Slot::Param2, 3.0).build(route, 0)).unwrap(),
        "7 NaN 3"
    );
    assert_eq!(send(cmd::Honk::new().build(route, 0)).unwrap_err(), "Job.command");
}

#[test]
fn on_says_why_a_topic_cannot_be_used() {
    let error = from_vehicle::BOOM.on(firmwares::OLD).unwrap_err();
    assert_eq!(
        error.to_string(),
        "/fmu/out/boom cannot be used on the firmware `old`: \
         the unit of `angle` changes from `deg` to `rad`, and its number is copied"
    );
    let error = from_vehicle::LAMP.on(firmwares::OLD).unwrap_err();
    assert_eq!(error.cause, UnavailableCause::NotBridged);
    assert!(from_vehicle::HORN.on(firmwares::OLD).is_ok());
}

#[test]
fn bindings_take_no_firmware_that_they_do_not_name() {
    let status = generated_code::px4::topics::from_vehicle::VEHICLE_STATUS;
    assert_eq!(status.on(Firmware::OWN).unwrap().dds_name(), "rt/fmu/out/vehicle_status_v4");
    assert_eq!(status.on(firmwares::OLD).unwrap_err().cause, UnavailableCause::NotNamed);
}

#[test]
fn a_payload_of_another_length_is_an_error() {
    let topic = from_vehicle::CRANE.on(firmwares::OLD).unwrap();
    let error = topic.decode(&old_crane(0, 0)[..31]).unwrap_err().to_string();
    assert!(error.starts_with("Crane (version 1) takes 32 bytes"), "{error}");
}
