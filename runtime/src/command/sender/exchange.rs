//! The life of one command, from its first transmission to its outcome.

use core::time::Duration;

use super::{Event, Outcome, SenderConfig, Ticket};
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
        }
    }

    pub fn would_share_acks(&self, other: &Request) -> bool {
        !self.is_settled()
            && self.request.command.id == other.command.id
            && self.request.route.source() == other.route.source()
            && self.request.route.target().overlaps(other.route.target())
    }

    pub fn is_answered_by(&self, ack: &Ack) -> bool {
        let route = self.request.route;
        self.sent > 0
            && !self.is_settled()
            && ack.command == self.request.command.id
            && ack.target.reaches(route.source())
            && ack.source.is_none_or(|source| route.target().reaches(source))
    }

    pub fn due(&self) -> Duration {
        let news = self.news.map(|_| Duration::ZERO);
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
        match ack.result {
            CommandResult::InProgress => {
                self.stalls_at = Some(now.saturating_add(config.progress_timeout));
                let has_cancels_left = |repeat: &Repeat| repeat.tries < config.tries.max(1);
                self.repeat = self.repeat.filter(|_| self.is_cancelled).filter(has_cancels_left);
                self.news = Some(Event::Progress { ticket: self.ticket, percent: ack.percent() });
            }
            CommandResult::CommandIntOnly => self.on_wrong_form(ack, Form::Int),
            CommandResult::CommandLongOnly => self.on_wrong_form(ack, Form::Long),
            _ => self.news = Some(self.finish(Outcome::Acked(ack))),
        }
    }

    fn on_wrong_form(&mut self, ack: Ack, wanted: Form) {
        let has_wanted_form = self.request.form == wanted;
        if self.has_changed_form && has_wanted_form {
            // Most likely a late answer to the first form. It counts only if nothing else comes.
            self.fallback = Outcome::Acked(ack);
        } else if self.has_changed_form || has_wanted_form || self.is_cancelled {
            self.news = Some(self.finish(Outcome::Acked(ack)));
        } else {
            self.request.form = wanted;
            self.has_changed_form = true;
            self.stalls_at = None;
            self.repeat = Repeat::NOW;
        }
    }

    /// Does what is [`due`](Self::due).
    pub fn advance(&mut self, now: Duration, config: &SenderConfig) -> Event {
        if let Some(news) = self.news.take() {
            return news;
        }
        let Some(repeat) = self.repeat.filter(|repeat| repeat.due <= now) else {
            return self.finish(Outcome::Stalled);
        };
        let tries = repeat.tries.saturating_add(1);
        if repeat.tries >= config.tries.max(1) {
            return self.finish(self.fallback);
        }
        // An operation that cannot be cancelled goes on, so its last cancel sets no deadline.
        let waits_for_operation = tries >= config.tries && self.stalls_at.is_some();
        let due = now.saturating_add(config.ack_timeout);
        self.repeat = (!waits_for_operation).then_some(Repeat { tries, due });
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

    fn is_settled(&self) -> bool {
        matches!(self.news, Some(Event::Finished { .. }))
    }
}
