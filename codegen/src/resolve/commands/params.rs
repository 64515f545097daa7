//! Describes one command and its params. Rules take precedence over the command's `|param|` list.

use heck::ToSnakeCase;

use super::constants::{ConstantSource, too_few_params};
use crate::common::names::Scope;
use crate::common::primitive::{Number, Primitive};
use crate::common::text::{count, tidy};
use crate::common::{CollectVec, units};
use crate::model::{
    BuilderConstant, Command, Meaning, Member, POSITION_SLOTS, Param, ParamComment, ParamMethods,
    ParamType, Repetition, Usage,
};
use crate::parse::{Comment, ParamList, TagKind, is_identifier};
use crate::resolve::declare::Declared;
use crate::resolve::enums::{Bound, Enums, Site};
use crate::resolve::meaning::annotations::{self, Annotated};
use crate::resolve::meaning::precedence::{QuantityRule, apply_rules};
use crate::resolve::values::ValueScope;
use crate::rules::{
    Misfit, Origin, ParamRule, ParamsRule, Rule, ValueType, strongest, strongest_fitting,
};
use crate::{Code, Diagnostics};

/// The inputs from which one command is described.
pub struct CommandSource<'a> {
    pub message: &'a Declared<'a>,
    pub member: &'a Member,
    pub list: Option<&'a ParamList<'a>>,
    /// The types of the message's param fields.
    pub slots: &'a [Primitive],
    pub rules: Vec<&'a Rule<ParamsRule>>,
}

/// The inputs from which one param is described.
struct ParamSource<'a> {
    command: &'a CommandSource<'a>,
    slot: usize,
    comment: Option<&'a Comment<'a>>,
    /// The rules for this slot, strongest first.
    rules: Vec<SlotRule<'a>>,
}

/// What one command's rule says of one slot.
struct SlotRule<'a> {
    parent: &'a Rule<ParamsRule>,
    param: &'a ParamRule,
}

impl<'a> SlotRule<'a> {
    fn quantity_rule(&self) -> QuantityRule<'a> {
        QuantityRule { origin: self.parent.origin, quantity: &self.param.quantity }
    }
}

impl CommandSource<'_> {
    pub fn command(&self, enums: &mut Enums<'_>, diagnostics: &mut Diagnostics) -> Option<Command> {
        let Self { member, slots, .. } = *self;
        let mut params: Vec<Param> = Vec::with_capacity(slots.len());
        let mut methods = Scope::of_builder();
        for slot in 0..slots.len() {
            params.push(self.source_of(slot).param(&params, &mut methods, enums, diagnostics));
        }
        for rule in &self.rules {
            for extra in rule.body.slots[slots.len()..].iter().flatten() {
                rule.misfit(&extra.span, too_few_params(slots.len()), diagnostics);
            }
        }
        let is_named = |slot: usize, start| {
            params.get(slot).is_some_and(|param| param.name.starts_with(start))
        };
        let has_position = strongest(&self.rules, |rule| &rule.has_position).copied();
        let [north, east] = POSITION_SLOTS;
        Some(Command {
            id: member.value.try_into().ok()?,
            name: member.short_name.clone(),
            constant: member.name.clone(),
            rust_name: member.rust_name.clone(),
            text: self.summary(diagnostics),
            note: strongest(&self.rules, |rule| &rule.note)
                .filter(|note| !note.is_empty())
                .cloned(),
            is_ignored: strongest(&self.rules, |rule| &rule.is_ignored) == Some(&true),
            repetition: strongest(&self.rules, |rule| &rule.repetition)
                .copied()
                .unwrap_or(Repetition::Unknown),
            has_position: has_position.unwrap_or(is_named(north, "lat") && is_named(east, "lon")),
            together: self.together(diagnostics),
            constants: self.constants(&params, enums, diagnostics),
            params,
        })
    }

    fn together(&self, diagnostics: &mut Diagnostics) -> Vec<Vec<usize>> {
        let fit = |groups: &Vec<Vec<usize>>, _: &mut _| {
            let fits = groups.iter().flatten().all(|&slot| slot < self.slots.len());
            fits.then(|| groups.clone()).ok_or_else(|| too_few_params(self.slots.len()))
        };
        strongest_fitting(&self.rules, |rule| &rule.together, diagnostics, fit).unwrap_or_default()
    }

    fn constants(
        &self,
        params: &[Param],
        enums: &Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<BuilderConstant> {
        let drops_a_rule = |&slot: &usize| {
            let written = self.rules.iter().filter(|rule| rule.body.slots[slot].is_some());
            self.source_of(slot).rules.len() < written.count()
        };
        let redefined = (0..params.len()).filter(drops_a_rule).collect_vec();
        ConstantSource { message: self.message, enums, params, redefined: &redefined }
            .constants(&self.rules, diagnostics)
    }

    fn source_of(&self, slot: usize) -> ParamSource<'_> {
        let comment = self.list.and_then(|list| list.slots.get(slot));
        let rules = self.rules.iter().filter_map(|&parent| {
            let param = &parent.body.slots[slot].as_ref()?.value;
            (parent.origin != Origin::Preset || !is_redefined(comment, param))
                .then_some(SlotRule { parent, param })
        });
        ParamSource { command: self, slot, comment, rules: rules.collect_vec() }
    }

    fn summary(&self, diagnostics: &mut Diagnostics) -> String {
        let Some(list) = self.list else { return self.member.text.clone() };
        let (listed, fields) = (list.slots.len(), self.slots.len());
        if listed != fields && listed > 0 {
            let problem = format!(
                "`{}` lists {}, and the message has {fields}",
                self.member.name,
                count(listed, "param")
            );
            diagnostics
                .report(Code::ParamCount, self.message.file.span_of(list.source), problem)
                .help_with(
                    "list each param between pipes, with `Unused` for those that the command ignores",
                );
        }
        // If the list has more params than the message has fields, the whole comment is kept so
        // that their descriptions are not lost.
        if listed > fields { self.member.text.clone() } else { tidy(list.text) }
    }
}

impl ParamSource<'_> {
    fn param(
        &self,
        earlier: &[Param],
        methods: &mut Scope,
        enums: &mut Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Param {
        let stated_usage = self.comment.map_or(Usage::Undocumented, usage_of);
        let is_described = self.rules.iter().any(|rule| describes(rule.param));
        let usage = if is_described { Usage::Documented } else { stated_usage };
        let meaning = self.meaning(usage != stated_usage, enums, diagnostics);

        let ruled_name = self.rules.iter().find_map(|rule| rule.param.name.as_ref());
        let comment = self.comment.filter(|_| stated_usage == Usage::Documented);
        let comment = comment.map(|comment| ParamComment {
            text: tidy(comment.text),
            phrase: opening_phrase(comment.text),
        });
        let phrase = comment.as_ref().and_then(|comment| comment.phrase.clone());
        let is_free =
            |name: &String| !is_plain_name(name) && earlier.iter().all(|other| other.name != *name);
        let name = ruled_name.map(|name| name.to_ascii_lowercase()).or(phrase);
        let name = name.filter(is_free).unwrap_or_else(|| plain_name(self.slot));
        self.check_name(diagnostics);

        let ruled_type = self.rules.iter().find_map(|rule| rule.param.value_type);
        Param {
            usage,
            comment,
            param_type: match (meaning.enumeration, ruled_type) {
                (Some(id), _) => ParamType::Enum(id),
                (None, Some(ValueType::Integer(integer))) => ParamType::Integer(integer),
                (None, Some(ValueType::Bool { true_value })) => ParamType::Bool { true_value },
                (None, Some(ValueType::Float) | None) => ParamType::Float(self.primitive()),
            },
            is_required: self.rules.iter().find_map(|rule| rule.param.is_required) == Some(true),
            is_ignored: self.rules.iter().find_map(|rule| rule.param.is_ignored) == Some(true),
            methods: (usage == Usage::Documented).then(|| {
                let setter = methods.claim(&format!("with_{name}"));
                ParamMethods { getter: methods.claim(&name), setter }
            }),
            meaning: Meaning { default: self.default(&meaning, enums, diagnostics), ..meaning },
            name,
        }
    }

    fn primitive(&self) -> Primitive {
        self.command.slots[self.slot]
    }

    /// Returns the param's meaning. `drops_text` discards a comment that calls the param unused
    /// although a rule describes it.
    fn meaning(
        &self,
        drops_text: bool,
        enums: &mut Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Meaning {
        let CommandSource { message, member, .. } = *self.command;
        let quantity_rules = self.rules.iter().map(SlotRule::quantity_rule).collect_vec();
        let read = |comment| {
            annotations::read(
                comment,
                Some(self.primitive()),
                message,
                &quantity_rules,
                diagnostics,
            )
        };
        let annotated = self.comment.map(read).filter(|_| !drops_text).unwrap_or_default();
        let Annotated { meaning, enum_tag, is_unitless } = annotated;
        let meaning = apply_rules(meaning, is_unitless, &quantity_rules);

        let site = Site::Param { message, command: &member.short_name, slot: self.slot };
        let stated = enum_tag.as_ref().and_then(|tag| tag.prefixes_in(message));
        let mut binding = self
            .rules
            .iter()
            .zip(&quantity_rules)
            .filter(|(_, quantity_rule)| quantity_rule.may_bind(stated));
        let ruled =
            binding.find_map(|(SlotRule { parent, param }, _)| match &param.quantity.binding {
                Some(binding) => {
                    let bound = enums.bind(site, &binding.value, parent.origin, diagnostics);
                    parent.accept(&binding.span, bound, diagnostics)
                }
                // A rule that gives a type and no enum overrides any `@enum` tag.
                None => param.value_type.map(|_| Bound::Plain),
            });
        enums.with_enum(site, meaning, ruled, enum_tag, diagnostics)
    }

    fn default(
        &self,
        meaning: &Meaning,
        enums: &Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Number> {
        let enumeration = meaning.enumeration.map(|id| &enums[id]);
        let names = ValueScope { enumeration, ..self.command.message.value_scope() };
        let default = self.rules.iter().find_map(|rule| {
            let setting = rule.param.quantity.default.as_ref()?;
            let value = names.number(&setting.value, self.primitive());
            let admit =
                |value| rule.quantity_rule().admit_default(value, self.primitive(), meaning);
            rule.parent.accept(&setting.span, value.and_then(admit), diagnostics)
        });
        default.map(Number::to_f64).filter(|value| !value.is_nan()).map(Number::Float)
    }

    /// Reports a user's name for this param that another slot already has, or that is another
    /// slot's default name such as `param3`. The name would otherwise be ignored silently.
    fn check_name(&self, diagnostics: &mut Diagnostics) {
        for SlotRule { parent, param } in
            self.rules.iter().filter(|rule| rule.parent.origin != Origin::Preset)
        {
            let (Some(name), Some(setting)) = (&param.name, &parent.body.slots[self.slot]) else {
                continue;
            };
            let mut earlier = parent.body.slots[..self.slot].iter().flatten();
            if earlier.any(|other| other.value.name.as_ref() == Some(name))
                || (is_plain_name(name) && *name != plain_name(self.slot))
            {
                let misfit =
                    Misfit::new(format!("another param is called `{name}`"), "choose another name");
                parent.misfit(&setting.span, misfit, diagnostics);
            }
        }
    }
}

/// Returns whether the comment gives a physical unit to a param that the rule treats as an enum, a
/// count or a `bool`. The definition then uses the slot for something else.
fn is_redefined(comment: Option<&Comment<'_>>, rule: &ParamRule) -> bool {
    let is_code = rule.quantity.unit.is_none()
        && (!rule.quantity.choices().is_empty() || rule.value_type.is_some());
    let mut tags = comment.iter().flat_map(|comment| &comment.tags);
    is_code && tags.any(|tag| tag.kind == TagKind::Unit && units::is_physical(tag.argument))
}

/// Returns whether the rule documents the param. A default or a note alone does not.
fn describes(rule: &ParamRule) -> bool {
    let quantity = &rule.quantity;
    [&rule.name, &quantity.text, &quantity.unit].iter().any(|setting| setting.is_some())
        || rule.value_type.is_some()
        || rule.is_required == Some(true)
        || quantity.binding.is_some()
        || quantity.range.is_some()
}

fn plain_name(slot: usize) -> String {
    format!("param{}", slot + 1)
}

fn is_plain_name(name: &str) -> bool {
    name.strip_prefix("param").is_some_and(|number| number.parse::<u8>().is_ok())
}

/// Reads from a comment whether the param is used. `Reserved (default 0)` marks it as unused,
/// whereas `Reserved fuel` describes it.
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

/// Makes a name from the first words of a comment: `Hold time (decimal)` gives `hold_time`.
fn opening_phrase(text: &str) -> Option<String> {
    const MAX_WORDS: usize = 4;
    let end = text.find(|c: char| !(c.is_alphanumeric() || matches!(c, ' ' | '_' | '-' | '\'')));
    let phrase = text[..end.unwrap_or(text.len())].split(" - ").next()?;
    let name = phrase.replace('\'', "").to_snake_case();
    (phrase.split_whitespace().count() <= MAX_WORDS && is_identifier(&name)).then_some(name)
}
