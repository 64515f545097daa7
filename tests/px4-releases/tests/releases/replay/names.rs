//! The names, types and settings that each firmware announced.

use serde_json::{Value, json};
use uorbgen_runtime::bridge::{Durability, Reliability, Service, ServicePart};
use uorbgen_runtime::descriptor::Direction;

use super::bindings::{self, main, v1_15, v1_16, v1_17};
use super::capture;

#[test]
fn each_topic_that_was_offered_is_ours_with_its_type_and_a_qos_that_connects() {
    let counts = bindings::all().map(|bindings| {
        let mut offered = capture(bindings.release, "dds");
        offered.retain(|name, _| name.starts_with("rt/"));
        for (name, theirs) in &offered {
            let ours = bindings.by_dds_name(name).topic;
            let (qos, is_from_vehicle) = (ours.qos(), ours.direction() == Direction::Out);
            assert_eq!(theirs["type"], ours.type_name(), "{name}");
            assert_eq!(is_from_vehicle, name.starts_with("rt/fmu/out/"), "{name}");
            assert_eq!(theirs["reliable"], qos.reliability == Reliability::Reliable, "{name}");
            // A volatile reader connects to a transient-local writer, and gets no old samples.
            assert_eq!(theirs["transient_local"], is_from_vehicle, "{name}");
            assert_eq!(qos.durability, Durability::Volatile, "{name}");
        }
        offered.len()
    });
    assert_eq!(counts, [24, 46, 51, 65, 65]);
}

/// Up to 1.15 a writer appears with its first sample, and these had none in the flight.
#[test]
fn each_of_our_topics_was_offered_unless_it_was_never_published() {
    let missing = bindings::all().map(|bindings| {
        let offered = capture(bindings.release, "dds");
        let topics = bindings.bridged.iter().map(|bridged| bridged.topic);
        let missing = topics.filter(|topic| !offered.contains_key(&topic.dds_name().to_string()));
        let mut names: Vec<_> = missing.map(|topic| topic.uorb_name()).collect();
        names.sort_unstable();
        names.join(" ")
    });
    let in_1_14 = "collision_constraints vehicle_trajectory_waypoint_desired";
    let in_1_15 = "airspeed_validated arming_check_request collision_constraints \
        register_ext_component_reply vehicle_trajectory_waypoint_desired";
    assert_eq!(missing, [in_1_14, in_1_15, "", "", ""]);
}

#[test]
fn each_zenoh_key_is_ours_with_its_type_hash() {
    let [.., v1_17, main] = bindings::all();
    for bindings in [v1_17, main] {
        let keys = capture(bindings.release, "zenoh");
        assert_eq!(keys.len(), 15);
        for key in keys.keys() {
            let topic = bindings.by_zenoh_key(key).topic;
            let [hash, type_name, path] = Vec::from_iter(key.rsplitn(3, '/'))[..] else {
                panic!("{key} is too short")
            };
            assert_eq!([hash, type_name], [&topic.type_hash().to_string(), topic.type_name()]);
            assert_eq!(topic.zenoh_pattern(0).to_string(), format!("{path}/*/*"));
        }
    }
}

#[test]
fn the_service_is_there_from_1_15_with_its_names_and_types() {
    fn ours<Q: ServicePart, R: ServicePart>(service: Service<'_, Q, R>) -> Value {
        json!({
            service.dds_request_name().to_string(): Q::DDS_TYPE_NAME,
            service.dds_reply_name().to_string(): R::DDS_TYPE_NAME,
        })
    }
    let theirs = |release| {
        let halves =
            capture(release, "dds").into_iter().filter(|(name, _)| !name.starts_with("rt/"));
        Value::Object(halves.map(|(name, half)| (name, half["type"].clone())).collect())
    };
    assert_eq!(theirs("1.14"), json!({}));
    assert_eq!(theirs("1.15"), ours(v1_15::services::VEHICLE_COMMAND));
    assert_eq!(theirs("1.16"), ours(v1_16::services::VEHICLE_COMMAND));
    assert_eq!(theirs("1.17"), ours(v1_17::services::VEHICLE_COMMAND));
    assert_eq!(theirs("main"), ours(main::services::VEHICLE_COMMAND));
}
