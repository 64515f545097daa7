//! The input is a log, or a sketch of one. It is read in every way, and the ways must agree.

#![no_main]

#[path = "../corpus.rs"]
mod corpus;
mod sketch;
#[path = "../../../../ulog/tests/log/writer.rs"]
mod writer;

use std::io::{self, Read};

use px4_bindings as px4;
use uorbgen_runtime::Message;
use uorbgen_ulog::internals::{Comparison, Element, Format};
use uorbgen_ulog::{Error, Log, Method, OnLoss, Topic};

libfuzzer_sys::fuzz_target!(init: corpus::seed(sketch::seeds()), |input: &[u8]| {
    if input.starts_with(b"ULog") {
        check(input);
    } else if let Some(log) = sketch::to_log(input) {
        check(&log.bytes);
    }
});

/// Gives a few bytes at a time, so that a small log meets the end of the buffer too.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(61);
        self.0.read(&mut buffer[..most])
    }
}

fn listing(source: impl Read) -> Vec<Result<Topic, String>> {
    let items =
        Log::new(source).map_or_else(|error| vec![Err(error)], |log| log.topics().collect());
    items.into_iter().map(|item| item.map_err(|error| error.to_string())).collect()
}

fn check(bytes: &[u8]) {
    let items = listing(bytes);
    assert_eq!(items, listing(Trickle(bytes)));
    let topics = Vec::from_iter(items.into_iter().flatten().take(2));
    let Ok(log) = Log::new(bytes) else { return };
    let formats = log.formats();
    for topic in &topics {
        match topic.name.as_bytes() {
            [b'b', ..] => read::<px4::BatteryStatus>(bytes, topic),
            [b'm', ..] => read::<px4::MessageFormatResponse>(bytes, topic),
            [b'p', ..] => read::<px4::PositionSetpointTriplet>(bytes, topic),
            [.., b's'] => read::<px4::VehicleStatus>(bytes, topic),
            [.., b'y'] => read::<px4::VehicleOdometry>(bytes, topic),
            _ => read::<px4::VehicleCommandAck>(bytes, topic),
        }
    }
    // A sketch announces one topic, so `other` gives it a second format to be compared with.
    let names = topics.iter().map(|topic| topic.name.as_str()).chain(["other"]);
    let known = Vec::from_iter(names.filter_map(|name| formats.get(name).ok()));
    if let (Some(first), Some(last)) = (known.first(), known.last()) {
        compare(first, last);
    }

    let mut records = log.on_loss(OnLoss::Allow).select();
    let added = [
        records.add("battery_status", 0, |_: px4::BatteryStatus| ()),
        records.add("battery_status", 1, |_: px4::BatteryStatusV0| ()),
        records.add("vehicle_command_ack", 0, |_: px4::VehicleCommandAck| ()),
    ];
    for (index, item) in added.into_iter().chain(records).enumerate() {
        assert!(index < bytes.len(), "the records do not end");
        _ = item.map_err(|error| error.to_string());
    }
}

/// No record goes missing, and allowing losses changes none that has none.
fn read<M: Message>(bytes: &[u8], Topic { name, instance, records, .. }: &Topic) {
    let open = || Log::new(bytes).unwrap();
    let Ok(plan) = open().allow_any_topic().plan::<M>(name) else { return };
    _ = plan.require_exact().map_err(|error| error.to_string());
    match open().plan::<M>(name) {
        Ok(careful) => assert_eq!(careful, plan),
        Err(error) => assert!(plan.method == Method::ByName && !plan.is_own_topic, "{error}"),
    }
    let read = |on_loss| {
        let items = open().allow_any_topic().on_loss(on_loss).read::<M>(name, *instance)?;
        let is_record = |item: &Result<M, _>| matches!(item, Ok(_) | Err(Error::Loss { .. }));
        let items = Vec::from_iter(items.filter(is_record).map(|item| item.map(uorb)));
        assert_eq!(items.len() as u64, *records);
        Ok::<_, Error>(items)
    };
    let allowed = Vec::from_iter(read(OnLoss::Allow).unwrap().into_iter().map(Result::unwrap));
    for (exact, allowed) in read(OnLoss::Refuse).into_iter().flatten().zip(allowed) {
        match exact {
            Ok(exact) => assert_eq!(exact, allowed),
            Err(loss) => assert_ne!(plan.method, Method::Identical, "{loss}"),
        }
    }
}

fn uorb<M: Message>(message: M) -> Vec<u8> {
    let mut bytes = vec![0; M::UORB_SIZE];
    message.to_uorb(&mut bytes).unwrap();
    bytes
}

/// As `uorbgen match` does, with the second in the place of a definition.
fn compare(log: &Format, message: &Format) {
    if could_be_defined(message, &mut 1000) {
        assert!(Comparison::of(message, message).is_identical());
        let comparison = Comparison::of(log, message);
        comparison.changes.iter().for_each(|change| _ = change.to_string());
        if could_be_defined(log, &mut 1000) {
            assert_eq!(comparison.is_identical(), Comparison::of(message, log).is_identical());
        }
    }
}

/// Only the log's side of a comparison can have fields without bytes, or endless names.
fn could_be_defined(format: &Format, fields_left: &mut usize) -> bool {
    let Some(left) = fields_left.checked_sub(format.fields.len()) else { return false };
    *fields_left = left;
    let mut fields = format.fields.iter();
    format.size > 0
        && fields.all(|field| match &field.element {
            _ if field.array_length == Some(0) || field.name.len() > 120 => false,
            Element::Nested(nested) => could_be_defined(nested, fields_left),
            Element::Scalar(_) => true,
        })
}
