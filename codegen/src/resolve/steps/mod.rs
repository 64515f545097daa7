//! Planning the translation between each two neighbouring versions.

mod assignment;
mod review;
mod values;

use assignment::Planner;
pub use review::is_likely_rename;

use crate::model::{Assignment, Conversion, Message, Model, Step, Steps, VERSION_CONSTANT};
use crate::rules::{Rule, Rules, StepRule, Subject};
use crate::source::Span;
use crate::{Code, Diagnostics};

/// Why a step cannot be planned.
struct Obstacle {
    span: Span,
    cause: String,
    help: String,
}

pub fn with_steps(model: Model, rules: &Rules, diagnostics: &mut Diagnostics) -> Model {
    let mut planned = Vec::new();
    for older in model.messages() {
        let next = older.versions.iter().skip_while(|&&id| id != older.id).nth(1);
        let Some(newer) = next.and_then(|&id| model.get(id)) else { continue };
        let rules: Vec<_> =
            rules.steps.about(Subject { family: &older.family, version: None }).all().collect();
        let (upward, downward) = (between(&rules, older, newer), between(&rules, newer, older));
        let up = Planner::new(&model, older, newer, &upward, &downward);
        let down = Planner::new(&model, newer, older, &downward, &upward);
        match diagnostics.about(&older.name, |diagnostics| plan(up, down, diagnostics)) {
            Ok(step) => planned.push(step),
            Err(obstacle) => leave_out(older, newer, obstacle, diagnostics),
        }
    }
    let mut steps: Steps = planned.into_iter().collect();
    // A step that translates a nested message needs that message's steps, and others may need it.
    let first_gap = |steps: &Steps| {
        steps.iter().find_map(|step| {
            Some(([step.older, step.newer], missing_nested_step(&model, steps, step)?))
        })
    };
    while let Some(([older, newer], obstacle)) = first_gap(&steps) {
        steps.remove(older, newer);
        leave_out(&model[older], &model[newer], obstacle, diagnostics);
    }
    model.with_steps(steps)
}

fn between<'a>(
    rules: &[&'a Rule<StepRule>],
    from: &Message,
    to: &Message,
) -> Vec<&'a Rule<StepRule>> {
    let found = rules
        .iter()
        .filter(|rule| (Some(rule.body.from), Some(rule.body.to)) == (from.version, to.version));
    found.copied().inspect(|rule| rule.mark_matched()).collect()
}

fn plan(
    mut up: Planner<'_>,
    mut down: Planner<'_>,
    diagnostics: &mut Diagnostics,
) -> Result<Step, Obstacle> {
    let (older, newer) = (up.source, up.target);
    let (upward, downward) = (up.plan(diagnostics), down.plan(diagnostics));
    let skips_a_version = older.version.and_then(|version| version.checked_add(1)) != newer.version;
    if skips_a_version && !up.has_rules {
        return Err(Obstacle {
            span: version_span(older),
            cause: "the versions between them are missing".to_owned(),
            help: format!(
                "add their files, or accept the direct step with a table, even an empty one:\n{}",
                up.table()
            ),
        });
    }
    let step = Step { older: older.id, newer: newer.id, up: upward?, down: downward? };
    review::warn(&up, &down, &step, diagnostics);
    Ok(step)
}

fn version_span(message: &Message) -> Span {
    message
        .constants
        .named(VERSION_CONSTANT)
        .map_or_else(|| message.file.start(), |constant| constant.span.clone())
}

fn leave_out(older: &Message, newer: &Message, obstacle: Obstacle, diagnostics: &mut Diagnostics) {
    let problem =
        format!("no translation between `{}` and `{}`: {}", older.name, newer.name, obstacle.cause);
    diagnostics.about(&older.name, |diagnostics| {
        diagnostics.report(Code::StepLeftOut, obstacle.span, problem).help_with(obstacle.help);
    });
}

fn missing_nested_step(model: &Model, steps: &Steps, step: &Step) -> Option<Obstacle> {
    let older = &model[step.older];
    let mut assignments =
        step.up.iter().zip(&model[step.newer].fields).chain(step.down.iter().zip(&older.fields));
    assignments.find_map(|(assignment, field)| match *assignment {
        Assignment::Field { conversion: Conversion::Nested { from, to }, .. }
            if steps.route(&model[from].versions, from, to).is_none() =>
        {
            Some(Obstacle {
                span: field.span.clone(),
                cause: format!(
                    "there is none between `{}` and `{}`",
                    model[from].name, model[to].name
                ),
                help: "mend the step of the nested message first".to_owned(),
            })
        }
        _ => None,
    })
}
