//! Collects the answers of components other than the autopilot to a broadcast command.
//!
//! These answers decide the outcome only if the autopilot has answered none of the tries.

use core::time::Duration;

use super::Outcome;
use crate::command::{Ack, Address, Form};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Peripherals {
    /// The latest final result. A refusal does not replace the result of a component that started
    /// the command.
    answer: Option<Ack>,
    /// The form in which a peripheral has asked to get the command.
    wanted_form: Option<Form>,
    operation: Option<Operation>,
}

/// The command as it runs on the peripherals that have reported progress.
#[derive(Clone, Copy, Debug)]
struct Operation {
    /// The first peripheral that reported progress, if its ack has a source.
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

    /// Records a final result other than success.
    pub fn on_failure(&mut self, ack: Ack) {
        self.wanted_form = ack.result.wanted_form().or(self.wanted_form);
        // A refusal does not end the operation, because a busy camera may refuse a re-send of the
        // very command that it is running.
        if !ack.result.is_refusal() {
            self.operation.take_if(|operation| {
                !operation.has_several_sources && operation.source == ack.source
            });
            self.answer = Some(ack);
        } else if !self.has_begun() {
            self.answer = Some(ack);
        }
    }

    /// Returns the time until which a peripheral may still report a result.
    pub fn busy_until(&self) -> Duration {
        self.operation.map_or(Duration::ZERO, |operation| operation.stalls_at)
    }

    /// Returns the form to try next. There is none if any peripheral has started the command.
    pub fn wanted_form(&self) -> Option<Form> {
        self.wanted_form.filter(|_| !self.has_begun())
    }

    /// Returns the outcome of the command if no further ack arrives.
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
