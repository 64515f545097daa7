//! The commands that await their acks.

use std::collections::BTreeMap;
use std::time::Duration;

use uorbgen_runtime::command::{
    Ack, AckPath, Event, Outcome, Repetition, Request, Sender, SenderConfig, Ticket,
};

use super::connection::Connection;
use super::flights::Flights;
use super::id::Id;
use crate::Error;

const MAX_OPEN_COMMANDS: usize = 16;

#[derive(Default)]
pub struct Commands {
    sender: Sender<MAX_OPEN_COMMANDS>,
    open: BTreeMap<Ticket, OpenCommand>,
    /// The result of each command that a caller still waits for, or `None` until the result is
    /// known.
    results: BTreeMap<Id, Option<Result<Ack, Error>>>,
}

struct OpenCommand {
    id: Id,
    request: Request,
    delivery: Delivery,
    /// The flight that this command hands over. The command is sent only while that flight lasts.
    flight: Option<Id>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Delivery {
    Repeated,
    /// Only the first copy is sent, but the ack may take as long as that of a repeated command.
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

    /// If the command `id` is a hand-over, stops repeating it and returns its flight.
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
        // A `Sender` cannot forget a command, so the kills move to a new `Sender`.
        self.sender = Sender::new(SenderConfig::default());
        for open in kills.into_values() {
            self.open.insert(self.sender.send_urgent(open.request), open);
        }
    }

    /// Queues a command. `flight` is given if the command hands that flight over.
    pub fn send(
        &mut self,
        id: Id,
        request: Request,
        flight: Option<Id>,
        connection: &mut Connection,
    ) -> Result<(), Error> {
        // A command that cannot be sent is refused here, so that it does not look like a lost one.
        connection.bindings.commands.encode(connection.firmware()?, &request)?;
        connection.output(Id::COMMANDS)?;
        let ticket = self.sender.send(request).map_err(Error::Busy)?;
        let delivery = match (connection.bindings.repetition_of)(request.command.id) {
            Repetition::Harmless => Delivery::Repeated,
            _ => Delivery::Once,
        };
        self.track(ticket, OpenCommand { id, request, delivery, flight });
        Ok(())
    }

    /// Queues a kill, and stops repeating all other commands. A later copy of a command such as
    /// `MISSION_START` could start the motors again.
    pub fn send_kill(&mut self, id: Id, request: Request) {
        let repeated = self.open.values_mut().filter(|open| open.delivery == Delivery::Repeated);
        repeated.for_each(|open| open.delivery = Delivery::Once);
        let ticket = self.sender.send_urgent(request);
        self.track(ticket, OpenCommand { id, request, delivery: Delivery::Kill, flight: None });
    }

    pub fn take_outcome(&mut self, id: Id) -> Option<Result<Ack, Error>> {
        self.results.get_mut(&id)?.take()
    }

    /// Passes each ack to the command that it answers, or else to the running flight.
    pub fn receive_acks(&mut self, connection: &mut Connection, flights: &mut Flights) {
        let Ok(firmware) = connection.firmware() else { return };
        while let Ok(sample) = connection.input(Id::ACKS).and_then(|queue| queue.take()) {
            let (bindings, now) = (&connection.bindings, connection.now());
            let Ok(ack) = bindings.acks.decode(firmware, &sample) else { continue };
            let is_for_flight = self.sender.on_ack(ack, now).is_none()
                && ack.path == AckPath::Direct
                && connection.last_route.is_some_and(|route| route.source() == ack.target);
            if let Some(step) = bindings.step_with_id(ack.command).filter(|_| is_for_flight) {
                flights.on_result(step, ack.result, now);
            }
        }
    }

    /// Sends the copies that are due, and records the outcome of each command that has finished.
    pub fn transmit(&mut self, connection: &mut Connection, flights: &mut Flights) {
        while let Some(event) = self.sender.poll(connection.now()) {
            match event {
                Event::Transmit { ticket, request } => {
                    self.transmit_copy(ticket, &request, connection, flights);
                }
                Event::Finished { ticket, outcome } => {
                    self.on_outcome(ticket, outcome, connection, flights);
                }
                _ => {}
            }
        }
    }

    fn transmit_copy(
        &self,
        ticket: Ticket,
        request: &Request,
        connection: &mut Connection,
        flights: &mut Flights,
    ) {
        let Some(open) = self.open.get(&ticket) else { return };
        if open.flight.is_some_and(|flight| !flights.is_handing_over(flight, connection.now())) {
            return;
        }
        match open.delivery {
            Delivery::Once if request.confirmation != Some(0) => {}
            // A copy that cannot be written counts as lost, which the outcome then reports.
            Delivery::Once | Delivery::Repeated => _ = connection.write_command(request),
            Delivery::Kill => {
                connection.endpoints.write_kill(&connection.bindings.commands, request)
            }
        }
    }

    fn on_outcome(
        &mut self,
        ticket: Ticket,
        outcome: Outcome,
        connection: &Connection,
        flights: &mut Flights,
    ) {
        let Some(open) = self.open.remove(&ticket) else { return };
        let id = open.request.command.id;
        let result = match outcome {
            Outcome::Acked(ack) if outcome.is_accepted() => Ok(ack),
            _ => Err(Error::Command { id, name: (connection.bindings.name_of)(id), outcome }),
        };
        match open.flight {
            Some(flight) if result.is_ok() => flights.complete_hand_over(flight),
            Some(flight) => flights.cancel_hand_over(flight, connection.now()),
            None => {}
        }
        self.finish(open.id, result);
    }

    fn track(&mut self, ticket: Ticket, open: OpenCommand) {
        self.results.insert(open.id, None);
        self.open.insert(ticket, open);
    }

    fn finish(&mut self, id: Id, result: Result<Ack, Error>) {
        if let Some(slot) = self.results.get_mut(&id) {
            *slot = Some(result);
        }
    }
}
