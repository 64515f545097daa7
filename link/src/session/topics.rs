//! The topics of a session, each with its reader or writer on the vehicle's firmware.

use std::collections::{BTreeMap, VecDeque};
use std::time::{Duration, Instant};

use uorbgen_runtime::bridge::Firmware;

use super::drop_queue::DropQueue;
use super::id::Id;
use crate::Error;
use crate::topic::UntypedTopic;
use crate::transport::{
    Addresses, FirmwareDetector, Participant, RawSample, Reader, Scope, Transport, Writer,
};

/// The time that one step may spend on opening topics. The step holds the session's lock, for which
/// a kill would have to wait.
const OPENING_TIME: Duration = Duration::from_millis(2);

#[derive(Default)]
pub struct Topics {
    inputs: BTreeMap<Id, Entry<SampleQueue>>,
    outputs: BTreeMap<Id, Entry<Box<dyn Writer>>>,
    released: Vec<Id>,
}

struct Entry<E> {
    topic: UntypedTopic,
    /// The result of checking this topic against the vehicle that is connected now.
    check_result: Result<(), Error>,
    /// The endpoint is kept through an interruption, since the vehicle usually returns unchanged.
    open: Option<OpenTopic<E>>,
}

struct OpenTopic<E> {
    firmware: Firmware,
    addresses: Addresses,
    endpoint: E,
}

/// A reader, with the samples that have come from it.
pub struct SampleQueue {
    reader: Box<dyn Reader>,
    addresses: Addresses,
    unread: VecDeque<RawSample>,
    latest: Option<RawSample>,
}

impl Topics {
    pub fn add_input(&mut self, id: Id, topic: &UntypedTopic) {
        self.inputs.insert(id, Entry::new(topic));
    }

    /// Adds an output, unless there already is one with this id.
    pub fn add_output(&mut self, id: Id, topic: &UntypedTopic) {
        self.outputs.entry(id).or_insert_with(|| Entry::new(topic));
    }

    /// Marks a topic for closing. Closing can block, so the driver's thread does it later.
    pub fn release(&mut self, id: Id) {
        self.released.push(id);
    }

    pub fn close_released(&mut self, drop_queue: &mut DropQueue) {
        for id in self.released.drain(..) {
            drop_queue.push(self.inputs.remove(&id));
            drop_queue.push(self.outputs.remove(&id));
        }
    }

    /// Checks and opens the unchecked topics. Any that remain after [`OPENING_TIME`] are left for
    /// the next step.
    pub fn open(
        &mut self,
        firmware: Firmware,
        scope: Scope<'_>,
        transport: &mut dyn Transport,
        detector: &mut dyn FirmwareDetector,
        now: Duration,
    ) {
        let until = Instant::now() + OPENING_TIME;
        let mut locate = |topic: &UntypedTopic| {
            let addresses = topic.locate(firmware, scope)?;
            detector.confirm(&topic.inner, now).map(|()| addresses)
        };
        for entry in
            self.inputs.values_mut().filter(|entry| entry.is_unchecked() && Instant::now() < until)
        {
            entry.check_result = locate(&entry.topic).and_then(|addresses| {
                let connect = |addresses: &Addresses| {
                    Ok(SampleQueue::new(addresses.reader(transport)?, addresses))
                };
                entry.move_to(firmware, addresses, connect).map(SampleQueue::clear)
            });
        }
        for entry in
            self.outputs.values_mut().filter(|entry| entry.is_unchecked() && Instant::now() < until)
        {
            entry.check_result = locate(&entry.topic).and_then(|addresses| {
                entry
                    .move_to(firmware, addresses, |addresses| addresses.writer(transport))
                    .map(drop)
            });
        }
    }

    /// Closes all endpoints, and reopens the output `id` on a new transport without checking it.
    ///
    /// Returns the old writer of that output, and the firmware for which it was opened.
    pub fn close_all_and_reopen(
        &mut self,
        id: Id,
        transport: &mut dyn Transport,
        drop_queue: &mut DropQueue,
    ) -> Option<(Box<dyn Writer>, Firmware)> {
        let old = self.outputs.get_mut(&id).and_then(|entry| entry.open.take());
        self.inputs.values_mut().for_each(|entry| drop_queue.push(entry.open.take()));
        self.outputs.values_mut().for_each(|entry| drop_queue.push(entry.open.take()));
        let OpenTopic { firmware, addresses, endpoint } = old?;
        if let (Some(entry), Ok(endpoint)) =
            (self.outputs.get_mut(&id), addresses.writer(transport))
        {
            entry.open = Some(OpenTopic { firmware, addresses, endpoint });
        }
        Some((endpoint, firmware))
    }

    /// Marks every topic as unchecked, so that it is checked again before it is used.
    pub fn invalidate(&mut self) {
        self.inputs.values_mut().for_each(Entry::invalidate);
        self.outputs.values_mut().for_each(Entry::invalidate);
    }

    /// Returns whether the search for the firmware has ended without an answer on one of these
    /// topics.
    pub fn lacks_answer_for(&self, ids: [Id; 2]) -> bool {
        let check_result = |id| {
            let input = self.inputs.get(&id).map(|entry| &entry.check_result);
            input.or(self.outputs.get(&id).map(|entry| &entry.check_result))
        };
        let mut results = ids.into_iter().filter_map(check_result);
        results.any(
            |result| matches!(result, Err(error @ Error::Unavailable(_)) if error.is_transient()),
        )
    }

    /// Queues the samples that `vehicle` has sent. The connection reads the statuses itself.
    pub fn receive(&mut self, vehicle: Option<Participant>) {
        for (_, entry) in self.inputs.iter_mut().filter(|(id, _)| **id != Id::STATUSES) {
            if let Ok(open) = entry.checked() {
                open.endpoint.fill(vehicle);
            }
        }
    }

    /// Takes the next sample straight from a reader, whoever has sent it.
    pub fn take_unfiltered(&mut self, id: Id) -> Result<RawSample, Error> {
        let queue = self.queue(id)?;
        queue.reader.take().ok_or_else(|| queue.no_sample())
    }

    pub fn queue(&mut self, id: Id) -> Result<&mut SampleQueue, Error> {
        Ok(&mut self.inputs.get_mut(&id).ok_or(Error::Closed)?.checked()?.endpoint)
    }

    pub fn writer(
        &mut self,
        id: Id,
        vehicle: Option<Participant>,
    ) -> Result<&mut dyn Writer, Error> {
        let open = self.outputs.get_mut(&id).ok_or(Error::Closed)?.checked()?;
        match open.endpoint.is_read_by(vehicle) {
            true => Ok(&mut *open.endpoint),
            false => Err(Error::NoReader { topic: open.addresses.name() }),
        }
    }

    /// Returns the writer that was last opened and the firmware that it was for, without any check.
    pub fn last_writer(&mut self, id: Id) -> Option<(&mut dyn Writer, Firmware)> {
        let open = self.outputs.get_mut(&id)?.open.as_mut()?;
        Some((&mut *open.endpoint, open.firmware))
    }
}

impl<E> Entry<E> {
    fn new(topic: &UntypedTopic) -> Self {
        let mut entry = Self { topic: topic.clone(), check_result: Ok(()), open: None };
        entry.invalidate();
        entry
    }

    fn invalidate(&mut self) {
        self.check_result = Err(Error::Unchecked { topic: self.topic.inner.uorb_name() });
    }

    fn is_unchecked(&self) -> bool {
        matches!(self.check_result, Err(Error::Unchecked { .. }))
    }

    fn checked(&mut self) -> Result<&mut OpenTopic<E>, Error> {
        self.check_result.clone()?;
        self.open.as_mut().ok_or(Error::Closed)
    }

    /// Opens an endpoint at `addresses`, or keeps the current one if it has the same addresses.
    fn move_to(
        &mut self,
        firmware: Firmware,
        addresses: Addresses,
        connect: impl FnOnce(&Addresses) -> Result<E, Error>,
    ) -> Result<&mut E, Error> {
        let endpoint = match self.open.take() {
            Some(open) if open.addresses == addresses => open.endpoint,
            _ => connect(&addresses)?,
        };
        Ok(&mut self.open.insert(OpenTopic { firmware, addresses, endpoint }).endpoint)
    }
}

impl SampleQueue {
    fn new(reader: Box<dyn Reader>, addresses: &Addresses) -> Self {
        Self { reader, addresses: addresses.clone(), unread: VecDeque::new(), latest: None }
    }

    /// Takes the oldest unread sample.
    pub fn take(&mut self) -> Result<RawSample, Error> {
        self.unread.pop_front().ok_or_else(|| self.no_sample())
    }

    pub fn latest(&self) -> Result<&RawSample, Error> {
        self.latest.as_ref().ok_or_else(|| self.no_sample())
    }

    fn fill(&mut self, vehicle: Option<Participant>) {
        while let Some(sample) = self.reader.take() {
            // Another participant may be the next boot, whose firmware has not been checked.
            if sample.source != vehicle {
                continue;
            }
            if self.unread.len() >= self.addresses.depth() {
                self.unread.pop_front();
            }
            self.latest = Some(sample.clone());
            self.unread.push_back(sample);
        }
    }

    fn clear(&mut self) {
        while self.reader.take().is_some() {}
        self.unread.clear();
        self.latest = None;
    }

    fn no_sample(&self) -> Error {
        Error::NoSample { topic: self.addresses.name() }
    }
}
