//! The topics of a session, each with its reader or writer on the vehicle's firmware.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use uorbgen_runtime::bridge::Firmware;

use super::Id;
use crate::topic::UntypedTopic;
use crate::transport::{Arrival, Identifier, Participant, Place, Reader, Transport, Writer};
use crate::{Error, Options};

#[derive(Default)]
pub struct Ports {
    inputs: BTreeMap<Id, Port<Inbox>>,
    outputs: BTreeMap<Id, Port<Box<dyn Writer>>>,
    released: Vec<Id>,
}

struct Port<E> {
    topic: UntypedTopic,
    /// Whether the vehicle that is there now has the topic as `open` does.
    verdict: Result<(), Error>,
    /// It stays through an interruption, since the vehicle mostly comes back as it was.
    open: Option<Open<E>>,
}

struct Open<E> {
    firmware: Firmware,
    place: Place,
    endpoint: E,
}

/// A reader, with the samples that have come from it.
pub struct Inbox {
    reader: Box<dyn Reader>,
    place: Place,
    unread: VecDeque<Arrival>,
    latest: Option<Arrival>,
}

impl Ports {
    pub fn add_input(&mut self, id: Id, topic: &UntypedTopic) {
        self.inputs.insert(id, Port::new(topic));
    }

    /// It keeps the output that has this id already.
    pub fn add_output(&mut self, id: Id, topic: &UntypedTopic) {
        self.outputs.entry(id).or_insert_with(|| Port::new(topic));
    }

    /// Closing can block, so it is left to the session's thread.
    pub fn release(&mut self, id: Id) {
        self.released.push(id);
    }

    pub fn close_released(&mut self) {
        for id in self.released.drain(..) {
            self.inputs.remove(&id);
            self.outputs.remove(&id);
        }
    }

    /// Checks and opens each port that has no verdict yet.
    pub fn open(
        &mut self,
        firmware: Firmware,
        options: &Options,
        transport: &mut dyn Transport,
        identifier: &mut dyn Identifier,
        now: Duration,
    ) {
        let mut locate = |topic: &UntypedTopic| {
            let place = topic.locate(firmware, options)?;
            identifier.confirm(&topic.own, now).map(|()| place)
        };
        for port in self.inputs.values_mut().filter(|port| port.is_unchecked()) {
            port.verdict = locate(&port.topic).and_then(|place| {
                let connect = |place: &Place| Ok(Inbox::new(place.reader(transport)?, place));
                port.move_to(firmware, place, connect).map(Inbox::clear)
            });
        }
        for port in self.outputs.values_mut().filter(|port| port.is_unchecked()) {
            port.verdict = locate(&port.topic).and_then(|place| {
                port.move_to(firmware, place, |place| place.writer(transport)).map(drop)
            });
        }
    }

    /// Has every port checked again before it is used.
    pub fn distrust(&mut self) {
        self.inputs.values_mut().for_each(Port::distrust);
        self.outputs.values_mut().for_each(Port::distrust);
    }

    /// Whether the search for the firmware has ended without an answer on one of these topics.
    pub fn lacks_answer_for(&self, ids: [Id; 2]) -> bool {
        let verdict = |id| {
            let input = self.inputs.get(&id).map(|port| &port.verdict);
            input.or(self.outputs.get(&id).map(|port| &port.verdict))
        };
        let mut verdicts = ids.into_iter().filter_map(verdict);
        verdicts.any(|own| matches!(own, Err(error @ Error::Unavailable(_)) if error.may_pass()))
    }

    /// Fills the inboxes with what `vehicle` has sent. The statuses are left to the connection.
    pub fn receive(&mut self, vehicle: Option<Participant>) {
        for (_, port) in self.inputs.iter_mut().filter(|(id, _)| **id != Id::STATUSES) {
            if let Ok(open) = port.checked() {
                open.endpoint.fill(vehicle);
            }
        }
    }

    /// The next sample straight from a reader, whoever has sent it.
    pub fn take_unfiltered(&mut self, id: Id) -> Result<Arrival, Error> {
        let inbox = self.inbox(id)?;
        inbox.reader.take().ok_or_else(|| inbox.no_sample())
    }

    pub fn inbox(&mut self, id: Id) -> Result<&mut Inbox, Error> {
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
            false => Err(Error::NoReader { topic: open.place.name() }),
        }
    }

    /// The writer as it was last opened and the firmware that it was for, with no check.
    pub fn last_writer(&mut self, id: Id) -> Option<(&mut dyn Writer, Firmware)> {
        let open = self.outputs.get_mut(&id)?.open.as_mut()?;
        Some((&mut *open.endpoint, open.firmware))
    }
}

impl<E> Port<E> {
    fn new(topic: &UntypedTopic) -> Self {
        let mut port = Self { topic: topic.clone(), verdict: Ok(()), open: None };
        port.distrust();
        port
    }

    fn distrust(&mut self) {
        self.verdict = Err(Error::Unchecked { topic: self.topic.own.uorb_name() });
    }

    fn is_unchecked(&self) -> bool {
        matches!(self.verdict, Err(Error::Unchecked { .. }))
    }

    fn checked(&mut self) -> Result<&mut Open<E>, Error> {
        self.verdict.clone()?;
        self.open.as_mut().ok_or(Error::Closed)
    }

    /// Keeps its endpoint if that has the place already.
    fn move_to(
        &mut self,
        firmware: Firmware,
        place: Place,
        connect: impl FnOnce(&Place) -> Result<E, Error>,
    ) -> Result<&mut E, Error> {
        let endpoint = match self.open.take() {
            Some(open) if open.place == place => open.endpoint,
            _ => connect(&place)?,
        };
        Ok(&mut self.open.insert(Open { firmware, place, endpoint }).endpoint)
    }
}

impl Inbox {
    fn new(reader: Box<dyn Reader>, place: &Place) -> Self {
        Self { reader, place: place.clone(), unread: VecDeque::new(), latest: None }
    }

    /// The oldest sample that has not been taken.
    pub fn take(&mut self) -> Result<Arrival, Error> {
        self.unread.pop_front().ok_or_else(|| self.no_sample())
    }

    pub fn latest(&self) -> Result<&Arrival, Error> {
        self.latest.as_ref().ok_or_else(|| self.no_sample())
    }

    fn fill(&mut self, vehicle: Option<Participant>) {
        while let Some(arrival) = self.reader.take() {
            // Another participant may be the next boot, whose firmware has not been checked.
            if arrival.source != vehicle {
                continue;
            }
            if self.unread.len() >= self.place.depth() {
                self.unread.pop_front();
            }
            self.latest = Some(arrival.clone());
            self.unread.push_back(arrival);
        }
    }

    fn clear(&mut self) {
        while self.reader.take().is_some() {}
        self.unread.clear();
        self.latest = None;
    }

    fn no_sample(&self) -> Error {
        Error::NoSample { topic: self.place.name() }
    }
}
