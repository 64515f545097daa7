//! Decides whether a message of another firmware translates safely, and which fields are lost.

use std::collections::HashMap;

use super::changes;
use super::errors::DefinitionErrors;
use crate::Diagnostics;
use crate::common::CollectVec;
use crate::model::{
    Assignment, Case, Conversion, Direction, Dropped, Form, MessageId, Model, ReleaseMatch, Route,
    Steps,
};
use crate::resolve::history::MessageReleases;
use crate::resolve::releases::ReleaseTable;
use crate::resolve::routes;
use crate::resolve::steps::{
    BothWays, FirmwarePlanner, FirmwareStep, Heuristics, PlanError, nested_pairs,
};
use crate::rules::{Rules, StepSource};

/// What is known of one firmware's definitions as a whole.
pub struct FirmwareInfo {
    pub release: ReleaseMatch,
    pub errors: DefinitionErrors,
}

/// The planner of forms, which caches its result for each pair of messages.
pub struct Forms<'a> {
    model: &'a Model,
    planner: &'a FirmwarePlanner<'a>,
    rules: &'a Rules,
    table: &'a ReleaseTable,
    /// What is known of each firmware, keyed by its name. The key of our own is `None`.
    pub firmwares: &'a HashMap<Option<String>, FirmwareInfo>,
    /// What prevents each direction, keyed by their message and ours.
    hazards: HashMap<[MessageId; 2], BothWays<Option<PlanError>>>,
    pub steps: Steps,
    pub cases: HashMap<[MessageId; 2], Vec<Case>>,
}

impl<'a> Forms<'a> {
    pub fn new(
        model: &'a Model,
        planner: &'a FirmwarePlanner<'a>,
        rules: &'a Rules,
        table: &'a ReleaseTable,
        firmwares: &'a HashMap<Option<String>, FirmwareInfo>,
    ) -> Self {
        let (hazards, steps, cases) = (HashMap::new(), Steps::default(), HashMap::new());
        Self { model, planner, rules, table, firmwares, hazards, steps, cases }
    }

    /// Returns their form of our message, for a topic that runs in this direction.
    pub fn of(
        &mut self,
        theirs: MessageId,
        ours: MessageId,
        direction: Direction,
        diagnostics: &mut Diagnostics,
    ) -> Result<Form, PlanError> {
        let hazards = self.plan(theirs, ours, diagnostics);
        let (hazard, ends) = match direction {
            Direction::Out => (hazards.read, [theirs, ours]),
            Direction::In => (hazards.written, [ours, theirs]),
        };
        hazard.map_or(Ok(()), Err)?;
        let (route, warnings) = routes::of_step(self.model, &self.steps, ends);
        PlanError::first_of(&warnings).map_or(Ok(()), Err)?;
        let missing_fields = match direction {
            Direction::Out => self.unfilled(theirs, ours),
            Direction::In => self.dropped(&route),
        };
        let is_verbatim =
            self.is_verbatim(ends) && (direction == Direction::Out || !route.refuses_some);
        Ok(Form { theirs, ours, is_verbatim, missing_fields, route })
    }

    /// Plans the step and its nested steps, and returns the first error of each direction.
    fn plan(
        &mut self,
        theirs: MessageId,
        ours: MessageId,
        diagnostics: &mut Diagnostics,
    ) -> BothWays<Option<PlanError>> {
        if let Some(known) = self.hazards.get(&[theirs, ours]) {
            return known.clone();
        }
        let found = match self.step(theirs, ours, diagnostics) {
            Err(plan_error) => {
                BothWays { read: Some(plan_error.clone()), written: Some(plan_error) }
            }
            Ok(FirmwareStep { step, cases, hazards }) => {
                let mut found = BothWays {
                    read: PlanError::first_of(&hazards.read),
                    written: PlanError::first_of(&hazards.written),
                };
                let down =
                    step.down.iter().flat_map(nested_pairs).map(|[ours, theirs]| [theirs, ours]);
                for [theirs, ours] in step.up.iter().flat_map(nested_pairs).chain(down) {
                    let inner = self.plan(theirs, ours, diagnostics);
                    found = BothWays {
                        read: found.read.or(inner.read),
                        written: found.written.or(inner.written),
                    };
                }
                self.steps.insert(step);
                self.cases.extend([([theirs, ours], cases.read), ([ours, theirs], cases.written)]);
                found
            }
        };
        self.hazards.insert([theirs, ours], found.clone());
        found
    }

    pub fn step(
        &self,
        theirs: MessageId,
        ours: MessageId,
        diagnostics: &mut Diagnostics,
    ) -> Result<FirmwareStep, PlanError> {
        let message = &self.model[theirs];
        let enum_owners =
            message.fields.iter().filter_map(|field| Some(field.meaning.enumeration?.owner));
        let errors = &self.firmwares[&message.firmware].errors;
        [theirs]
            .into_iter()
            .chain(enum_owners)
            .find_map(|id| errors.of(&self.model[id]))
            .map_or(Ok(()), Err)?;

        let [theirs, ours] = [theirs, ours].map(|id| {
            let message = &self.model[id];
            MessageReleases::new(message, &self.firmwares[&message.firmware].release, self.table)
        });
        let rules = BothWays {
            read: changes::between(&theirs, &ours, self.rules)?,
            written: changes::between(&ours, &theirs, self.rules)?,
        };
        for field in rules.read.fields.iter().flat_map(|rule| &rule.body.fields) {
            if let StepSource::Expression(expression) = &field.value.source
                && (expression.form.passes_source || !expression.form.calls.is_empty())
            {
                return Err(PlanError {
                    span: field.span.clone(),
                    cause: format!(
                        "the expression for `{}` needs a type that only our own messages have",
                        field.value.name
                    ),
                    help:
                        "read only fields of `source`, which are plain numbers in another firmware"
                            .to_owned(),
                });
            }
        }
        // The preset knows every rename between two of PX4's own layouts, so guessing is needless.
        let heuristics = if theirs.has_px4_layout && ours.has_px4_layout && self.rules.has_preset()
        {
            Heuristics::Off
        } else {
            Heuristics::On
        };
        self.planner.plan(theirs.message, ours.message, &rules, heuristics, diagnostics)
    }

    fn assignments(&self, [from, to]: [MessageId; 2]) -> &[Assignment] {
        self.steps.assignments(from, to).unwrap_or_default()
    }

    fn is_verbatim(&self, ends: [MessageId; 2]) -> bool {
        let is_kept = |(index, assignment): (usize, &Assignment)| {
            let Assignment::Copy { copy, .. } = assignment else { return false };
            let is_plain = match &copy.conversion {
                Conversion::Number(numbers) => numbers.is_plain(),
                Conversion::Message { from, to } => self.is_verbatim([*from, *to]),
            };
            is_plain && copy.source.field == index && copy.guard.is_none()
        };
        self.model[ends[0]].layout.hash == self.model[ends[1]].layout.hash
            && self.cases[&ends].is_empty()
            && self.assignments(ends).iter().enumerate().all(is_kept)
    }

    /// Returns the paths of our fields that get no value when their message is read.
    fn unfilled(&self, theirs: MessageId, ours: MessageId) -> Vec<String> {
        let mut paths = Vec::new();
        for (assignment, field) in
            self.assignments([theirs, ours]).iter().zip(&self.model[ours].fields)
        {
            paths.extend(matches!(assignment, Assignment::Default).then(|| field.name.clone()));
            if let Assignment::Copy { copy, fill: None } = assignment {
                let tail = self.model[theirs].fields[copy.source.field].count()..field.count();
                paths.extend(
                    (!tail.is_empty() && !field.is_string())
                        .then(|| format!("{}[{tail:?}]", field.name)),
                );
            }
            if let Some([theirs, ours]) = nested_pairs(assignment).next() {
                paths.extend(
                    self.unfilled(theirs, ours)
                        .iter()
                        .map(|inner| format!("{}.{inner}", field.name)),
                );
            }
        }
        paths
    }

    /// Returns the paths of our fields that are lost when their message is written.
    fn dropped(&self, route: &Route) -> Vec<String> {
        let name = |field: usize| &self.model[route.versions[0]].fields[field].name;
        let paths = route.dropped.iter().flatten().flat_map(|dropped| match dropped {
            Dropped::Field(field) => vec![name(*field).clone()],
            Dropped::Elements(field, elements) => vec![format!("{}[{elements:?}]", name(*field))],
            Dropped::Within(field, nested) => self
                .dropped(nested)
                .iter()
                .map(|inner| format!("{}.{inner}", name(*field)))
                .collect_vec(),
        });
        paths.collect_vec()
    }
}
