//! One command and its params: rules first, then its `|param|` list.

use heck::ToSnakeCase;

use super::annotations::{self, Annotated};
use super::enums::Enums;
use super::fields::value_for;
use super::precedence::{Ruling, overrule};
use super::site::Site;
use crate::model::{Command, Member, MessageId, Model, Param, ParamType, Usage};
use crate::parse::{Comment, ParamList, TagKind, is_identifier};
use crate::primitive::{Number, Primitive};
use crate::rules::{Misfit, Origin, ParamRule, ParamsRule, Rule, ValueType, strongest};
use crate::text::{count, tidy};
use crate::{Code, Diagnostics, units};

/// Everything that speaks of one command.
pub struct CommandSource<'a> {
    pub message: MessageId,
    pub member: &'a Member,
    pub list: Option<&'a ParamList<'a>>,
    /// The types of the message's param fields.
    pub slots: &'a [Primitive],
    pub rules: Vec<&'a Rule<ParamsRule>>,
}

pub fn command(
    model: &mut Model,
    source: &CommandSource<'_>,
    enums: &Enums<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<Command> {
    let CommandSource { member, slots, .. } = *source;
    let mut params: Vec<Param> = Vec::with_capacity(slots.len());
    for slot in 0..slots.len() {
        let mut param = param(model, source, slot, enums, diagnostics);
        if params.iter().any(|earlier| earlier.name == param.name) {
            param.name = plain_name(slot);
        }
        params.push(param);
    }
    for rule in &source.rules {
        for extra in rule.body.slots[slots.len()..].iter().flatten() {
            let problem = format!("the message has only {}", count(slots.len(), "param"));
            rule.misfit(&extra.span, Misfit::new(problem, "remove this entry"), diagnostics);
        }
    }
    let is_named =
        |slot: usize, start| params.get(slot).is_some_and(|param| param.name.starts_with(start));
    let has_position = strongest(&source.rules, |rule| &rule.has_position).copied();
    Some(Command {
        id: member.value.try_into().ok()?,
        name: member.short_name.clone(),
        constant: member.name.clone(),
        rust_name: member.rust_name.clone(),
        text: summary(model, source, diagnostics),
        has_position: has_position.unwrap_or(is_named(4, "lat") && is_named(5, "lon")),
        params,
    })
}

fn summary(model: &Model, source: &CommandSource<'_>, diagnostics: &mut Diagnostics) -> String {
    let Some(list) = source.list else { return source.member.text.clone() };
    let (listed, fields) = (list.slots.len(), source.slots.len());
    if listed != fields && listed > 0 {
        let problem = format!(
            "`{}` lists {}, and the message has {fields}",
            source.member.name,
            count(listed, "param")
        );
        diagnostics
            .report(Code::ParamCount, model[source.message].file.span_of(list.source), problem)
            .help_with(
                "list each param between pipes, with `Unused` for those that the command ignores",
            );
    }
    // Slots that have no field would be lost, so the whole comment stays.
    if listed > fields { source.member.text.clone() } else { tidy(list.text) }
}

fn param(
    model: &mut Model,
    source: &CommandSource<'_>,
    slot: usize,
    enums: &Enums<'_>,
    diagnostics: &mut Diagnostics,
) -> Param {
    let CommandSource { message, member, .. } = *source;
    let primitive = source.slots[slot];
    let comment = source.list.and_then(|list| list.slots.get(slot));
    let rules: Vec<(&Rule<ParamsRule>, &ParamRule)> = source
        .rules
        .iter()
        .filter_map(|rule| Some((*rule, &rule.body.slots[slot].as_ref()?.value)))
        .filter(|(rule, param)| rule.origin != Origin::Preset || !is_redefined(comment, param))
        .collect();
    let rulings =
        rules.iter().map(|(rule, param)| Ruling { origin: rule.origin, quantity: &param.quantity });
    let rulings: Vec<_> = rulings.collect();
    let mut annotated = match comment {
        Some(comment) => {
            annotations::read(comment, Some(primitive), &model[message], &rulings, diagnostics)
        }
        None => Annotated::default(),
    };
    let ruled_name = rules.iter().find_map(|(_, rule)| rule.name.as_ref());
    let mut usage = comment.map_or(Usage::Undocumented, usage_of);
    let name = match ruled_name {
        Some(name) => Some(name.to_ascii_lowercase()),
        None if usage == Usage::Documented => {
            comment.and_then(|comment| opening_phrase(comment.text))
        }
        None => None,
    };
    if usage != Usage::Documented && rules.iter().any(|(_, rule)| describes(rule)) {
        usage = Usage::Documented;
        annotated.meaning.text.clear();
    }
    overrule(&mut annotated, &rulings);
    let Annotated { mut meaning, enum_tag, .. } = annotated;

    let site = Site::Param { message, command: &member.short_name, slot };
    let ruled_type = rules.iter().find_map(|(_, rule)| rule.value_type);
    // A rule that gives a type and no enum wants that type.
    let stated = enums.stated_prefixes(&model[message], enum_tag.as_ref());
    let mut binding = rules.iter().zip(&rulings).filter(|(_, ruling)| ruling.may_bind(stated));
    let ruled_enum = binding.find_map(|((rule, param), _)| match &param.quantity.binding {
        Some(binding) => {
            let bound = enums.bind_rule(model, site, &binding.value, rule.origin, diagnostics);
            rule.accept(&binding.span, bound, diagnostics)
        }
        None => param.value_type.map(|_| None),
    });
    enums.settle(model, site, &mut meaning, ruled_enum, enum_tag, diagnostics);
    let default = rules.iter().find_map(|(rule, param)| {
        let setting = param.default.as_ref()?;
        let value = value_for(model, &model[message], &meaning, &setting.value);
        let value = value.and_then(|value| annotations::admit_invalid(value, primitive));
        let is_refused = |value: &Number| meaning.range.is_some_and(|range| !range.holds(*value));
        // A definition's own range outranks the preset's default.
        rule.accept(&setting.span, value, diagnostics)
            .filter(|value| rule.origin != Origin::Preset || !is_refused(value))
    });
    check_name(&rules, slot, diagnostics);
    Param {
        name: name.filter(|name| !is_plain_name(name)).unwrap_or_else(|| plain_name(slot)),
        usage,
        param_type: match (meaning.enumeration, ruled_type) {
            (Some(id), _) => ParamType::Enum(id),
            (None, Some(ValueType::Integer(integer))) => ParamType::Integer(integer),
            (None, Some(ValueType::Bool { true_value })) => ParamType::Bool { true_value },
            (None, Some(ValueType::Float) | None) => ParamType::Float(primitive),
        },
        meaning,
        default: default.map(|value| value.to_f64()).filter(|value| !value.is_nan()),
        methods: None,
    }
}

/// Whether a comment makes a quantity of what the rule knows as a code, a count or a switch.
fn is_redefined(comment: Option<&Comment<'_>>, rule: &ParamRule) -> bool {
    let is_code = rule.quantity.unit.is_none()
        && (!rule.quantity.choices().is_empty() || rule.value_type.is_some());
    let mut tags = comment.iter().flat_map(|comment| &comment.tags);
    is_code && tags.any(|tag| tag.kind == TagKind::Unit && units::is_physical(tag.argument))
}

/// A rule that only gives a default leaves an unused param unused.
fn describes(rule: &ParamRule) -> bool {
    let quantity = &rule.quantity;
    [&rule.name, &quantity.text, &quantity.unit].iter().any(|setting| setting.is_some())
        || rule.value_type.is_some()
        || quantity.binding.is_some()
        || quantity.range.is_some()
}

/// A name that two slots share, or that is another slot's, would be dropped without a word.
fn check_name(
    rules: &[(&Rule<ParamsRule>, &ParamRule)],
    slot: usize,
    diagnostics: &mut Diagnostics,
) {
    for (rule, param) in rules.iter().filter(|(rule, _)| rule.origin != Origin::Preset) {
        let (Some(name), Some(setting)) = (&param.name, &rule.body.slots[slot]) else { continue };
        let mut earlier = rule.body.slots[..slot].iter().flatten();
        if earlier.any(|other| other.value.name.as_ref() == Some(name))
            || (is_plain_name(name) && *name != plain_name(slot))
        {
            let misfit =
                Misfit::new(format!("another param is called `{name}`"), "choose another name");
            rule.misfit(&setting.span, misfit, diagnostics);
        }
    }
}

fn plain_name(slot: usize) -> String {
    format!("param{}", slot + 1)
}

fn is_plain_name(name: &str) -> bool {
    name.strip_prefix("param").is_some_and(|number| number.parse::<u8>().is_ok())
}

/// `Reserved (default 0)` is unused, and `Reserved fuel` is not.
fn usage_of(comment: &Comment<'_>) -> Usage {
    let text = comment.text.to_ascii_lowercase();
    let remark = ["unused", "empty", "reserved"].iter().find_map(|word| text.strip_prefix(word));
    let is_aside = |remark: &str| {
        !remark.starts_with(char::is_alphanumeric)
            || ["for ", "in ", "by ", "set to"].iter().any(|start| remark.starts_with(start))
    };
    match remark.map(str::trim_ascii_start) {
        _ if !comment.tags.is_empty() => Usage::Documented,
        Some(remark) if is_aside(remark) => Usage::Unused,
        _ if text.is_empty() || text == "?" => Usage::Undocumented,
        _ => Usage::Documented,
    }
}

/// `Hold time (decimal)` gives `hold_time`.
fn opening_phrase(text: &str) -> Option<String> {
    const MOST_WORDS: usize = 4;
    let end = text.find(|c: char| !(c.is_alphanumeric() || matches!(c, ' ' | '_' | '-' | '\'')));
    let phrase = text[..end.unwrap_or(text.len())].split(" - ").next()?;
    let name = phrase.replace('\'', "").to_snake_case();
    (phrase.split_whitespace().count() <= MOST_WORDS && is_identifier(&name)).then_some(name)
}
