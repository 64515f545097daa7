//! The input is what a bridge delivers: a key or a topic's name, a line feed, and a payload.

#![no_main]

mod corpus;

use std::time::Duration;

use px4::services::{VehicleCommandRequest, VehicleCommandResponse};
use px4::topics::{from_vehicle, to_vehicle};
use px4_bindings::{self as px4, MessageFormatRequest, MessageFormatResponse, REGISTRY};
use uorbgen_runtime::bridge::{Attachment, Finding, FirmwareCheck, ServicePart, TypeHash};
use uorbgen_runtime::{FixedStr, Message, Versioned};

const CDR_HEADER: [u8; 4] = [0, 1, 0, 0];

libfuzzer_sys::fuzz_target!(init: corpus::seed(seeds()), |input: &[u8]| {
    let mut parts = input.splitn(2, |&byte| byte == b'\n');
    let name = &*String::from_utf8_lossy(parts.next().unwrap_or_default());
    let payload = parts.next().unwrap_or_default();

    if let Some(hash) = TypeHash::parse(name) {
        assert!(hash.to_string().eq_ignore_ascii_case(name));
    }
    assert!(Attachment::from_bytes(payload).is_none_or(|own| own.to_bytes() == payload));
    assert!(REGISTRY.by_topic(name).is_some() || REGISTRY.by_dds_topic(name).is_none());
    let own_name = from_vehicle::BATTERY_STATUS.dds_name();
    let printed = own_name.to_string();
    assert_eq!(own_name == name, printed == name);

    versioned::<px4::BatteryStatus>(name, payload);
    versioned::<px4::VehicleCommandAck>(name, payload);
    versioned::<px4::VehicleStatus>(name, payload);
    sample::<px4::PositionSetpointTriplet>(name, payload);
    sample::<MessageFormatResponse>(name, payload);
    half::<VehicleCommandRequest>(payload);
    half::<VehicleCommandResponse>(payload);
    firmware_check(payload);
});

fn seeds() -> impl Iterator<Item = Vec<u8>> {
    let samples = REGISTRY.messages().flat_map(|message| {
        let (topic, hash) = (message.dds_topics[0].output, message.type_hash.unwrap());
        let zeros = [&CDR_HEADER[..], &vec![0; message.cdr_size]].concat();
        let names = [topic.to_owned(), hash.to_string(), format!("0/{topic}/type/{hash}")];
        let mut response = MessageFormatResponse::ZERO;
        response.topic_name = FixedStr::new(&format!("/{}", message.topics[0])).unwrap();
        (response.success, response.message_hash) = (true, message.hash);
        let samples = names.map(|name| (name, zeros.clone()));
        samples.into_iter().chain([(String::new(), cdr(&response))])
    });
    let attachment = (String::new(), Attachment::default().to_bytes().to_vec());
    samples.chain([attachment]).map(|(name, payload)| [name.as_bytes(), b"\n", &payload].concat())
}

/// To compare by, since NaN is not equal to itself.
fn cdr<M: Message>(message: &M) -> Vec<u8> {
    let mut bytes = vec![0; M::CDR_SIZE_WITH_HEADER];
    message.to_cdr(&mut bytes).unwrap();
    bytes
}

fn versioned<M: Versioned>(name: &str, payload: &[u8]) {
    let found = REGISTRY.by_dds_topic(name).filter(|own| own.dds_type_name == M::DDS_TYPE_NAME);
    assert_eq!(M::version_of_topic(name).ok(), found.and_then(|own| own.version));
    _ = M::from_cdr_topic(name, payload).map_err(|error| error.to_string());
    sample::<M>(name, payload);
}

fn sample<M: Message>(key: &str, payload: &[u8]) {
    let Ok(message) = M::from_zenoh(key, payload).map_err(|error| error.to_string()) else {
        return;
    };
    let bytes = cdr(&message);
    assert_eq!(cdr(&M::from_zenoh_payload(&bytes).unwrap()), bytes, "{message:?}");
    if TypeHash::parse(key.rsplit('/').next().unwrap()).unwrap() == M::TYPE_HASH {
        assert_eq!(cdr(&M::from_zenoh_payload(payload).unwrap()), bytes);
    }
    _ = message.validate().map_err(|error| error.to_string());
}

fn half<P: ServicePart>(payload: &[u8]) {
    let rewrite = |from: &[u8]| {
        let part = P::from_cdr(from).map_err(|error| error.to_string())?;
        let mut bytes = vec![0; P::CDR_SIZE_WITH_HEADER];
        assert_eq!(part.to_cdr(&mut bytes), Ok(P::CDR_SIZE_WITH_HEADER));
        Ok::<_, String>(bytes)
    };
    if let Ok(bytes) = rewrite(payload) {
        assert_eq!(rewrite(&bytes), Ok(bytes));
    }
}

/// The check ends whatever arrives, and passes a topic only on a response with its hash.
fn firmware_check(payload: &[u8]) {
    let mut check = FirmwareCheck::new([
        &from_vehicle::BATTERY_STATUS,
        &from_vehicle::VEHICLE_COMMAND_ACK,
        &to_vehicle::VEHICLE_COMMAND,
    ]);
    let (mut now, mut hashes) = (Duration::ZERO, Vec::new());
    let chunks = payload.chunks(MessageFormatResponse::CDR_SIZE_WITH_HEADER);
    for response in chunks.flat_map(MessageFormatResponse::from_cdr) {
        now += Duration::from_millis(response.protocol_version.into());
        check.poll::<MessageFormatRequest>(now);
        check.on_response(&response);
        hashes.extend(response.success.then_some(response.message_hash));
    }
    for _ in 0..100 {
        let Some(deadline) = check.next_deadline() else { break };
        now = now.max(deadline);
        check.poll::<MessageFormatRequest>(now);
    }
    let outcome = check.outcome().unwrap().map_err(|mismatch| mismatch.to_string());
    let same = check.reports().filter(|report| report.finding() == Finding::Same);
    let ours = same.map(|report| REGISTRY.by_topic(report.topic().uorb_name()).unwrap().hash);
    assert_eq!(outcome.is_ok(), ours.inspect(|hash| assert!(hashes.contains(hash))).count() == 3);
}
