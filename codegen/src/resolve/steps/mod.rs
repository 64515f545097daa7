//! Planning the translation between each two neighbouring versions.

mod assignment;
mod review;
mod values;

use assignment::Planner;
pub use review::is_likely_rename;

use crate::model::{Assignment, Conversion, Message, MessageId, Model, Step, VERSION_CONSTANT};
use crate::rules::{Rule, Rules, StepRule, Subject};
use crate::source::Span;
use crate::{Code, Diagnostics};

/// Why a step cannot be planned.
struct Obstacle {
    span: Span,
    cause: String,
    help: String,
}

pub fn plan_all(
    model: &mut Model,
    innermost_first: &[MessageId],
    rules: &Rules,
    diagnostics: &mut Diagnostics,
) {
    let mut is_sound = vec![false; model.messages.len()];
    innermost_first.iter().for_each(|id| is_sound[id.0] = true);
    let mut planned = Vec::new();
    for older in &model.messages {
        let next = older.versions.iter().skip_while(|&&id| id != older.id).nth(1);
        let Some(newer) = next.map(|&id| &model[id]) else { continue };
        let rules = rules.steps.about(Subject { family: &older.family, version: None });
        let (upward, downward) = (between(&rules, older, newer), between(&rules, newer, older));
        let up = Planner::new(model, older, newer, &upward, &downward);
        let down = Planner::new(model, newer, older, &downward, &upward);
        match diagnostics.about(&older.name, |diagnostics| plan(up, down, diagnostics)) {
            Ok(step) if is_sound[older.id.0] && is_sound[newer.id.0] => {
                planned.push((older.id, step))
            }
            Ok(_) => {}
            Err(obstacle) => leave_out(older, newer, obstacle, diagnostics),
        }
    }
    for (older, step) in planned {
        model[older].step = Some(step);
    }
    drop_steps_over_missing_ones(model, diagnostics);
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
    let step = Step { newer: newer.id, up: upward?, down: downward? };
    review::warn(&up, &down, &step, diagnostics);
    Ok(step)
}

fn version_span(message: &Message) -> Span {
    message
        .constant(VERSION_CONSTANT)
        .map_or_else(|| message.file.start(), |constant| constant.span.clone())
}

fn leave_out(older: &Message, newer: &Message, obstacle: Obstacle, diagnostics: &mut Diagnostics) {
    let problem =
        format!("no translation between `{}` and `{}`: {}", older.name, newer.name, obstacle.cause);
    diagnostics.about(&older.name, |diagnostics| {
        diagnostics.report(Code::StepLeftOut, obstacle.span, problem).help_with(obstacle.help);
    });
}

/// A step that translates a nested message needs that message's steps, and others may need it.
fn drop_steps_over_missing_ones(model: &mut Model, diagnostics: &mut Diagnostics) {
    while let Some((older, obstacle)) =
        model.messages.iter().find_map(|older| Some((older.id, missing_nested_step(model, older)?)))
    {
        if let Some(step) = model[older].step.take() {
            leave_out(&model[older], &model[step.newer], obstacle, diagnostics);
        }
    }
}

fn missing_nested_step(model: &Model, older: &Message) -> Option<Obstacle> {
    let step = older.step.as_ref()?;
    let mut assignments =
        step.up.iter().zip(&model[step.newer].fields).chain(step.down.iter().zip(&older.fields));
    assignments.find_map(|(assignment, field)| match *assignment {
        Assignment::Field { conversion: Conversion::Nested { from, to }, .. }
            if model.route(from, to).is_none() =>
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
