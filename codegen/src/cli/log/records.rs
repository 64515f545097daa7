//! One pass over a log, which hands each record of the chosen topics to a writer.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use uorbgen_ulog::internals::{self, Clock, Instance, RawRecord, Translated};
use uorbgen_ulog::{ChangeKind, Error as LogError};

use super::definitions::{Defined, Definitions};
use super::source::{Report, Source};
use crate::Error;
use crate::common::text::{code_list, count};

/// A kind of output.
pub trait Writer {
    /// What it keeps for one instance of a topic.
    type Stream;

    /// Called before the first record of an instance. `None` if its format cannot be written.
    fn open(
        &mut self,
        instance: &Instance,
        defined: Option<&Defined>,
    ) -> Result<Option<Self::Stream>, Error>;

    /// `bytes` has the layout of the definition, or else the log's. `time` is in microseconds.
    fn write(&mut self, stream: &mut Self::Stream, bytes: &[u8], time: u64) -> Result<(), Error>;

    fn finish(self, streams: Vec<Self::Stream>, report: &Report) -> Result<(), Error>;
}

pub struct Export<'a> {
    /// Empty for all.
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
    Open { stream: S, defined: Option<Box<Defined>> },
}

/// What the user is told at the end.
#[derive(Default)]
struct Findings {
    written: BTreeSet<Arc<str>>,
    undefined: BTreeSet<Arc<str>>,
    /// The topics that have the name of a message, and none of its fields.
    unrelated: BTreeSet<Arc<str>>,
    unwritable: BTreeSet<Arc<str>>,
    /// Each is a topic and a field, as in `sensor_baro.pressure`.
    uncertain: BTreeSet<String>,
    incompatible: BTreeSet<String>,
    /// With the number of records.
    losses: BTreeMap<String, usize>,
}

impl Export<'_> {
    pub fn run<W: Writer>(mut self, source: Source, mut writer: W) -> Result<Totals, Error> {
        let Source { log, mut report } = source;
        let (start, firmware) = (log.info().start, log.writer());
        let (mut slots, mut findings) = (Vec::new(), Findings::default());
        let (mut clock, mut records) = (Clock::new(start), 0);
        log.visit_records(|item| {
            let record = match item {
                Ok(record) => record,
                Err(error @ LogError::Io { .. }) => return Err(report.failure(error)),
                Err(error) => {
                    report.damage(&error);
                    return Ok(());
                }
            };
            let (instance, timestamp) = (record.instance, record.timestamp());
            timestamp.into_iter().for_each(|own| clock.advance(own));
            if slots.len() <= instance.index {
                slots.resize_with(instance.index + 1, || Slot::Unseen);
            }
            let slot = &mut slots[instance.index];
            if matches!(slot, Slot::Unseen) {
                *slot = self.open(instance, firmware, &mut writer, &mut findings)?;
            }
            let Slot::Open { stream, defined } = slot else { return Ok(()) };
            records += 1;
            // Some publishers leave the timestamp at 0.
            let time = timestamp.filter(|&own| own != 0).unwrap_or(clock.now());
            writer.write(stream, translate(record, defined.as_deref_mut(), &mut findings), time)
        })?;
        let streams = slots.into_iter().filter_map(|slot| match slot {
            Slot::Open { stream, .. } => Some(stream),
            Slot::Unseen | Slot::Skipped => None,
        });
        let streams: Vec<_> = streams.collect();
        let totals = Totals { instances: streams.len(), records };
        writer.finish(streams, &report)?;
        findings.tell(self.topics, &report);
        Ok(totals)
    }

    fn open<W: Writer>(
        &mut self,
        instance: &Instance,
        firmware: internals::Writer,
        writer: &mut W,
        findings: &mut Findings,
    ) -> Result<Slot<W::Stream>, Error> {
        let topic = &instance.topic;
        if !(self.topics.is_empty() || self.topics.iter().any(|own| **own == **topic)) {
            return Ok(Slot::Skipped);
        }
        let mut defined = self.definitions.as_mut().and_then(|own| own.define(instance, firmware));
        if self.definitions.is_some() && defined.is_none() {
            findings.undefined.insert(Arc::clone(topic));
        }
        if defined.take_if(|defined| defined.drops_all_data(&instance.format)).is_some() {
            findings.unrelated.insert(Arc::clone(topic));
        }
        for change in defined.iter().flat_map(|own| &own.translator.changes) {
            let list = match change.kind {
                ChangeKind::Uncertain => &mut findings.uncertain,
                ChangeKind::Incompatible => &mut findings.incompatible,
                _ => continue,
            };
            list.insert(format!("{topic}.{}", change.field));
        }
        let stream = writer.open(instance, defined.as_ref())?;
        let list = if stream.is_some() { &mut findings.written } else { &mut findings.unwritable };
        list.insert(Arc::clone(topic));
        Ok(stream
            .map_or(Slot::Skipped, |stream| Slot::Open { stream, defined: defined.map(Box::new) }))
    }
}

fn translate<'a>(
    record: RawRecord<'a>,
    defined: Option<&'a mut Defined>,
    findings: &mut Findings,
) -> &'a [u8] {
    let Some(defined) = defined else { return record.payload };
    let Translated { uorb, loss } = defined.translator.read(record);
    if let Some(field) = loss {
        *findings.losses.entry(format!("{}.{field}", record.instance.topic)).or_default() += 1;
    }
    uorb
}

impl Findings {
    fn tell(self, wanted: &[String], report: &Report) {
        let is_empty = |name: &&String| {
            !(self.written.contains(&***name) || self.unwritable.contains(&***name))
        };
        let lists = [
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
