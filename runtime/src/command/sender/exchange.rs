//! The life of one command, from its first transmission to its outcome.

use core::time::Duration;

use super::{Event, Outcome, SenderConfig, Ticket, matching};
use crate::command::{Ack, Cancel, CommandResult, Form, Request};

#[derive(Clone, Copy, Debug)]
pub(super) struct Exchange {
    pub ticket: Ticket,
    request: Request,
    /// Transmissions of the command so far, in either form.
    sent: u8,
    /// What is being repeated, if anything.
    repeat: Option<Repeat>,
    /// When to give up on a command in progress.
    stalls_at: Option<Duration>,
    is_cancelled: bool,
    has_changed_form: bool,
    /// The outcome if the tries run out.
    fallback: Outcome,
    /// What the user has yet to hear.
    news: Option<Event>,
    /// The oldest command that held this slot and has yet to be reported. Any later were replaced.
    predecessor: Option<(Ticket, Outcome)>,
    doubt: Doubt,
}

/// Whether an ack could be a late one for an earlier command with the same id.
#[derive(Clone, Copy, Debug)]
enum Doubt {
    None,
    FromFirstTransmission,
    Until(Duration),
}

#[derive(Clone, Copy, Debug)]
struct Repeat {
    tries: u8,
    due: Duration,
}

impl Repeat {
    const NOW: Option<Self> = Some(Self { tries: 0, due: Duration::ZERO });
}

impl Exchange {
    pub fn new(ticket: Ticket, request: Request) -> Self {
        Self {
            ticket,
            request,
            sent: 0,
            repeat: Repeat::NOW,
            stalls_at: None,
            is_cancelled: false,
            has_changed_form: false,
            fallback: Outcome::TimedOut,
            news: None,
            predecessor: None,
            doubt: Doubt::None,
        }
    }

    /// The exchange that takes over this one's slot, and reports its end first.
    pub fn succeeded_by(self, request: Request) -> Self {
        let outcome = match self.news {
            Some(Event::Finished { outcome, .. }) => outcome,
            _ => Outcome::Replaced,
        };
        let predecessor = self.predecessor.or(Some((self.ticket, outcome)));
        Self { predecessor, ..Self::new(self.ticket.successor(), request) }
    }

    pub fn doubting_acks(self) -> Self {
        Self { doubt: Doubt::FromFirstTransmission, ..self }
    }

    pub fn is_urgent(&self) -> bool {
        !matches!(self.doubt, Doubt::None)
    }

    pub fn give_way(&mut self) {
        self.news = Some(self.finish(Outcome::Replaced));
    }

    pub fn is_rival_of(&self, other: &Request) -> bool {
        !self.is_settled()
            && self.request.command.id == other.command.id
            && self.request.route.target().overlaps(other.route.target())
    }

    pub fn would_share_acks(&self, other: &Request) -> bool {
        self.is_rival_of(other) && self.request.route.source() == other.route.source()
    }

    pub fn is_answered_by(&self, ack: &Ack) -> bool {
        self.sent > 0 && !self.is_settled() && matching::answers(ack, &self.request)
    }

    pub fn due(&self) -> Duration {
        let news = (self.news.is_some() || self.predecessor.is_some()).then_some(Duration::ZERO);
        let times = [news, self.repeat.map(|repeat| repeat.due), self.stalls_at];
        times.into_iter().flatten().min().unwrap_or_default()
    }

    pub fn cancel(&mut self) {
        if self.sent == 0 {
            self.news = Some(self.finish(Outcome::Withdrawn));
        } else if !self.is_cancelled {
            self.is_cancelled = true;
            self.repeat = Repeat::NOW;
        }
    }

    pub fn on_ack(&mut self, ack: Ack, now: Duration, config: &SenderConfig) {
        let is_doubted = matches!(self.doubt, Doubt::Until(end) if now < end);
        match ack.result {
            CommandResult::CommandIntOnly => self.on_wrong_form(ack, Form::Int, is_doubted),
            CommandResult::CommandLongOnly => self.on_wrong_form(ack, Form::Long, is_doubted),
            _ if is_doubted => {}
            CommandResult::InProgress => {
                self.stalls_at = Some(now.saturating_add(config.progress_timeout));
                let has_cancels_left = |repeat: &Repeat| repeat.tries < config.tries.max(1);
                self.repeat = self.repeat.filter(|_| self.is_cancelled).filter(has_cancels_left);
                self.news = Some(Event::Progress { ticket: self.ticket, percent: ack.percent() });
            }
            _ if self.may_yet_be_accepted_despite(&ack) => self.fallback = Outcome::Acked(ack),
            _ => self.news = Some(self.finish(Outcome::Acked(ack))),
        }
    }

    fn on_wrong_form(&mut self, ack: Ack, wanted: Form, is_doubted: bool) {
        let has_wanted_form = self.request.form == wanted;
        if !(self.has_changed_form || has_wanted_form || self.is_cancelled) {
            self.request.form = wanted;
            self.has_changed_form = true;
            self.stalls_at = None;
            self.repeat = Repeat::NOW;
        } else if is_doubted || self.has_changed_form && has_wanted_form {
            // Most likely a late answer to an earlier packet. It counts only if nothing else comes.
            self.fallback = Outcome::Acked(ack);
        } else {
            self.news = Some(self.finish(Outcome::Acked(ack)));
        }
    }

    /// A camera that refuses a broadcast does not speak for the autopilot.
    fn may_yet_be_accepted_despite(&self, ack: &Ack) -> bool {
        self.request.route.target_component == 0
            && ack.is_from_peripheral()
            && ack.result.is_refusal()
    }

    /// Does what is [`due`](Self::due).
    pub fn advance(&mut self, now: Duration, config: &SenderConfig) -> Event {
        if let Some((ticket, outcome)) = self.predecessor {
            let next = ticket.successor();
            self.predecessor = (next != self.ticket).then_some((next, Outcome::Replaced));
            return Event::Finished { ticket, outcome };
        }
        if let Some(news) = self.news.take() {
            return news;
        }
        let Some(repeat) = self.repeat.filter(|repeat| repeat.due <= now) else {
            return self.finish(Outcome::Stalled);
        };
        let tries = repeat.tries.saturating_add(1);
        let limit = self.request.tries.filter(|_| !self.is_cancelled).unwrap_or(config.tries);
        if repeat.tries >= limit.max(1) {
            return self.finish(self.fallback);
        }
        // An operation that cannot be cancelled goes on, so its last cancel sets no deadline.
        let waits_for_operation = tries >= limit && self.stalls_at.is_some();
        let due = now.saturating_add(config.ack_timeout);
        self.repeat = (!waits_for_operation).then_some(Repeat { tries, due });
        if let Doubt::FromFirstTransmission = self.doubt {
            self.doubt = Doubt::Until(now.saturating_add(config.late_ack_window));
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
        matches!(self.news, Some(Event::Finished { .. }))
    }
}
