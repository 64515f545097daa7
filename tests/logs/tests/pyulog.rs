//! Every record of two real logs, against what pyulog reads. `tests/logs/peers/run.sh` runs this.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::Value;
use uorbgen_runtime::Message;
use uorbgen_runtime::descriptor::{FieldType, MessageDescriptor};
use uorbgen_ulog::{ChangeKind, Error, Log, Method, OnLoss, Plan};

include!(concat!(env!("OUT_DIR"), "/lists.rs"));

const SMALL: &str = "sample_log_small";
const EVENTS: &str = "sample_px4_events";

fn log_path(name: &str) -> PathBuf {
    Path::new(env!("PX4_CORPUS")).join(format!("px4/logs/{name}.ulg"))
}

/// One instance as pyulog reads it. A value is an integer, or a float as text.
struct Expected {
    topic: String,
    instance: u8,
    columns: BTreeMap<String, Vec<Value>>,
}

fn pyulog(name: &str) -> Vec<Expected> {
    let folder = env::var("PYULOG_VALUES").expect("tests/logs/peers/run.sh sets PYULOG_VALUES");
    let text = fs::read_to_string(format!("{folder}/{name}.json")).unwrap();
    let instances: Vec<_> = serde_json::from_str(&text).unwrap();
    let expected = |(topic, instance, columns)| Expected { topic, instance, columns };
    instances.into_iter().map(expected).collect()
}

/// A message without its type, so that the comparison is compiled once.
struct Subject {
    descriptor: &'static MessageDescriptor,
    default: Vec<u8>,
    read: fn(Log, &Expected) -> Result<Outcome, Error>,
}

struct Outcome {
    plan: Plan,
    records: Vec<Result<Vec<u8>, Error>>,
}

fn uorb<M: Message>(message: M) -> Vec<u8> {
    let mut bytes = vec![0; M::UORB_SIZE];
    message.to_uorb(&mut bytes).unwrap();
    bytes
}

fn subject<M: Message>() -> Subject {
    let read = |log: Log, Expected { topic, instance, .. }: &Expected| {
        let plan = log.plan::<M>(topic)?;
        let mut records = log.select();
        records.add(topic, *instance, uorb::<M>)?;
        Ok(Outcome { plan, records: records.collect() })
    };
    Subject { descriptor: M::DESCRIPTOR, default: uorb(M::default()), read }
}

struct Scalar {
    field_type: FieldType,
    offset: usize,
    is_unmarked_float: bool,
}

/// By pyulog's name for each, such as `esc[2].esc_rpm`.
fn scalars(message: &MessageDescriptor, prefix: &str, base: usize) -> BTreeMap<String, Scalar> {
    let mut found = BTreeMap::new();
    for field in message.fields {
        for index in 0..field.array_length.unwrap_or(1) {
            let brackets = field.array_length.map_or(String::new(), |_| format!("[{index}]"));
            let name = format!("{prefix}{}{brackets}", field.name);
            let offset = base + field.uorb_offset + index * field.field_type.size();
            match field.field_type {
                FieldType::Message(nested) => found.extend(scalars(nested, &(name + "."), offset)),
                field_type => {
                    let is_float = matches!(field_type, FieldType::F32 | FieldType::F64);
                    let is_unmarked_float = is_float && field.invalid.is_none();
                    found.insert(name, Scalar { field_type, offset, is_unmarked_float });
                }
            }
        }
    }
    found
}

impl Scalar {
    fn bits(&self, uorb: &[u8]) -> u64 {
        let bytes = uorb[self.offset..][..self.field_type.size()].iter();
        bytes.rfold(0, |bits, &byte| bits << 8 | u64::from(byte))
    }

    fn equals(&self, uorb: &[u8], expected: &Value) -> bool {
        let (bits, unused) = (self.bits(uorb), 64 - 8 * self.field_type.size());
        let expected = expected.as_str().map_or(expected.to_string(), str::to_owned);
        let is_float = |own: f64| {
            let theirs: f64 = expected.parse().unwrap();
            own.to_bits() == theirs.to_bits() || (own.is_nan() && theirs.is_nan())
        };
        let is_integer = |own: i128| expected.trim_end_matches(".0") == own.to_string();
        match self.field_type {
            FieldType::F32 => is_float(f32::from_bits(bits as u32).into()),
            FieldType::F64 => is_float(f64::from_bits(bits)),
            // pyulog's `char` is signed.
            FieldType::Char | FieldType::I8 | FieldType::I16 | FieldType::I32 | FieldType::I64 => {
                is_integer(((bits << unused) as i64 >> unused).into())
            }
            _ => is_integer(bits.into()),
        }
    }
}

fn without_indices(name: &str) -> String {
    name.split('.').map(|part| part.split('[').next().unwrap()).collect::<Vec<_>>().join(".")
}

/// Whether a column is the field or a part of it.
fn is_within(name: &str, field: &str) -> bool {
    (without_indices(name) + ".").starts_with(&format!("{field}."))
}

fn is_planned(plan: &Plan, name: &str, kinds: &[ChangeKind]) -> bool {
    plan.changes.iter().any(|own| kinds.contains(&own.kind) && is_within(name, &own.field))
}

/// pyulog knows no history, so such a value is not its own. `tests/meaning` covers those.
fn is_by_rule(plan: &Plan, name: &str) -> bool {
    use ChangeKind::{Derived, Renamed, Renumbered, Scaled};
    is_planned(plan, name, &[Renamed, Scaled, Renumbered, Derived])
}

#[derive(Debug, Default)]
struct Tally {
    equal_values: usize,
    /// The fields with a value that is not pyulog's.
    misfits: BTreeSet<String>,
    /// The topics that the release has no message for.
    undefined: BTreeSet<String>,
    stepped: BTreeSet<String>,
}

fn compare(log: &str, subject: &Subject, expected: &Expected, tally: &mut Tally) {
    let Expected { topic, columns, .. } = expected;
    let read = |on_loss| {
        (subject.read)(Log::open(log_path(log)).unwrap().on_loss(on_loss), expected).unwrap()
    };
    let (Outcome { plan, records }, lenient) = (read(OnLoss::Refuse), read(OnLoss::Allow));
    assert_eq!([records.len(), lenient.records.len()], [columns["timestamp"].len(); 2], "{topic}");
    let scalars = scalars(subject.descriptor, "", 0);
    let by_name: Vec<_> = scalars.iter().filter(|(name, _)| !is_by_rule(&plan, name)).collect();
    let is_filled = |name: &str| is_planned(&plan, name, &[ChangeKind::Filled]);
    let by_name: Vec<_> = by_name
        .into_iter()
        .map(|(name, scalar)| (name, scalar, columns.get(name).filter(|_| !is_filled(name))))
        .collect();
    for (index, (strict, lenient)) in records.into_iter().zip(lenient.records).enumerate() {
        let (record, mut differing) = (lenient.unwrap(), Vec::new());
        for &(name, scalar, column) in &by_name {
            match column.map(|column| &column[index]) {
                Some(value) if scalar.equals(&record, value) => tally.equal_values += 1,
                Some(value) => differing.push((name.clone(), value.to_string())),
                None if scalar.is_unmarked_float => {
                    assert!(scalar.equals(&record, &"nan".into()), "{name}")
                }
                None => assert_eq!(scalar.bits(&record), scalar.bits(&subject.default), "{name}"),
            }
        }
        // A value may differ only where the strict reader refuses that very value.
        let refused = match strict {
            Ok(strict) if strict == record => None,
            Err(Error::Loss { field, value: Some(value), .. }) => Some((field, value.to_string())),
            other => panic!("{topic}, record {index}: {other:?}"),
        };
        assert_eq!(differing, Vec::from_iter(refused), "{topic}, record {index}");
        tally.misfits.extend(differing.iter().map(|(name, _)| format!("{topic}.{name}")));
    }
    // The plan must own up to every value that only one side has.
    for (name, ..) in by_name.iter().filter(|(.., column)| column.is_none()) {
        assert!(
            is_planned(&plan, name, &[ChangeKind::Filled, ChangeKind::Resized]),
            "{name}: {plan:?}"
        );
    }
    for name in columns.keys().filter(|name| !scalars.contains_key(*name)) {
        let mut sources = plan.changes.iter().flat_map(|own| own.log_fields());
        assert!(sources.any(|field| is_within(name, field)), "{name}: {plan:?}");
    }
    if matches!(plan.method, Method::Steps { .. }) {
        tally.stepped.insert(topic.clone());
    }
}

fn check(log: &str, subjects: &[Subject]) -> Tally {
    let mut tally = Tally::default();
    for expected in pyulog(log) {
        // Release 1.13 has `ActuatorControls0` for `actuator_controls_0`.
        let is_same = |own: &&str| own.replace('_', "") == expected.topic.replace('_', "");
        match subjects.iter().find(|subject| subject.descriptor.topics.iter().any(is_same)) {
            Some(subject) => compare(log, subject, &expected, &mut tally),
            None => _ = tally.undefined.insert(expected.topic),
        }
    }
    println!("{log}: {tally:?}");
    tally
}

#[test]
fn the_bindings_of_main_read_what_pyulog_reads() {
    let [events, small] = [EVENTS, SMALL].map(|log| check(log, &each_of_main!(subject)));
    assert_eq!([events.undefined.len(), small.undefined.len()], [0, 11]);
    assert!(events.misfits.is_empty() && small.misfits.is_empty());
    let stepped = ["config_overrides", "home_position", "vehicle_status"];
    assert_eq!(Vec::from_iter(events.stepped), stepped);
}

#[test]
fn the_bindings_of_1_13_read_what_pyulog_reads() {
    let [events, small] = [EVENTS, SMALL].map(|log| check(log, &each_of_v1_13!(subject)));
    assert_eq!([events.undefined.len(), small.undefined.len()], [2, 4]);
    // It has 32 bits there, and this flight sets higher ones.
    assert_eq!(Vec::from_iter(events.misfits), ["estimator_status.control_mode_flags"]);
    assert!(small.misfits.is_empty());
}

#[test]
fn topics_are_listed_as_pyulog_lists_them() {
    for name in [SMALL, EVENTS] {
        let topics = Log::open(log_path(name)).unwrap().topics().map(Result::unwrap);
        let ours =
            topics.filter(|own| own.records > 0).map(|own| (own.name, own.instance, own.records));
        let theirs = pyulog(name).into_iter();
        let theirs =
            theirs.map(|own| (own.topic, own.instance, own.columns["timestamp"].len() as u64));
        assert_eq!(Vec::from_iter(ours), Vec::from_iter(theirs));
    }
}
