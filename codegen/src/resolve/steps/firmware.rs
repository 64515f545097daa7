//! Plans the step between a message of another firmware and one of ours.

use super::conversions::Converter;
use super::direction::{Direction, PlanError};
use super::hints;
use super::tables::Unpaired;
use crate::Diagnostics;
use crate::compare::Comparer;
use crate::model::{Case, Message, Model, Step};
use crate::rules::{ConditionalField, Rule, StepRule};

/// What the rules say of one direction.
#[derive(Default)]
pub struct DirectionRules {
    /// The rules for whole fields. No two of them name the same field.
    pub fields: Vec<Rule<StepRule>>,
    /// The rules with `when`, in the order in which they are applied.
    pub cases: Vec<Rule<ConditionalField>>,
}

/// A value for each direction: reading from another firmware, and writing to it.
#[derive(Clone, Copy, Default)]
pub struct BothWays<T> {
    pub read: T,
    pub written: T,
}

/// Whether to warn of fields that look renamed and of constants that look renumbered.
#[derive(Clone, Copy, PartialEq)]
pub enum Heuristics {
    On,
    Off,
}

pub struct FirmwareStep {
    pub step: Step,
    pub cases: BothWays<Vec<Case>>,
    /// The warnings about values that each direction would misread.
    pub hazards: BothWays<Diagnostics>,
}

pub struct FirmwarePlanner<'a> {
    converters: BothWays<Converter<'a>>,
}

impl<'a> FirmwarePlanner<'a> {
    pub fn new(model: &'a Model) -> Self {
        let converter = |unpaired| Converter::new(Comparer::new(model, model), unpaired);
        let (read, written) = (converter(Unpaired::NoOtherMember), converter(Unpaired::Refused));
        Self { converters: BothWays { read, written } }
    }

    pub fn plan(
        &'a self,
        theirs: &'a Message,
        ours: &'a Message,
        rules: &BothWays<DirectionRules>,
        heuristics: Heuristics,
        diagnostics: &mut Diagnostics,
    ) -> Result<FirmwareStep, PlanError> {
        let up = Direction::new(theirs, ours, &ours.family, &self.converters.read);
        let down = Direction::new(ours, theirs, &ours.family, &self.converters.written);
        let [upward, downward] =
            [&rules.read, &rules.written].map(|direction| Vec::from_iter(&direction.fields));
        let sources_up = up.sources(&upward, &downward, diagnostics);
        let sources_down = down.sources(&downward, &upward, diagnostics);
        let step = Step {
            older: theirs.id,
            newer: ours.id,
            is_same_lineage: false,
            up: up.assignments(&sources_up, &sources_down)?,
            down: down.assignments(&sources_down, &sources_up)?,
        };
        hints::renamed_members(up, &step, diagnostics);
        if heuristics == Heuristics::On {
            hints::heuristics(up, &step, diagnostics);
        }
        let mut hazards = BothWays {
            read: hints::hazards(up, &step.up, &step.down),
            written: hints::hazards(down, &step.down, &step.up),
        };
        let cases = BothWays {
            read: up.cases(&rules.read, &rules.written, diagnostics),
            written: down.cases(&rules.written, &rules.read, diagnostics),
        };
        up.param_hazards(&cases.read, &mut hazards.read);
        down.param_hazards(&cases.written, &mut hazards.written);
        Ok(FirmwareStep { step, cases, hazards })
    }
}
