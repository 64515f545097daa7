//! Tracks one command from its first transmission to its outcome.

use core::time::Duration;

use super::peripherals::Peripherals;
use super::{Event, Outcome, SenderConfig, Ticket, matching};
use crate::command::{Ack, Cancel, CommandResult, Form, Request};

/// The state of one command that a sender has accepted.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exchange {
    pub ticket: Ticket,
    request: Request,
    /// How many times the command has been transmitted, in either form.
    sent: u8,
    /// The state of the re-sends of the command or of its cancel, while there are any.
    retry: Option<Retry>,
    /// When to give up on a command in progress.
    stalls_at: Option<Duration>,
    is_cancelled: bool,
    has_changed_form: bool,
    /// An ack that becomes the outcome only if the tries run out without a better one.
    fallback: Option<Ack>,
    peripherals: Peripherals,
    /// The event that the next poll reports.
    pending_event: Option<Event>,
    /// The oldest command that held this slot and whose end has not been reported yet. All commands
    /// between that one and this one ended as `Replaced`.
    predecessor: Option<(Ticket, Outcome)>,
    late_ack_window: LateAckWindow,
}

/// The time in which an ack may be a late answer to an earlier command with the same id. Only an
/// urgent command has such a window, which starts with its first transmission.
#[derive(Clone, Copy, Debug)]
enum LateAckWindow {
    None,
    NotStarted,
    Until(Duration),
}

#[derive(Clone, Copy, Debug)]
struct Retry {
    tries: u8,
    due: Duration,
    /// Whether the last try has been transmitted.
    is_exhausted: bool,
}

impl Retry {
    const NOW: Option<Self> = Some(Self { tries: 0, due: Duration::ZERO, is_exhausted: false });
}

impl Exchange {
    pub fn new(ticket: Ticket, request: Request) -> Self {
        Self {
            ticket,
            request,
            sent: 0,
            retry: Retry::NOW,
            stalls_at: None,
            is_cancelled: false,
            has_changed_form: false,
            fallback: None,
            peripherals: Peripherals::default(),
            pending_event: None,
            predecessor: None,
            late_ack_window: LateAckWindow::None,
        }
    }

    /// Returns the exchange that takes over this slot. It first reports how this exchange ended.
    pub fn succeeded_by(self, request: Request) -> Self {
        let outcome = match self.pending_event {
            Some(Event::Finished { outcome, .. }) => outcome,
            _ => Outcome::Replaced,
        };
        let predecessor = self.predecessor.or(Some((self.ticket, outcome)));
        Self { predecessor, ..Self::new(self.ticket.successor(), request) }
    }

    pub fn with_late_ack_window(self) -> Self {
        Self { late_ack_window: LateAckWindow::NotStarted, ..self }
    }

    pub fn is_urgent(&self) -> bool {
        !matches!(self.late_ack_window, LateAckWindow::None)
    }

    pub fn finish_as_replaced(&mut self) {
        self.pending_event = Some(self.finish(Outcome::Replaced));
    }

    /// Returns whether this command is still open, and has the same id as `other` and a target in
    /// common.
    pub fn conflicts_with(&self, other: &Request) -> bool {
        !self.is_settled()
            && self.request.command.id == other.command.id
            && self.request.route.target().overlaps(other.route.target())
    }

    pub fn would_share_acks(&self, other: &Request) -> bool {
        self.conflicts_with(other) && self.request.route.source() == other.route.source()
    }

    pub fn is_answered_by(&self, ack: &Ack) -> bool {
        self.sent > 0 && !self.is_settled() && matching::answers(ack, &self.request)
    }

    /// Returns the time at which [`advance`](Self::advance) must be called next.
    pub fn due(&self) -> Duration {
        let event_due =
            (self.pending_event.is_some() || self.predecessor.is_some()).then_some(Duration::ZERO);
        let retry = self.retry.map(|retry| match retry.is_exhausted {
            true => retry.due.max(self.peripherals.busy_until()),
            false => retry.due,
        });
        [event_due, retry, self.stalls_at].into_iter().flatten().min().unwrap_or_default()
    }

    pub fn cancel(&mut self) {
        if self.sent == 0 {
            self.pending_event = Some(self.finish(Outcome::Withdrawn));
        } else if !self.is_cancelled {
            self.is_cancelled = true;
            self.retry = Retry::NOW;
        }
    }

    pub fn on_ack(&mut self, ack: Ack, now: Duration, config: &SenderConfig) {
        let may_be_late = matches!(self.late_ack_window, LateAckWindow::Until(end) if now < end);
        let stalls_at = now.saturating_add(config.progress_timeout);
        // A camera that answers a broadcast does not speak for the autopilot.
        let is_secondary = self.request.route.target_component == 0 && ack.is_from_peripheral();
        match (ack.result, ack.result.wanted_form()) {
            (_, Some(form)) if !is_secondary => self.on_wrong_form(ack, form, may_be_late),
            (_, None) if may_be_late => {}
            (CommandResult::Accepted, _) => self.settle(ack),
            _ if is_secondary => self.on_peripheral_ack(ack, stalls_at),
            (CommandResult::InProgress, _) => {
                self.stalls_at = Some(stalls_at);
                self.retry = self.retry.filter(|retry| self.is_cancelled && !retry.is_exhausted);
                self.report_progress(&ack);
            }
            _ => self.settle(ack),
        }
    }

    fn on_peripheral_ack(&mut self, ack: Ack, stalls_at: Duration) {
        let is_autopilot_in_progress = self.stalls_at.is_some();
        match ack.result {
            _ if is_autopilot_in_progress => {}
            CommandResult::InProgress => {
                self.peripherals.on_progress(&ack, stalls_at);
                self.report_progress(&ack);
            }
            _ => self.peripherals.on_failure(ack),
        }
    }

    fn on_wrong_form(&mut self, ack: Ack, wanted: Form, may_be_late: bool) {
        if self.may_change_to(wanted) {
            self.change_to(wanted);
        } else if may_be_late || self.has_changed_form && self.request.form == wanted {
            // This is most likely a late answer to an earlier packet.
            self.fallback = Some(ack);
        } else {
            self.settle(ack);
        }
    }

    fn may_change_to(&self, form: Form) -> bool {
        !(self.has_changed_form || self.request.form == form || self.is_cancelled)
    }

    fn change_to(&mut self, form: Form) {
        self.request.form = form;
        self.has_changed_form = true;
        self.stalls_at = None;
        self.retry = Retry::NOW;
    }

    fn report_progress(&mut self, ack: &Ack) {
        self.pending_event = Some(Event::Progress { ticket: self.ticket, percent: ack.percent() });
    }

    fn settle(&mut self, ack: Ack) {
        self.pending_event = Some(self.finish(Outcome::Acked(ack)));
    }

    /// Takes the step that is [`due`](Self::due), and returns its event.
    pub fn advance(&mut self, now: Duration, config: &SenderConfig) -> Event {
        if let Some((ticket, outcome)) = self.predecessor {
            let next = ticket.successor();
            self.predecessor = (next != self.ticket).then_some((next, Outcome::Replaced));
            return Event::Finished { ticket, outcome };
        }
        if let Some(event) = self.pending_event.take() {
            return event;
        }
        let Some(retry) = self.retry.filter(|retry| retry.due <= now) else {
            return self.finish(Outcome::Stalled);
        };
        if !retry.is_exhausted {
            return self.try_again(retry.tries, now, config);
        }
        match (self.fallback, self.peripherals.wanted_form()) {
            (Some(ack), _) => self.finish(Outcome::Acked(ack)),
            (None, Some(form)) if self.may_change_to(form) => {
                self.change_to(form);
                self.try_again(0, now, config)
            }
            (None, _) => self.finish(self.peripherals.outcome()),
        }
    }

    fn try_again(&mut self, earlier_tries: u8, now: Duration, config: &SenderConfig) -> Event {
        let tries = earlier_tries.saturating_add(1);
        let limit = self.request.tries.filter(|_| !self.is_cancelled).unwrap_or(config.tries);
        let is_exhausted = tries >= limit;
        // An operation that cannot be cancelled keeps running, so after the last cancel the sender
        // waits for its result instead of timing out.
        let waits_for_operation = is_exhausted && self.stalls_at.is_some();
        let due = now.saturating_add(config.ack_timeout);
        self.retry = (!waits_for_operation).then_some(Retry { tries, due, is_exhausted });
        if let LateAckWindow::NotStarted = self.late_ack_window {
            self.late_ack_window = LateAckWindow::Until(now.saturating_add(config.late_ack_window));
        }
        self.transmit()
    }

    fn transmit(&mut self) -> Event {
        let Self { ticket, request, .. } = *self;
        if self.is_cancelled {
            let cancel = Cancel { command: request.command.id, route: request.route };
            return Event::TransmitCancel { ticket, cancel };
        }
        let confirmation = Some(self.sent);
        self.sent = self.sent.saturating_add(1);
        Event::Transmit { ticket, request: Request { confirmation, ..request } }
    }

    fn finish(&self, outcome: Outcome) -> Event {
        Event::Finished { ticket: self.ticket, outcome }
    }

    pub fn is_settled(&self) -> bool {
        matches!(self.pending_event, Some(Event::Finished { .. }))
    }
}
