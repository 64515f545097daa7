//! The meaning of each field, from its annotations and its rules.

use super::annotations::{self, Annotated, admit_invalid};
use super::enums::Enums;
use super::precedence::{Ruling, overrule};
use super::site::Site;
use crate::Diagnostics;
use crate::diagnostic::suggest;
use crate::model::{Invalid, Meaning, Message, MessageId, Model};
use crate::parse::Definition;
use crate::primitive::Number;
use crate::rules::{
    Condition, FieldRule, FieldRules, Misfit, Origin, Rule, Setting, Value, Wanted, matching,
};

/// Which fields one pass describes, by where the constants of their enum are declared.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    OwnConstants,
    ForeignConstants,
}

/// The alternative of a rule that is taken.
struct Chosen<'a> {
    rule: &'a Rule<FieldRules>,
    body: &'a FieldRule,
}

impl<'a> Chosen<'a> {
    fn ruling(&self) -> Ruling<'a> {
        Ruling { origin: self.rule.origin, quantity: &self.body.quantity }
    }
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
        let site = Site::Field { message: id, index };
        let chosen =
            rules.iter().filter_map(|rule| choose(model, id, index, rule, enums, diagnostics));
        let chosen: Vec<_> = chosen.collect();
        let rulings: Vec<_> = chosen.iter().map(Chosen::ruling).collect();
        let primitive = model[id].fields[index].primitive();
        let mut annotated =
            annotations::read(&declared.comment, primitive, &model[id], &rulings, diagnostics);
        overrule(&mut annotated, &rulings);
        let Annotated { mut meaning, enum_tag, .. } = annotated;

        let marking =
            chosen.iter().filter(|chosen| chosen.ruling().may_mark(meaning.invalid.as_ref()));
        let marker = marking.filter_map(|chosen| chosen.body.invalid.as_ref()).next();
        let marker = marker.and_then(|value| marker_of(&model[id], index, &value.value).ok());
        // An annotation that agrees may say more, so it stays.
        let is_news =
            |value: &Number| meaning.invalid.as_ref().is_none_or(|old| !old.value.same_as(*value));
        if let Some(value) = marker.filter(is_news) {
            meaning.invalid = Some(Invalid { value, note: String::new(), is_first_only: false });
        }

        let stated = enums.stated_prefixes(&model[id], enum_tag.as_ref());
        let mut binding = chosen.iter().filter(|chosen| chosen.ruling().may_bind(stated));
        let ruled = binding.find_map(|Chosen { rule, body }| {
            let binding = body.quantity.binding.as_ref()?;
            enums.bind_rule(model, site, &binding.value, rule.origin, diagnostics).ok()
        });
        enums.settle(model, site, &mut meaning, ruled, enum_tag, diagnostics);
        model[id].fields[index].meaning = meaning;
    }
}

fn pass_of(rules: &[&Rule<FieldRules>]) -> Pass {
    let bodies = rules.iter().flat_map(|rule| &rule.body);
    let mut choices = bodies.flat_map(|body| body.quantity.choices());
    match choices.any(|choice| choice.message.is_some()) {
        true => Pass::ForeignConstants,
        false => Pass::OwnConstants,
    }
}

/// The first alternative that fits as a whole. If none does, the last one's fault is the rule's.
fn choose<'a>(
    model: &Model,
    id: MessageId,
    index: usize,
    rule: &'a Rule<FieldRules>,
    enums: &Enums<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<Chosen<'a>> {
    let mut faults = Vec::new();
    for body in &rule.body {
        faults = misfits(model, id, index, body, rule.origin, enums);
        if faults.is_empty() {
            return Some(Chosen { rule, body });
        }
    }
    faults.into_iter().for_each(|fault| rule.misfit(&fault.span, fault.value, diagnostics));
    None
}

fn misfits(
    model: &Model,
    id: MessageId,
    index: usize,
    rule: &FieldRule,
    origin: Origin,
    enums: &Enums<'_>,
) -> Vec<Setting<Misfit>> {
    let (message, site) = (&model[id], Site::Field { message: id, index });
    let FieldRule { quantity, invalid, needs } = rule;
    let needs = needs.iter().filter_map(|need| need.fault(|need| check_need(model, message, need)));
    let others = [
        quantity.range.as_ref().and_then(|range| range.fault(|_| scalar(message, index))),
        invalid.as_ref().and_then(|value| value.fault(|value| marker_of(message, index, value))),
        (quantity.binding.as_ref()).and_then(|binding| {
            binding.fault(|binding| enums.choose(model, site, binding, origin))
        }),
    ];
    needs.chain(others.into_iter().flatten()).collect()
}

fn scalar(message: &Message, index: usize) -> Result<crate::primitive::Primitive, Misfit> {
    let help = "write the rule for a field of that message";
    let primitive = message.fields[index].primitive();
    primitive.ok_or_else(|| Misfit::new("the field is a message, not a number", help))
}

fn marker_of(message: &Message, index: usize, value: &Value) -> Result<Number, Misfit> {
    admit_invalid(value_in(message, value)?, scalar(message, index)?)
}

fn check_need(model: &Model, own: &Message, need: &Condition) -> Result<(), Misfit> {
    let Condition { message, name, wanted } = need;
    let owner = message.as_ref().map_or(Some(own), |message| model.find(message));
    let (is_met, what) = match wanted {
        Wanted::Type(text) => (
            owner
                .and_then(|owner| owner.field(name))
                .is_some_and(|field| field.type_text() == *text),
            format!("field `{text} {name}`"),
        ),
        Wanted::Value(value) => (
            owner
                .and_then(|owner| owner.constant(name))
                .is_some_and(|found| found.value.same_as(*value)),
            format!("constant `{name} = {value}`"),
        ),
    };
    let problem = || format!("`{}` has no {what}", message.as_ref().unwrap_or(&own.name));
    is_met
        .then_some(())
        .ok_or_else(|| Misfit::new(problem(), "correct `needs`, and check the rule"))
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
