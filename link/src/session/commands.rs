//! The commands that await their acks.

use std::collections::BTreeMap;
use std::time::Duration;

use uorbgen_runtime::command::{
    Ack, AckPath, Event, Outcome, Repetition, Request, Sender, SenderConfig, Ticket,
};

use super::{Id, Session};
use crate::Error;

const MOST_OPEN_COMMANDS: usize = 16;

#[derive(Default)]
pub struct Commands {
    sender: Sender<MOST_OPEN_COMMANDS>,
    open: BTreeMap<Ticket, Open>,
    /// An entry for each command that someone still waits for.
    results: BTreeMap<Id, Option<Result<Ack, Error>>>,
}

struct Open {
    id: Id,
    request: Request,
    delivery: Delivery,
    /// The flight that it hands over. It is sent only while that flight lasts.
    flight: Option<Id>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Delivery {
    Repeated,
    /// Only the first copy is sent. The ack gets the time of all of them.
    Once,
    Kill,
}

impl Commands {
    pub fn next_deadline(&self) -> Option<Duration> {
        self.sender.next_deadline()
    }

    pub fn open_with_id(&self, command: u32) -> Option<Ticket> {
        let found = self.open.iter().find(|(_, open)| open.request.command.id == command);
        found.map(|(ticket, _)| *ticket)
    }

    pub fn hand_over_of(&self, flight: Id) -> Option<Ticket> {
        let found = self.open.iter().find(|(_, open)| open.flight == Some(flight));
        found.map(|(ticket, _)| *ticket)
    }

    /// If this command is a hand-over, it stops the copies and gives the flight.
    pub fn withdraw_hand_over(&mut self, id: Id) -> Option<Id> {
        let open = self.open.values_mut().find(|open| open.id == id && open.flight.is_some())?;
        open.delivery = Delivery::Once;
        open.flight.take()
    }

    pub fn release(&mut self, id: Id) {
        self.results.remove(&id);
    }

    pub fn fail_all_but_kills(&mut self, error: &Error) {
        let (kills, others): (BTreeMap<_, _>, _) = std::mem::take(&mut self.open)
            .into_iter()
            .partition(|(_, open)| open.delivery == Delivery::Kill);
        if others.is_empty() {
            return self.open = kills;
        }
        others.into_values().for_each(|open| self.finish(open.id, Err(error.clone())));
        // A sender cannot be made to forget a command.
        self.sender = Sender::new(SenderConfig::default());
        for open in kills.into_values() {
            self.open.insert(self.sender.send_urgent(open.request), open);
        }
    }

    /// A copy that came after a kill could start the motors again, as that of a mission's start does.
    fn stop_repeating(&mut self) {
        let repeated = self.open.values_mut().filter(|open| open.delivery == Delivery::Repeated);
        repeated.for_each(|open| open.delivery = Delivery::Once);
    }

    fn track(&mut self, ticket: Ticket, open: Open) {
        self.results.insert(open.id, None);
        self.open.insert(ticket, open);
    }

    fn finish(&mut self, id: Id, result: Result<Ack, Error>) {
        if let Some(slot) = self.results.get_mut(&id) {
            *slot = Some(result);
        }
    }
}

impl Session {
    pub fn send(&mut self, request: Request) -> Result<Id, Error> {
        let id = self.open_command(request, None)?;
        if let Some(step) = self.bindings.step_with_id(request.command.id) {
            self.flights.stop_if_asking_for(step);
        }
        Ok(id)
    }

    pub(super) fn open_command(
        &mut self,
        request: Request,
        flight: Option<Id>,
    ) -> Result<Id, Error> {
        // What cannot be sent is refused here, and does not look like a command that was lost.
        self.bindings.commands.encode(self.firmware()?, &request)?;
        self.output(Id::COMMANDS)?;
        let ticket = self.commands.sender.send(request).map_err(Error::Busy)?;
        let delivery = match (self.bindings.repetition_of)(request.command.id) {
            Repetition::Harmless => Delivery::Repeated,
            _ => Delivery::Once,
        };
        let id = self.new_id();
        self.commands.track(ticket, Open { id, request, delivery, flight });
        Ok(id)
    }

    pub fn kill(&mut self) -> Result<Id, Error> {
        self.flights.stop_all();
        self.commands.stop_repeating();
        let request = Request::new(self.bindings.kill, self.route.ok_or(Error::Closed)?);
        let (id, ticket) = (self.new_id(), self.commands.sender.send_urgent(request));
        self.commands.track(ticket, Open { id, request, delivery: Delivery::Kill, flight: None });
        Ok(id)
    }

    pub fn outcome(&mut self, id: Id) -> Option<Result<Ack, Error>> {
        self.commands.results.get_mut(&id)?.take()
    }

    pub(super) fn receive_acks(&mut self) {
        let Ok(firmware) = self.firmware() else { return };
        while let Ok(sample) = self.topics.queue(Id::ACKS).and_then(|queue| queue.take()) {
            let Ok(ack) = self.bindings.acks.decode(firmware, &sample) else { continue };
            let now = self.now();
            let is_for_flight = self.commands.sender.on_ack(ack, now).is_none()
                && ack.path == AckPath::Direct
                && self.route.is_some_and(|route| route.source() == ack.target);
            if let Some(step) = self.bindings.step_with_id(ack.command).filter(|_| is_for_flight) {
                self.flights.on_result(step, ack.result, now);
            }
        }
    }

    pub(super) fn transmit_commands(&mut self) {
        while let Some(event) = self.commands.sender.poll(self.now()) {
            // A copy that cannot be written counts as lost, and the outcome shows that.
            match event {
                Event::Transmit { ticket, request } => _ = self.transmit_copy(ticket, &request),
                Event::Finished { ticket, outcome } => self.on_outcome(ticket, outcome),
                _ => {}
            }
        }
    }

    pub(super) fn write_command(&mut self, request: &Request) -> Result<(), Error> {
        let payload = self.bindings.commands.encode(self.firmware()?, request)?;
        self.output(Id::COMMANDS)?.write(&payload)
    }

    fn transmit_copy(&mut self, ticket: Ticket, request: &Request) -> Result<(), Error> {
        let (now, open) = (self.now(), self.commands.open.get(&ticket).ok_or(Error::Closed)?);
        if open.flight.is_some_and(|flight| !self.flights.is_handing_over(flight, now)) {
            return Ok(());
        }
        match open.delivery {
            Delivery::Once if request.confirmation != Some(0) => Ok(()),
            Delivery::Once | Delivery::Repeated => self.write_command(request),
            Delivery::Kill => {
                self.write_kill(request);
                Ok(())
            }
        }
    }

    fn on_outcome(&mut self, ticket: Ticket, outcome: Outcome) {
        let Some(open) = self.commands.open.remove(&ticket) else { return };
        let id = open.request.command.id;
        let result = match outcome {
            Outcome::Acked(ack) if outcome.is_accepted() => Ok(ack),
            _ => Err(Error::Command { id, name: (self.bindings.name_of)(id), outcome }),
        };
        match open.flight {
            Some(flight) if result.is_ok() => self.flights.complete_hand_over(flight),
            Some(flight) => self.flights.cancel_hand_over(flight, self.now()),
            None => {}
        }
        self.commands.finish(open.id, result);
    }
}
