//! The meaning of each field: rules first, then annotations.

use super::annotations::{self, Annotated, admit_invalid};
use super::enums::Enums;
use super::site::Site;
use crate::Diagnostics;
use crate::diagnostic::suggest;
use crate::model::{Invalid, Meaning, Message, MessageId, Model};
use crate::parse::Definition;
use crate::primitive::{Number, Primitive};
use crate::rules::{
    Binding, FieldRule, Misfit, Quantity, Rule, Value, matching, strongest, strongest_fitting,
};

/// Which fields one pass describes, by where the constants of their enum are declared.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    OwnConstants,
    ForeignConstants,
}

pub fn describe(
    model: &mut Model,
    id: MessageId,
    definition: &Definition<'_>,
    pass: Pass,
    enums: &Enums<'_>,
    diagnostics: &mut Diagnostics,
) {
    let all_rules = enums.rules.fields.about(model[id].subject());
    if pass == Pass::ForeignConstants && pass_of(&all_rules) != pass {
        return;
    }
    for (index, declared) in definition.fields.iter().enumerate() {
        let rules = matching(&all_rules, declared.name);
        if pass_of(&rules) != pass {
            continue;
        }
        let primitive = model[id].fields[index].primitive();
        let quantities: Vec<_> = rules.iter().map(|rule| &rule.body.quantity).collect();
        let Annotated { mut meaning, enum_tag } =
            annotations::read(&declared.comment, primitive, &model[id], &quantities, diagnostics);
        overrule(&mut meaning, &quantities);
        overrule_field(&mut meaning, &rules, primitive, &model[id], diagnostics);

        let site = Site::Field { message: id, index };
        let ruled = strongest_fitting(
            &rules,
            |rule| &rule.quantity.binding,
            diagnostics,
            |binding, diagnostics| enums.bind_rule(model, site, binding, diagnostics),
        );
        enums.settle(model, site, &mut meaning, ruled, enum_tag, diagnostics);
        model[id].fields[index].meaning = meaning;
    }
}

fn pass_of(rules: &[&Rule<FieldRule>]) -> Pass {
    let mut bindings = rules.iter().filter_map(|rule| rule.body.quantity.binding.as_ref());
    let is_foreign = bindings.any(|binding| match &binding.value {
        Binding::Plain => false,
        Binding::Members { alternatives, .. } => {
            alternatives.iter().any(|choice| choice.message.is_some())
        }
    });
    if is_foreign { Pass::ForeignConstants } else { Pass::OwnConstants }
}

/// Applies what the rules of fields and params share, the strongest last.
pub fn overrule(meaning: &mut Meaning, rules: &[&Quantity]) {
    for rule in rules.iter().rev() {
        if let Some(unit) = &rule.unit {
            meaning.unit = Some(unit.clone()).filter(|unit| unit != "-" && !unit.is_empty());
        }
        if let Some(range) = &rule.range {
            meaning.range = Some(range.value);
        }
        if let Some(text) = &rule.text {
            meaning.text.clone_from(text);
        }
    }
}

fn overrule_field(
    meaning: &mut Meaning,
    rules: &[&Rule<FieldRule>],
    primitive: Option<Primitive>,
    message: &Message,
    diagnostics: &mut Diagnostics,
) {
    let scalar = || {
        let help = "write the rule for a field of that message";
        primitive.ok_or_else(|| Misfit::new("the field is a message, not a number", help))
    };
    // `overrule` has taken the strongest range, which a nested message cannot have.
    if primitive.is_none() {
        meaning.range = None;
        strongest_fitting(rules, |rule| &rule.quantity.range, diagnostics, |_, _| scalar());
    }
    if let Some(frame) = strongest(rules, |rule| &rule.frame) {
        meaning.frame = Some(frame.clone());
    }
    let invalid = strongest_fitting(
        rules,
        |rule| &rule.invalid,
        diagnostics,
        |value, _| admit_invalid(value_in(message, value)?, scalar()?),
    );
    // An annotation that agrees may say more, so it stays.
    let is_news =
        |value: &Number| meaning.invalid.as_ref().is_none_or(|old| !old.value.same_as(*value));
    if let Some(value) = invalid.filter(is_news) {
        meaning.invalid = Some(Invalid { value, note: String::new(), is_first_only: false });
    }
}

/// The number that a rule's value stands for among the constants of `message`.
pub fn value_in(message: &Message, value: &Value) -> Result<Number, Misfit> {
    match value {
        Value::Number(number) => Ok(*number),
        Value::Constant(name) => {
            message.constant(name).map(|constant| constant.value).ok_or_else(|| {
                let help = suggest(
                    name,
                    message.constant_names(),
                    "write a number, or the name of a constant",
                );
                Misfit::new(format!("`{}` has no constant `{name}`", message.name), help)
            })
        }
    }
}

/// Like [`value_in`], but a member of the enum in `meaning` goes before a constant.
pub fn value_for(
    model: &Model,
    message: &Message,
    meaning: &Meaning,
    value: &Value,
) -> Result<Number, Misfit> {
    if let (Value::Constant(name), Some(id)) = (value, meaning.enumeration)
        && let Some(member) = model[id].by_name(name)
    {
        return Ok(Number::Int(member.value));
    }
    value_in(message, value)
}
