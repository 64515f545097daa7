//! Plans the translation between each two neighbouring versions of a message.
//!
//! A *step* is that translation in both *directions*: *up* to the newer version and *down* to the
//! older. Each direction has a *source* and a *target* message, and an *assignment* for each target
//! field. A rule's *mirror* is what it implies for the opposite direction, such as the reverse of a
//! rename. A *guard* tests for "no value" before a field is computed. A *hazard* is a warning that
//! a value would be misread, which rules out that direction between firmwares.

mod assignments;
mod cases;
mod conversions;
mod direction;
mod expressions;
mod firmware;
mod hints;
mod nested;
mod pairs;
mod params;
mod sources;
mod tables;

use conversions::Converter;
use direction::Direction;
pub use direction::PlanError;
pub use firmware::{BothWays, DirectionRules, FirmwarePlanner, FirmwareStep, Heuristics};
pub use nested::nested_pairs;
use pairs::VersionPair;
use tables::Unpaired;

use crate::common::CollectVec;
use crate::compare::Comparer;
use crate::model::{Message, Model, Step, Steps, VERSION_CONSTANT};
use crate::rules::{Rule, Rules, StepRule, Subject};
use crate::{Code, Diagnostics};

pub fn all(model: &Model, rules: &Rules, diagnostics: &mut Diagnostics) -> Steps {
    let converter = Converter::new(Comparer::new(model, model), Unpaired::KeepsNumber);
    let planned = pairs::all(model, rules).into_iter().filter_map(|pair| {
        let step = diagnostics
            .about(&pair.older.name, |diagnostics| pair.plan(&converter, rules, diagnostics));
        step.map_err(|plan_error| pair.leave_out(plan_error, diagnostics)).ok()
    });
    without_gaps(planned.collect(), model, diagnostics)
}

impl<'a> VersionPair<'a> {
    fn plan(
        self,
        converter: &'a Converter<'a>,
        rules: &Rules,
        diagnostics: &mut Diagnostics,
    ) -> Result<Step, PlanError> {
        let Self { older, newer, is_same_lineage } = self;
        let all = rules.steps.about(Subject { family: &newer.family, version: None });
        let between = |from: &Message, to: &Message| -> Vec<&Rule<StepRule>> {
            let matching = all.all().filter(|rule| {
                pairs::names(&rule.body.from, from, &newer.family)
                    && pairs::names(&rule.body.to, to, &newer.family)
            });
            matching.inspect(|rule| rule.mark_matched()).collect_vec()
        };
        let (upward, downward) = (between(older, newer), between(newer, older));
        let up = Direction::new(older, newer, &newer.family, converter);
        let down = Direction::new(newer, older, &newer.family, converter);
        let sources_up = up.sources(&upward, &downward, diagnostics);
        let sources_down = down.sources(&downward, &upward, diagnostics);
        let skips_a_version =
            older.version.and_then(|version| version.checked_add(1)) != newer.version;
        if skips_a_version && upward.is_empty() && downward.is_empty() {
            let declared = older.constants.named(VERSION_CONSTANT);
            return Err(PlanError {
                span: declared.map_or_else(|| older.file.start(), |constant| constant.span.clone()),
                cause: "the versions between them are missing".to_owned(),
                help: format!(
                    "add their files, or accept the direct step with a table, even an empty one:\n{}",
                    up.rules.header()
                ),
            });
        }
        let step = Step {
            older: older.id,
            newer: newer.id,
            is_same_lineage,
            up: up.assignments(&sources_up, &sources_down)?,
            down: down.assignments(&sources_down, &sources_up)?,
        };
        hints::report(up, down, &step, diagnostics);
        Ok(step)
    }

    fn leave_out(self, plan_error: PlanError, diagnostics: &mut Diagnostics) {
        let Self { older, newer, .. } = self;
        let problem = format!(
            "no translation between `{}` and `{}`: {}",
            older.name, newer.name, plan_error.cause
        );
        diagnostics.about(&older.name, |diagnostics| {
            diagnostics
                .report(Code::StepLeftOut, plan_error.span, problem)
                .help_with(plan_error.help);
        });
    }
}

/// Removes each step whose nested messages cannot be translated. This repeats until nothing
/// changes, because other steps may depend on a removed one.
fn without_gaps(mut steps: Steps, model: &Model, diagnostics: &mut Diagnostics) -> Steps {
    loop {
        let gaps = steps.iter().filter_map(|step| {
            let pair = VersionPair {
                older: &model[step.older],
                newer: &model[step.newer],
                is_same_lineage: step.is_same_lineage,
            };
            Some((pair, missing_nested_step(model, &steps, step)?))
        });
        let gaps = gaps.collect_vec();
        if gaps.is_empty() {
            return steps;
        }
        for (pair, plan_error) in gaps {
            steps.remove(pair.older.id, pair.newer.id);
            pair.leave_out(plan_error, diagnostics);
        }
    }
}

fn missing_nested_step(model: &Model, steps: &Steps, step: &Step) -> Option<PlanError> {
    let (up, down) = (
        step.up.iter().zip(&model[step.newer].fields),
        step.down.iter().zip(&model[step.older].fields),
    );
    up.chain(down).find_map(|(assignment, field)| {
        nested_pairs(assignment).find_map(|[from, to]| {
            steps.route(&model[from].versions, from, to).is_none().then(|| PlanError {
                span: field.span.clone(),
                cause: format!(
                    "there is none between `{}` and `{}`",
                    model[from].name, model[to].name
                ),
                help: "mend the step of the nested message first".to_owned(),
            })
        })
    })
}
