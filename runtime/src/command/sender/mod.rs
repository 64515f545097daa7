//! The sending side of the command protocol, which transmits commands and waits for their acks.
//!
//! An *exchange* is one command with its re-sends and acks. It is *open* until it has an outcome. A
//! *peripheral* is any component other than the autopilot, such as a camera.

mod config;
mod event;
mod exchange;
mod matching;
mod peripherals;

use core::time::Duration;

pub use config::SenderConfig;
pub use event::{Event, Outcome, SendError, Ticket};
use exchange::Exchange;

use super::{Ack, Request};

/// Delivers up to `N` commands at once. Each ends in exactly one [`Event::Finished`].
///
/// After each call of another method, call [`poll`](Self::poll) until it returns `None`. Call it
/// again at [`next_deadline`](Self::next_deadline).
#[derive(Clone, Debug)]
pub struct Sender<const N: usize = 4> {
    config: SenderConfig,
    exchanges: [Option<Exchange>; N],
    next_ticket: u64,
}

impl<const N: usize> Default for Sender<N> {
    fn default() -> Self {
        Self::new(SenderConfig::default())
    }
}

impl<const N: usize> Sender<N> {
    /// Creates a sender with no open commands.
    pub const fn new(config: SenderConfig) -> Self {
        Self { config, exchanges: [None; N], next_ticket: 0 }
    }

    /// Accepts a command for delivery. The next [`poll`](Self::poll) asks you to transmit it.
    pub fn send(&mut self, request: impl Into<Request>) -> Result<Ticket, SendError> {
        let request = request.into();
        if let Some(pending) = self.open().find(|exchange| exchange.would_share_acks(&request)) {
            return Err(SendError::Pending(pending.ticket));
        }
        let free = self.exchanges.iter_mut().find(|slot| slot.is_none()).ok_or(SendError::Full)?;
        let ticket = Ticket::new(self.next_ticket);
        self.next_ticket += 1;
        *free = Some(Exchange::new(ticket, request));
        Ok(ticket)
    }

    /// Accepts a command even if other commands are in its way. Use it for a kill, which must go
    /// out while an arm command still awaits its ack.
    ///
    /// Each open command with the same id and target ends as [`Outcome::Replaced`] and is not sent
    /// again. If there is no such command and the sender is full, another command is replaced: the
    /// oldest that is not urgent or, if all are urgent, the oldest.
    ///
    /// An ack does not say which of two commands with one id it answers. So this one is re-sent
    /// throughout [`late_ack_window`](SenderConfig::late_ack_window), and only a later ack settles
    /// it. If its tries run out sooner, it ends as [`Outcome::TimedOut`].
    pub fn send_urgent(&mut self, request: impl Into<Request>) -> Ticket {
        const { assert!(N > 0, "a sender needs room for one command") };
        let request = request.into();
        self.open_mut()
            .filter(|open| open.conflicts_with(&request))
            .for_each(Exchange::finish_as_replaced);
        let eviction_cost = |slot: &Option<Exchange>| {
            slot.map(|open| (!open.is_settled(), open.is_urgent(), open.ticket))
        };
        let cheapest =
            (0..N).min_by_key(|&index| eviction_cost(&self.exchanges[index])).unwrap_or(0);
        let slot = &mut self.exchanges[cheapest];
        let exchange = match *slot {
            Some(open) => open.succeeded_by(request),
            None => Exchange::new(Ticket::new(self.next_ticket), request),
        };
        self.next_ticket += 1;
        slot.insert(exchange.with_late_ack_window()).ticket
    }

    /// Stops re-sending a command and asks its receiver to stop. Returns whether it was open.
    ///
    /// The command may finish all the same. Its outcome says whether it did.
    pub fn cancel(&mut self, ticket: Ticket) -> bool {
        let found = self.open_mut().find(|exchange| exchange.ticket == ticket);
        found.map(Exchange::cancel).is_some()
    }

    /// Handles an ack that arrived. Any event that follows comes out of [`poll`](Self::poll).
    ///
    /// Returns the command that it answers. An ack that is meant for others is ignored, and so is
    /// one without a source that could answer commands to several targets.
    ///
    /// A command to all components is settled by the first that accepts it, or by any final result
    /// of the autopilot. Another component's progress does not stop the re-sends, and its failure
    /// counts only if the autopilot stays silent through all of them.
    pub fn on_ack(&mut self, ack: impl Into<Ack>, now: Duration) -> Option<Ticket> {
        let ack = ack.into();
        let config = self.config;
        let mut answered = self.open_mut().filter(|exchange| exchange.is_answered_by(&ack));
        let (Some(exchange), None) = (answered.next(), answered.next()) else { return None };
        exchange.on_ack(ack, now, &config);
        Some(exchange.ticket)
    }

    /// Returns the next event that is due, taking the oldest command first.
    pub fn poll(&mut self, now: Duration) -> Option<Event> {
        let due = |slot: &&mut Option<Exchange>| slot.is_some_and(|open| open.due() <= now);
        let slots = self.exchanges.iter_mut().filter(due);
        let slot = slots.min_by_key(|slot| slot.map(|open| open.ticket))?;
        let exchange = slot.as_mut()?;
        let event = exchange.advance(now, &self.config);
        if matches!(event, Event::Finished { ticket, .. } if ticket == exchange.ticket) {
            *slot = None;
        }
        Some(event)
    }

    /// Returns when [`poll`](Self::poll) next has an event, or `None` if no command is open.
    pub fn next_deadline(&self) -> Option<Duration> {
        self.open().map(Exchange::due).min()
    }

    fn open(&self) -> impl Iterator<Item = &Exchange> {
        self.exchanges.iter().flatten()
    }

    fn open_mut(&mut self) -> impl Iterator<Item = &mut Exchange> {
        self.exchanges.iter_mut().flatten()
    }
}
