//! The data section: which topic each record belongs to.

use std::collections::{BTreeMap, VecDeque};
use std::io::Read;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::definitions::Definitions;
use super::formats::no_topic;
use super::frames::{Frame, Frames, Visit};
use super::{Formats, Header, Instance, Item, Metadata, RawRecord};
use crate::Error;

/// This is the number of ids. A log can use an id again, so the limit is needed to bound the
/// memory.
const MAX_INSTANCES: usize = 1 << 16;
const ID_SIZE: usize = 2;
const NO_SIZES: RangeInclusive<usize> = RangeInclusive::new(1, 0);

/// One instance of a topic in a log.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Topic {
    /// The name, such as `vehicle_status`.
    pub name: String,
    /// The number that tells apart several of a kind, such as two batteries. The first is 0.
    pub instance: u8,
    /// The number of records. PX4 also announces topics that never get a record.
    pub records: u64,
}

pub struct Data<R> {
    frames: Frames<R>,
    pub formats: Formats,
    streams: Vec<Stream>,
    /// The index in `streams` of each topic and instance.
    places: BTreeMap<(Arc<str>, u8), usize>,
    /// What each id stands for, indexed by the id that data records carry.
    ids: Vec<Id>,
    /// The first topic that was announced without a format.
    without_format: Option<String>,
    /// After [`want_all`](Self::want_all), the instances that have a valid format, indexed by their
    /// stream's `reader`.
    all: Option<Vec<Instance>>,
    /// The damage in the definitions section, which is reported before the first record.
    early_damage: VecDeque<Error>,
    has_failed: bool,
}

/// The outcome of [`Data::step`].
enum Step {
    End,
    Done,
    /// A record that says nothing about topics.
    Passed(Frame),
}

/// The records of one instance.
struct Stream {
    /// The sizes that a payload may have. The range is empty if the format is broken, so that the
    /// fast path accepts no record.
    sizes: RangeInclusive<usize>,
    records: u64,
    is_announced: bool,
    reader: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Id {
    Free,
    Stream(usize),
    /// The records with this id are skipped.
    Ignored,
}

/// A record that is wanted. The payload holds every field of its format.
pub struct Record<'a> {
    pub reader: usize,
    pub offset: u64,
    pub payload: &'a [u8],
}

impl<R: Read> Data<R> {
    /// Reads the definitions section. If the third result is an error, nothing after that error can
    /// be read.
    pub fn new(mut frames: Frames<R>) -> (Self, Header, Result<(), Error>) {
        let mut definitions = Definitions::default();
        let outcome = definitions.read(&mut frames);
        let Definitions { mut header, formats, damage: mut early_damage, .. } = definitions;
        let (formats, has_failed) = (Formats::new(formats), outcome.is_err());
        if has_failed {
            header.metadata.extend(early_damage.drain(..).map(Err));
        }
        let (streams, places, ids, without_format, all) = Default::default();
        let data = Self {
            frames,
            formats,
            streams,
            places,
            ids,
            without_format,
            all,
            early_damage,
            has_failed,
        };
        (data, header, outcome)
    }

    /// Prepares for [`next_item`](Self::next_item). Nothing must have been read or wanted yet.
    pub fn want_all(&mut self) {
        self.all = Some(Vec::new());
    }

    /// Returns the next data record of any topic, or the next metadata record. It goes on after the
    /// same errors as `next_wanted`.
    pub fn next_item(&mut self) -> Result<Option<Item<'_>>, Error> {
        while !self.has_failed {
            if let Some((frame, reader)) = self.next_buffered_frame() {
                let instance = &self.all.as_deref().unwrap_or_default()[reader];
                let payload = self.record(frame, reader).payload;
                return Ok(Some(Item::Record(RawRecord { instance, payload })));
            }
            match self.step().inspect_err(|error| self.fail_on(error))? {
                Step::End => break,
                Step::Done => {}
                Step::Passed(frame) => {
                    if let Some(entry) = Metadata::parse(frame, self.frames.body(frame)) {
                        return Ok(Some(Item::Metadata(entry?)));
                    }
                }
            }
        }
        Ok(None)
    }

    /// From now on, yields the records of this instance under the number `reader`.
    pub fn want(&mut self, topic: &str, instance: u8, reader: usize) -> Result<(), Error> {
        let Some(place) = self.place_of(topic, instance) else {
            return Err(self.absence(topic, instance));
        };
        match *self.streams[place].reader.get_or_insert(reader) == reader {
            true => Ok(()),
            false => Err(Error::AddedTwice { topic: topic.to_owned(), instance }),
        }
    }

    /// Returns the next wanted record, if only valid data records in the buffer lead up to it.
    ///
    /// This is the fast path, where nearly all the time is spent. Every other case is left to
    /// [`next_wanted`](Self::next_wanted).
    #[inline]
    pub fn next_buffered(&mut self) -> Option<Record<'_>> {
        let (frame, reader) = self.next_buffered_frame().filter(|_| !self.has_failed)?;
        Some(self.record(frame, reader))
    }

    /// Returns the next wanted record. It can be called again after any error except a failure to
    /// read or a changed format.
    pub fn next_wanted(&mut self) -> Result<Option<Record<'_>>, Error> {
        while !self.has_failed {
            if let Some((frame, reader)) = self.next_buffered_frame() {
                return Ok(Some(self.record(frame, reader)));
            }
            if let Step::End = self.step().inspect_err(|error| self.fail_on(error))? {
                break;
            }
        }
        Ok(None)
    }

    fn fail_on(&mut self, error: &Error) {
        self.has_failed |= matches!(error, Error::Io { .. });
    }

    #[inline]
    fn record(&self, frame: Frame, reader: usize) -> Record<'_> {
        Record { reader, offset: frame.offset, payload: &self.frames.body(frame)[ID_SIZE..] }
    }

    #[inline]
    fn next_buffered_frame(&mut self) -> Option<(Frame, usize)> {
        self.frames.pass_buffered(|kind, body| {
            let (b'D', &[low, high, ref payload @ ..]) = (kind, body) else { return Visit::Leave };
            let Some(&Id::Stream(place)) = self.ids.get(id(low, high)) else { return Visit::Leave };
            let stream = &mut self.streams[place];
            if !stream.sizes.contains(&payload.len()) {
                return Visit::Leave;
            }
            stream.records += 1;
            stream.reader.map_or(Visit::Pass, Visit::Take)
        })
    }

    /// Brings the next record into the buffer, and handles it unless the fast path can.
    fn step(&mut self) -> Result<Step, Error> {
        if let Some(error) = self.early_damage.pop_front() {
            return Err(error);
        }
        let is_sound = |kind, body: &[u8]| {
            let (b'D', &[low, high, ref payload @ ..]) = (kind, body) else { return false };
            let Some(&Id::Stream(place)) = self.ids.get(id(low, high)) else { return false };
            self.streams[place].sizes.contains(&payload.len())
        };
        let Some(frame) = self.frames.peek(is_sound)? else { return Ok(Step::End) };
        match (frame.kind, self.frames.body(frame)) {
            (b'D', &[low, high, ref payload @ ..]) => {
                self.check(frame, id(low, high), payload.len())?
            }
            (b'A', &[instance, low, high, ref name @ ..]) => {
                let topic = String::from_utf8_lossy(name).into_owned();
                self.announce(frame, id(low, high), topic, instance)?;
            }
            (b'R', &[low, high]) => {
                self.assign(id(low, high), Id::Free);
                self.frames.pass(frame);
            }
            (b'A' | b'D' | b'R', _) => {
                return Err(self.frames.skip_damage("a record has an impossible size".into()));
            }
            (b'F', _) => self.check_late_format(frame)?,
            _ => {
                self.frames.pass(frame);
                return Ok(Step::Passed(frame));
            }
        }
        Ok(Step::Done)
    }

    /// Checks a format in the data section. The plans are made by now, so it may only repeat a
    /// known format.
    #[cold]
    fn check_late_format(&mut self, frame: Frame) -> Result<(), Error> {
        self.frames.pass(frame);
        let text = String::from_utf8_lossy(self.frames.body(frame));
        let (name, fields) = text.split_once(':').unwrap_or((&text, ""));
        let (resumed, problem) = match self.formats.text(name) {
            Some(known) if known == fields => return Ok(()),
            Some(_) => (None, format!("`{name}` gets another format")),
            None => (Some(frame.end()), "a new format comes too late to be used".to_owned()),
        };
        self.has_failed = resumed.is_none();
        Err(Error::Damaged { offset: frame.offset, resumed, problem })
    }

    fn check(&mut self, frame: Frame, id: usize, size: usize) -> Result<(), Error> {
        match *self.ids.get(id).unwrap_or(&Id::Free) {
            Id::Stream(place) if self.streams[place].sizes.contains(&size) => {}
            Id::Stream(place) if self.streams[place].sizes.is_empty() => {
                self.streams[place].records += 1;
                self.frames.pass(frame);
            }
            Id::Stream(place) => {
                let expected = self.streams[place].sizes.start();
                let problem = format!("a record has {size} bytes, and its format {expected}");
                return Err(self.frames.skip_damage(problem));
            }
            Id::Ignored => self.frames.pass(frame),
            Id::Free => return Err(self.ignore(frame, id, "belongs to no topic")),
        }
        Ok(())
    }

    fn announce(
        &mut self,
        frame: Frame,
        id: usize,
        topic: String,
        instance: u8,
    ) -> Result<(), Error> {
        let meaning = match self.place_of(&topic, instance) {
            Some(place) => {
                self.streams[place].is_announced = true;
                Id::Stream(place)
            }
            None if self.formats.find(&topic).is_some() => {
                return Err(self.ignore(frame, id, "is for one topic too many"));
            }
            None => {
                self.without_format.get_or_insert(topic);
                Id::Ignored
            }
        };
        if matches!(self.ids.get(id), Some(&old @ Id::Stream(_)) if old != meaning) {
            return Err(self.ignore(frame, id, "is given to a second topic"));
        }
        self.assign(id, meaning);
        self.frames.pass(frame);
        Ok(())
    }

    #[cold]
    fn ignore(&mut self, frame: Frame, id: usize, fault: &str) -> Error {
        self.assign(id, Id::Ignored);
        self.frames.pass(frame);
        let problem = format!("the id {id} {fault}, so all its records are skipped");
        Error::Damaged { offset: frame.offset, resumed: Some(frame.end()), problem }
    }

    fn assign(&mut self, id: usize, meaning: Id) {
        self.ids.resize(self.ids.len().max(id + 1), Id::Free);
        self.ids[id] = meaning;
    }

    /// Returns the index of an instance's stream, and adds the stream if it is new. Returns `None`
    /// if the topic has no format or there are too many streams.
    fn place_of(&mut self, topic: &str, instance: u8) -> Option<usize> {
        let (name, format) = self.formats.find(topic)?;
        let key = (Arc::clone(name), instance);
        if !self.places.contains_key(&key) && self.streams.len() < MAX_INSTANCES {
            let sizes = format.map_or(NO_SIZES, |format| format.size_no_padding()..=format.size);
            self.places.insert(key.clone(), self.streams.len());
            let reader = self.all.as_mut().and_then(|all| {
                let format = self.formats.get(topic).ok()?;
                all.push(Instance::new(all.len(), Arc::clone(name), instance, Arc::clone(format)));
                Some(all.len() - 1)
            });
            self.streams.push(Stream { sizes, records: 0, is_announced: false, reader });
        }
        self.places.get(&key).copied()
    }

    fn announced(&self) -> impl Iterator<Item = (&(Arc<str>, u8), &Stream)> {
        let streams = self.places.iter().map(|(key, &place)| (key, &self.streams[place]));
        streams.filter(|(_, stream)| stream.is_announced)
    }

    /// Returns the instances that have been announced so far, sorted.
    pub fn topics(&self) -> Vec<Topic> {
        let topics = self.announced().map(|((name, instance), stream)| Topic {
            name: name.to_string(),
            instance: *instance,
            records: stream.records,
        });
        topics.collect()
    }

    /// Returns an error for the first topic that [`topics`](Self::topics) leaves out because it has
    /// no format.
    pub fn topic_without_format(&self) -> Option<Error> {
        let problem = "the log has none".to_owned();
        self.without_format.clone().map(|topic| Error::BadFormat { topic, problem })
    }

    /// Returns an error for each topic whose records were skipped because its format is broken or
    /// missing.
    pub fn unreadable_topics(&self) -> Vec<Error> {
        let skipped =
            self.announced().filter(|(_, stream)| stream.sizes.is_empty() && stream.records > 0);
        let mut names: Vec<_> = skipped.map(|((name, _), _)| name).collect();
        names.dedup();
        let broken = names.into_iter().filter_map(|name| self.formats.get(name).err());
        broken.chain(self.topic_without_format()).collect()
    }

    /// Returns an error if the log lacks the instance. Call this only at the end, because a topic
    /// can start at any time in a flight.
    pub fn missing(&self, topic: &str, instance: u8) -> Option<Error> {
        let is_there =
            self.announced().any(|((name, number), _)| **name == *topic && *number == instance);
        (!is_there && !self.has_failed).then(|| self.absence(topic, instance))
    }

    fn absence(&self, topic: &str, instance: u8) -> Error {
        let keys = || self.announced().map(|(key, _)| key);
        let instances: Vec<_> = keys().filter(|key| *key.0 == *topic).map(|key| key.1).collect();
        match instances.is_empty() {
            true => no_topic(topic, keys().map(|(name, _)| name)),
            false => Error::NoInstance { topic: topic.to_owned(), instance, instances },
        }
    }
}

#[inline]
fn id(low: u8, high: u8) -> usize {
    u16::from_le_bytes([low, high]).into()
}
