//! Planning the translation between each two neighbouring versions.

mod assignment;
mod conversion;
mod doubts;
mod ends;
mod warnings;

use std::collections::HashSet;

use assignment::Direction;
use conversion::Converter;
use doubts::Judge;
use ends::Ends;

use crate::compare::Comparer;
use crate::model::{
    Assignment, Conversion, Message, MessageId, Model, Step, Steps, Translation, VERSION_CONSTANT,
};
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
    let converter = Converter::new(Comparer::new(&model, &model));
    let planned = ends::all(&model, rules).into_iter().filter_map(|ends| {
        let step = diagnostics
            .about(&ends.older.name, |diagnostics| ends.plan(&converter, rules, diagnostics));
        step.map_err(|obstacle| ends.leave_out(obstacle, diagnostics)).ok()
    });
    let steps = without_gaps(planned.collect(), &model, diagnostics);
    let translations = translations(&model, &steps);
    model.with_steps(steps, translations)
}

impl<'a> Ends<'a> {
    fn plan(
        self,
        converter: &'a Converter<'a>,
        rules: &Rules,
        diagnostics: &mut Diagnostics,
    ) -> Result<Step, Obstacle> {
        let Self { older, newer, is_in_line } = self;
        let all = rules.steps.about(Subject { family: &newer.family, version: None });
        let between = |from: &Message, to: &Message| -> Vec<&Rule<StepRule>> {
            let own = all.all().filter(|rule| {
                ends::names(&rule.body.from, from, &newer.family)
                    && ends::names(&rule.body.to, to, &newer.family)
            });
            own.inspect(|rule| rule.mark_matched()).collect()
        };
        let (upward, downward) = (between(older, newer), between(newer, older));
        let up = Direction { source: older, target: newer, family: &newer.family, converter };
        let down = Direction { source: newer, target: older, ..up };
        let orders = [
            up.orders(&upward, &downward, diagnostics),
            down.orders(&downward, &upward, diagnostics),
        ];
        let skips_a_version =
            older.version.and_then(|version| version.checked_add(1)) != newer.version;
        if skips_a_version && upward.is_empty() && downward.is_empty() {
            let declared = older.constants.named(VERSION_CONSTANT);
            return Err(Obstacle {
                span: declared.map_or_else(|| older.file.start(), |constant| constant.span.clone()),
                cause: "the versions between them are missing".to_owned(),
                help: format!(
                    "add their files, or accept the direct step with a table, even an empty one:\n{}",
                    up.table()
                ),
            });
        }
        let step = Step {
            older: older.id,
            newer: newer.id,
            is_in_line,
            up: up.assignments(&orders[0], &orders[1])?,
            down: down.assignments(&orders[1], &orders[0])?,
        };
        warnings::warn(up, down, &step, diagnostics);
        Ok(step)
    }

    fn leave_out(self, obstacle: Obstacle, diagnostics: &mut Diagnostics) {
        let Self { older, newer, .. } = self;
        let problem = format!(
            "no translation between `{}` and `{}`: {}",
            older.name, newer.name, obstacle.cause
        );
        diagnostics.about(&older.name, |diagnostics| {
            diagnostics.report(Code::StepLeftOut, obstacle.span, problem).help_with(obstacle.help);
        });
    }
}

/// A step that translates a nested message needs that message's steps, and others may need it.
fn without_gaps(mut steps: Steps, model: &Model, diagnostics: &mut Diagnostics) -> Steps {
    loop {
        let gaps = steps.iter().filter_map(|step| {
            let ends = Ends {
                older: &model[step.older],
                newer: &model[step.newer],
                is_in_line: step.is_in_line,
            };
            Some((ends, missing_nested_step(model, &steps, step)?))
        });
        let gaps: Vec<_> = gaps.collect();
        if gaps.is_empty() {
            return steps;
        }
        for (ends, obstacle) in gaps {
            steps.remove(ends.older.id, ends.newer.id);
            ends.leave_out(obstacle, diagnostics);
        }
    }
}

fn missing_nested_step(model: &Model, steps: &Steps, step: &Step) -> Option<Obstacle> {
    let (up, down) = (
        step.up.iter().zip(&model[step.newer].fields),
        step.down.iter().zip(&model[step.older].fields),
    );
    up.chain(down).find_map(|(assignment, field)| {
        let Assignment::Field { conversion: Conversion::Message { from, to }, .. } = *assignment
        else {
            return None;
        };
        steps.route(&model[from].versions, from, to).is_none().then(|| Obstacle {
            span: field.span.clone(),
            cause: format!("there is none between `{}` and `{}`", model[from].name, model[to].name),
            help: "mend the step of the nested message first".to_owned(),
        })
    })
}

/// Each step both ways, and likewise the way from each earlier version to the newest.
fn translations(model: &Model, steps: &Steps) -> Vec<Translation> {
    let comparer = Comparer::new(model, model);
    let mut judge = Judge::new(&comparer, steps);
    let mut translations = Vec::new();
    let way_on = |step: &Step| {
        let line = &model[step.newer].versions;
        let onward = steps.route(line, step.newer, *line.last().filter(|_| step.is_in_line)?)?;
        Some([&[step.older], &onward[..]].concat())
    };
    let ends = |route: &Vec<MessageId>| [route[0], route[route.len() - 1]];
    let in_line: HashSet<_> = steps.iter().filter_map(way_on).map(|route| ends(&route)).collect();
    for step in steps.iter() {
        // A step of its own to the newest takes the place of the way through the others.
        let is_needed = |route: &Vec<_>| steps.assignments(route[0], ends(route)[1]).is_none();
        let routes = [Some(vec![step.older, step.newer]), way_on(step).filter(is_needed)];
        let is_in_line = step.is_in_line || in_line.contains(&[step.older, step.newer]);
        for up in routes.into_iter().flatten() {
            let down: Vec<MessageId> = up.iter().copied().rev().collect();
            translations.extend([up, down].map(|route| Translation {
                home: step.older,
                from: route[0],
                to: route[route.len() - 1],
                through: (route.len() > 2).then_some(step.newer),
                is_in_line,
                doubts: judge.doubts(&route),
            }));
        }
    }
    translations
}
