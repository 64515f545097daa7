//! The model's rules for logs, as the static data that generated code would hold.

use uorbgen_runtime::log::{self, Condition, Form, Input, Rule, Rules, Side, Source, Stage};

use crate::model::{FieldState, LogCondition, LogInput, LogRule, LogRules, LogSource, Sign};

pub fn text(text: &str) -> &'static str {
    text.to_owned().leak()
}

pub fn list<T, U>(items: &[T], item: impl FnMut(&T) -> U) -> &'static [U] {
    items.iter().map(item).collect::<Vec<_>>().leak()
}

/// Converts a message's rules. The `log` commands name no other firmware, so every form is an
/// earlier version's.
pub fn at_run_time(LogRules { releases, history, forms }: &LogRules) -> Rules {
    let history = list(history, |stage| match stage.from {
        Side::Old => Stage::onward(stage.last, list(&stage.rules, rule)),
        Side::New => Stage::back(stage.last, list(&stage.rules, rule)),
    });
    let forms =
        list(forms, |form| Form::new(form.fingerprint, list(&form.steps, |step| list(step, rule))));
    Rules::new(*releases).history(history).forms(forms)
}

fn rule(modelled: &LogRule) -> Rule {
    let mut rule = Rule::new(text(&modelled.field), source(&modelled.source))
        .map(modelled.map.clone().leak())
        .lost_members(modelled.lost_members.clone().leak())
        .flags(modelled.flags.clone().leak())
        .lost_flags(modelled.lost_flags)
        .when(list(&modelled.when, condition))
        .shown_by(list(&modelled.signs, sign));
    if let Some(guard) = &modelled.guard {
        rule = rule.guard(list(&guard.markers, condition), guard.no_value);
    }
    rule.scale = modelled.scale.map(|scale| scale.at_run_time());
    rule.fill = modelled.fill;
    rule.keeps_numbers = modelled.keeps_numbers;
    rule.is_uncertain = modelled.is_uncertain;
    rule.precedence = modelled.precedence;
    rule.is_correction = modelled.is_correction;
    rule
}

fn source(source: &LogSource) -> Source {
    match source {
        LogSource::SameName => Source::SameName,
        LogSource::Rename(name) => Source::Rename(text(name)),
        LogSource::Copy(name) => Source::Copy(text(name)),
        LogSource::Element(array, index) => Source::Element(text(array), *index),
        LogSource::Gather(inputs) => Source::Gather(list(inputs, input)),
        LogSource::Value(value) => Source::Value(*value),
        LogSource::Formula(formula) => {
            Source::Formula(list(&formula.inputs, input), formula.ops.clone().leak())
        }
        LogSource::Code => Source::Code,
        LogSource::Unknown => Source::Unknown,
    }
}

fn input(LogInput { field, element }: &LogInput) -> Input {
    match *element {
        Some(index) => Input::Element(text(field), index),
        None => Input::Field(text(field)),
    }
}

fn condition(LogCondition { field, value }: &LogCondition) -> Condition {
    Condition(text(field), *value)
}

fn sign(Sign { field, state }: &Sign) -> log::Sign {
    match state {
        FieldState::Present => log::Sign::Present(text(field)),
        FieldState::Absent => log::Sign::Absent(text(field)),
        FieldState::Typed(written) => log::Sign::Typed(text(field), text(written)),
    }
}
