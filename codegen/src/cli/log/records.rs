//! One pass over a log, which hands each record of the chosen topics to a writer.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use uorbgen_ulog::internals::{Clock, FirmwareEstimate, Instance, RawRecord, Translated};
use uorbgen_ulog::{ChangeKind, Error as LogError};

use super::definitions::{Definitions, Mapping};
use super::source::{Report, Source};
use crate::Error;
use crate::common::text::{code_list, count};

/// A kind of output.
pub trait Writer {
    /// The state that the writer keeps for one instance of a topic.
    type Stream;

    /// Starts a stream before the first record of an instance. Returns `None` if its format cannot
    /// be written.
    fn open(
        &mut self,
        instance: &Instance,
        mapping: Option<&Mapping>,
    ) -> Result<Option<Self::Stream>, Error>;

    /// Writes one record. `bytes` has the layout of the mapping's message, or the log's if there is
    /// no mapping. `time` is in microseconds.
    fn write(&mut self, stream: &mut Self::Stream, bytes: &[u8], time: u64) -> Result<(), Error>;

    fn finish(self, streams: Vec<Self::Stream>, report: &Report) -> Result<(), Error>;
}

pub struct Export<'a> {
    /// The topics to export. An empty list means all topics.
    pub topics: &'a [String],
    pub definitions: Option<Definitions>,
}

pub struct Totals {
    pub instances: usize,
    pub records: usize,
}

enum Slot<S> {
    Unseen,
    Skipped,
    Open { topic: Arc<str>, stream: S, mapping: Option<Box<Mapping>> },
}

/// A writer and its streams. It writes each record only once the next one has been read.
///
/// What follows a record shows whether damage began inside it, and whether its timestamp is a
/// stray.
struct Output<W: Writer> {
    writer: W,
    /// The state of each instance, by its index.
    slots: Vec<Slot<W::Stream>>,
    pending: Option<Pending>,
    pending_bytes: Vec<u8>,
    warnings: Warnings,
    records: usize,
}

/// A record that has been read and is not written yet.
struct Pending {
    slot: usize,
    timestamp: Option<u64>,
    /// The time to use if the timestamp is missing or a stray.
    clock_time: u64,
    /// The first field that cannot hold the record's value.
    loss: Option<String>,
}

/// The warnings that are printed at the end of an export.
#[derive(Default)]
struct Warnings {
    written: BTreeSet<Arc<str>>,
    undefined: BTreeSet<Arc<str>>,
    /// The topics that have the name of a message, and none of its fields.
    unrelated: BTreeSet<Arc<str>>,
    /// The topics that lost a record because damage followed it.
    discarded: BTreeSet<Arc<str>>,
    unwritable: BTreeSet<Arc<str>>,
    /// The fields whose meaning is uncertain, each with its topic, as in `sensor_baro.pressure`.
    uncertain: BTreeSet<String>,
    incompatible: BTreeSet<String>,
    /// The fields that could not hold a value, each with the number of such records.
    losses: BTreeMap<String, usize>,
}

impl Export<'_> {
    pub fn run<W: Writer>(mut self, source: Source, writer: W) -> Result<Totals, Error> {
        let Source { log, mut report } = source;
        let (mut clock, firmware) = (Clock::new(log.info().start), log.firmware_estimate());
        let mut output = Output::new(writer);
        log.visit_records(|item| {
            let record = match item {
                Ok(record) => record,
                Err(error @ LogError::Io { .. }) => return Err(report.failure(error)),
                Err(error) => {
                    if matches!(error, LogError::Damaged { .. }) {
                        output.discard_pending();
                    }
                    report.damage(&error);
                    return Ok(());
                }
            };
            let (instance, timestamp) = (record.instance, record.timestamp());
            timestamp.into_iter().for_each(|timestamp| clock.advance(timestamp));
            output.write_pending(clock.now())?;
            if output.slots.len() <= instance.index {
                output.slots.resize_with(instance.index + 1, || Slot::Unseen);
            }
            if matches!(output.slots[instance.index], Slot::Unseen) {
                output.slots[instance.index] =
                    self.open(instance, firmware, &mut output.writer, &mut output.warnings)?;
            }
            output.hold(record, clock.now());
            Ok(())
        })?;
        output.write_pending(clock.end())?;
        let Output { writer, slots, warnings, records, .. } = output;
        let streams = slots.into_iter().filter_map(|slot| match slot {
            Slot::Open { stream, .. } => Some(stream),
            Slot::Unseen | Slot::Skipped => None,
        });
        let streams: Vec<_> = streams.collect();
        let totals = Totals { instances: streams.len(), records };
        writer.finish(streams, &report)?;
        warnings.print(self.topics, &report);
        Ok(totals)
    }

    fn open<W: Writer>(
        &mut self,
        instance: &Instance,
        firmware: FirmwareEstimate,
        writer: &mut W,
        warnings: &mut Warnings,
    ) -> Result<Slot<W::Stream>, Error> {
        let topic = &instance.topic;
        if !(self.topics.is_empty() || self.topics.iter().any(|wanted| **wanted == **topic)) {
            return Ok(Slot::Skipped);
        }
        let mut mapping = self
            .definitions
            .as_mut()
            .and_then(|definitions| definitions.mapping_for(instance, firmware));
        if self.definitions.is_some() && mapping.is_none() {
            warnings.undefined.insert(Arc::clone(topic));
        }
        if mapping.take_if(|mapping| mapping.drops_all_data(&instance.format)).is_some() {
            warnings.unrelated.insert(Arc::clone(topic));
        }
        for change in mapping.iter().flat_map(|mapping| &mapping.translator.changes) {
            let list = match change.kind {
                ChangeKind::Uncertain => &mut warnings.uncertain,
                ChangeKind::Incompatible => &mut warnings.incompatible,
                _ => continue,
            };
            list.insert(format!("{topic}.{}", change.field));
        }
        let stream = writer.open(instance, mapping.as_ref())?;
        let list = if stream.is_some() { &mut warnings.written } else { &mut warnings.unwritable };
        list.insert(Arc::clone(topic));
        Ok(stream.map_or(Slot::Skipped, |stream| Slot::Open {
            topic: Arc::clone(topic),
            stream,
            mapping: mapping.map(Box::new),
        }))
    }
}

impl<W: Writer> Output<W> {
    fn new(writer: W) -> Self {
        let (slots, pending, pending_bytes, warnings, records) = Default::default();
        Self { writer, slots, pending, pending_bytes, warnings, records }
    }

    /// Translates a record and makes it the pending one, unless its topic is skipped.
    fn hold(&mut self, record: RawRecord<'_>, clock_time: u64) {
        let slot = record.instance.index;
        let Slot::Open { mapping, .. } = &mut self.slots[slot] else { return };
        let Translated { uorb, loss } = match mapping {
            Some(mapping) => mapping.translator.read(record),
            None => Translated { uorb: record.payload, loss: None },
        };
        uorb.clone_into(&mut self.pending_bytes);
        self.pending = Some(Pending { slot, timestamp: record.timestamp(), clock_time, loss });
    }

    /// Writes the pending record. `now` is the clock's time after the record that follows it.
    fn write_pending(&mut self, now: u64) -> Result<(), Error> {
        let Some(Pending { slot, timestamp, clock_time, loss }) = self.pending.take() else {
            return Ok(());
        };
        let Slot::Open { topic, stream, .. } = &mut self.slots[slot] else { return Ok(()) };
        if let Some(field) = loss {
            *self.warnings.losses.entry(format!("{topic}.{field}")).or_default() += 1;
        }
        self.records += 1;
        // Some publishers leave the timestamp at 0, and the clock never reaches a stray timestamp.
        let time = timestamp.filter(|timestamp| (1..=now).contains(timestamp));
        self.writer.write(stream, &self.pending_bytes, time.unwrap_or(clock_time))
    }

    fn discard_pending(&mut self) {
        if let Some(pending) = self.pending.take()
            && let Slot::Open { topic, .. } = &self.slots[pending.slot]
        {
            self.warnings.discarded.insert(Arc::clone(topic));
        }
    }
}

impl Warnings {
    fn print(self, wanted: &[String], report: &Report) {
        let is_empty = |name: &&String| {
            !(self.written.contains(&***name) || self.unwritable.contains(&***name))
        };
        let lists = [
            (
                "the last record before each damaged place is left out, since the damage may \
                 begin inside it",
                code_list(&self.discarded),
            ),
            ("these topics have no records", code_list(wanted.iter().filter(is_empty))),
            (
                "these topics are left out, since their formats have no fields or too many",
                code_list(&self.unwritable),
            ),
            (
                "the definitions lack these topics, which are written as they were logged",
                code_list(&self.undefined),
            ),
            (
                "these topics share no field with their messages, and are written as they were \
                 logged",
                code_list(&self.unrelated),
            ),
            (
                "these fields may mean something else, since the log does not tell its firmware",
                code_list(&self.uncertain),
            ),
            (
                "these fields have no value, since their types do not convert",
                code_list(&self.incompatible),
            ),
        ];
        for (what, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
            report.warn(&format!("{what}: {names}"));
        }
        for (field, &records) in &self.losses {
            let records = count(records, "record");
            report.warn(&format!(
                "`{field}` cannot hold the value of {records}, and has the nearest"
            ));
        }
    }
}
