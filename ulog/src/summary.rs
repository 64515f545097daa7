//! All that a log holds besides the values of its topics.

use std::collections::BTreeMap;
use std::io::Read;
use std::time::Duration;

use crate::clock::Clock;
use crate::container::{Data, Header, Item, Metadata};
use crate::{Dropout, Error, Info, MultiPart, ParameterChange, ParameterValue, TextMessage, Topic};

/// All that a log holds besides the values of its topics. [`Log::summary`](crate::Log::summary)
/// makes one.
///
/// The lists are in the order of the log, except for `topics`.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// The values of [`Log::info`](crate::Log::info), together with those that were logged later.
    pub info: Info,
    /// The highest timestamp of a record, in microseconds, and no less than the start.
    ///
    /// A timestamp does not count if it is more than a second ahead of both the records before it
    /// and the next record. PX4 has logged such timestamps from before its last boot.
    pub end: u64,
    /// The topics, sorted by name and instance.
    pub topics: Vec<Topic>,
    /// What the firmware printed.
    pub messages: Vec<TextMessage>,
    /// The parameters that were logged again after the start.
    pub parameter_changes: Vec<ParameterChange>,
    /// Where the logger lost records.
    pub dropouts: Vec<Dropout>,
    /// Each place where the log is damaged or cut. The other fields hold all that is whole.
    pub errors: Vec<Error>,
}

impl Summary {
    /// Returns the time from the start of the log to its [`end`](Self::end).
    pub fn duration(&self) -> Duration {
        Duration::from_micros(self.end.saturating_sub(self.info.start))
    }

    /// Creates the summary of only the start of a log.
    pub(crate) fn of_header(Header { start, has_defaults, metadata }: Header) -> Self {
        let info = Info { start, has_defaults, ..Info::default() };
        let mut summary = Self { info, end: start, ..Self::default() };
        for entry in metadata {
            match entry {
                Ok(Metadata::Parameter { name, value }) => {
                    summary.info.parameters.insert(name, value);
                }
                Ok(other) => summary.add(other, &mut BTreeMap::new()),
                Err(error) => summary.errors.push(error),
            }
        }
        summary
    }

    /// Adds the rest of the log.
    pub(crate) fn complete(mut self, mut data: Data<impl Read>) -> Result<Self, Error> {
        let (mut clock, mut parameters) = (Clock::new(self.end), self.info.parameters.clone());
        data.want_all();
        loop {
            match data.next_item() {
                Ok(Some(Item::Record(record))) => {
                    record.timestamp().into_iter().for_each(|timestamp| clock.advance(timestamp));
                }
                Ok(Some(Item::Metadata(entry))) => {
                    self.end = clock.now();
                    self.add(entry, &mut parameters);
                }
                Ok(None) => break,
                Err(error @ Error::Io { .. }) => return Err(error),
                Err(error) => self.errors.push(error),
            }
        }
        self.errors.extend(data.unreadable_topics());
        Ok(Self { end: clock.end(), topics: data.topics(), ..self })
    }

    /// Adds a metadata record that was logged at the time `self.end`. `parameters` has the values
    /// at that time.
    fn add(&mut self, entry: Metadata, parameters: &mut BTreeMap<String, ParameterValue>) {
        let (info, timestamp) = (&mut self.info, self.end);
        match entry {
            Metadata::Info { key, value } => _ = info.values.insert(key, value),
            Metadata::Part { key, value, bytes, is_continued } => {
                let values = info.multi_part.entry(key).or_default();
                let continued = values.pop_if(|_| is_continued);
                let mut whole: MultiPart = continued.unwrap_or_default();
                whole.push(value, &bytes);
                values.push(whole);
            }
            Metadata::Parameter { name, value } => {
                let previous = parameters.insert(name.clone(), value);
                self.parameter_changes.push(ParameterChange { timestamp, name, value, previous });
            }
            Metadata::Default { name, value, is_system, is_airframe } => {
                if is_system {
                    info.system_defaults.insert(name.clone(), value);
                }
                if is_airframe {
                    info.airframe_defaults.insert(name, value);
                }
            }
            Metadata::Message(message) => self.messages.push(message),
            Metadata::Dropout(duration) => self.dropouts.push(Dropout { timestamp, duration }),
        }
    }
}
