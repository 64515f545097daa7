//! What components other than the autopilot have answered to a command for all.
//!
//! It counts only once the autopilot has had every try and has stayed silent.

use core::time::Duration;

use super::Outcome;
use crate::command::{Ack, Address, Form};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Peripherals {
    /// The latest final result. A refusal does not replace the result of one that began.
    answer: Option<Ack>,
    /// The form in which one of them would take the command.
    wanted_form: Option<Form>,
    operation: Option<Operation>,
}

/// One or more of them have reported progress.
#[derive(Clone, Copy, Debug)]
struct Operation {
    /// The first that did, if its ack says.
    source: Option<Address>,
    has_several_sources: bool,
    stalls_at: Duration,
}

impl Peripherals {
    pub fn on_progress(&mut self, ack: &Ack, stalls_at: Duration) {
        let first = Operation { source: ack.source, has_several_sources: false, stalls_at };
        let operation = self.operation.get_or_insert(first);
        operation.has_several_sources |= operation.source != ack.source;
        operation.stalls_at = stalls_at;
    }

    /// Takes any final result but success.
    pub fn on_failure(&mut self, ack: Ack) {
        self.wanted_form = ack.result.wanted_form().or(self.wanted_form);
        // A refusal ends no work, since a busy camera may refuse a re-send of what it is doing.
        if !ack.result.is_refusal() {
            self.operation.take_if(|operation| {
                !operation.has_several_sources && operation.source == ack.source
            });
            self.answer = Some(ack);
        } else if !self.has_begun() {
            self.answer = Some(ack);
        }
    }

    /// Until when one of them may yet finish.
    pub fn busy_until(&self) -> Duration {
        self.operation.map_or(Duration::ZERO, |operation| operation.stalls_at)
    }

    /// The form to try next. There is none if the command has run anywhere.
    pub fn wanted_form(&self) -> Option<Form> {
        self.wanted_form.filter(|_| !self.has_begun())
    }

    /// How the command ends if nothing more comes.
    pub fn outcome(&self) -> Outcome {
        match (self.answer, self.operation) {
            (Some(ack), operation) if operation.is_none() || !ack.result.is_refusal() => {
                Outcome::Acked(ack)
            }
            (_, Some(_)) => Outcome::Stalled,
            (_, None) => Outcome::TimedOut,
        }
    }

    fn has_begun(&self) -> bool {
        self.operation.is_some() || self.answer.is_some_and(|ack| !ack.result.is_refusal())
    }
}
