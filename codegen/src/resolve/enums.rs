//! Binding fields and params to enums and flag sets, which are defined on first use.

use heck::ToUpperCamelCase;

use super::annotations::EnumTag;
use super::bit_sets::{flags_help, looks_like_flags};
use super::catalog::Entry;
use super::members::{self, Selection};
use super::site::Site;
use crate::diagnostic::suggest;
use crate::model::{Enum, EnumId, EnumKind, Meaning, Member, Message, MessageId, Model};
use crate::names::Scope;
use crate::parse::{TagKind, enum_prefixes};
use crate::primitive::Primitive;
use crate::rules::{Binding, Misfit, Prefixes, Rules, matching, strongest};
use crate::{Code, Diagnostics};

pub struct Enums<'a> {
    pub rules: &'a Rules,
    /// For each message, the prefixes that its annotations and rules mention.
    claimed: Vec<Vec<String>>,
}

impl<'a> Enums<'a> {
    pub fn new(model: &Model, entries: &[Entry<'_>], rules: &'a Rules) -> Self {
        let claimed = model
            .messages
            .iter()
            .zip(entries)
            .map(|(message, entry)| claimed(message, entry, rules));
        Self { rules, claimed: claimed.collect() }
    }

    /// The enum that a rule asks for, or `None` if it asks for a plain number.
    pub fn bind_rule(
        &self,
        model: &mut Model,
        site: Site<'_>,
        binding: &Binding,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<EnumId>, Misfit> {
        let Binding::Members { kind, alternatives } = binding else { return Ok(None) };
        let raw = site.raw(model)?;
        let mut result = Ok(None);
        for Prefixes { message, prefixes } in alternatives {
            let owner = message.as_ref().map_or(Ok(site.message()), |name| find_owner(model, name));
            result = owner
                .and_then(|owner| self.define(model, owner, prefixes, *kind, raw, diagnostics))
                .map(Some);
            if result.is_ok() {
                break;
            }
        }
        result
    }

    /// Gives `meaning` the enum that a rule chose, or else that of its annotation.
    pub fn settle(
        &self,
        model: &mut Model,
        site: Site<'_>,
        meaning: &mut Meaning,
        ruled: Option<Option<EnumId>>,
        tag: Option<EnumTag<'_>>,
        diagnostics: &mut Diagnostics,
    ) {
        meaning.enumeration = ruled.flatten();
        let Some(tag) = tag else { return };
        let owner = site.message();
        let span = model[owner].file.span_of(tag.source);
        let mut found = Diagnostics::default();
        let selection = self.select(&model[owner], &tag.prefixes, diagnostics);
        if let Err(misfit) = site.raw(model) {
            found.report(Code::MalformedTag, span, misfit.message).help_with(misfit.help);
        } else if selection.members.is_empty() {
            let misfit = no_members(&model[owner], &tag.prefixes);
            found.report(Code::EmptyEnum, span, misfit.message).help_with(misfit.help);
        } else if ruled.is_some() {
            return;
        } else if looks_like_flags(model, site, &meaning.text, &selection.members) {
            let message = "this looks like a bit set, so it stays a plain number";
            found
                .report(Code::EnumOrFlags, span, message)
                .help_with(flags_help(model, site, &tag, &selection));
        } else {
            let raw = site.raw(model).ok().flatten();
            let id = self.define(model, owner, &tag.prefixes, EnumKind::Enum, raw, diagnostics);
            meaning.enumeration = id.ok();
        }
        if ruled.is_some() {
            return diagnostics.absorb_as_lints(found);
        }
        if meaning.enumeration.is_none() {
            meaning.text = crate::text::tidy(&format!("{} {}", tag.source, meaning.text));
        }
        diagnostics.absorb(found);
    }

    fn select(
        &self,
        message: &Message,
        prefixes: &[String],
        diagnostics: &mut Diagnostics,
    ) -> Selection {
        let rules = matching(&self.rules.enums.about(message.subject()), &prefixes[0]);
        members::select(message, prefixes, &self.claimed[message.id.0], &rules, diagnostics)
    }

    /// Finds or makes the enum. Without `raw`, any width will do, and a new one is the narrowest.
    pub fn define(
        &self,
        model: &mut Model,
        owner: MessageId,
        prefixes: &[String],
        kind: EnumKind,
        raw: Option<Primitive>,
        diagnostics: &mut Diagnostics,
    ) -> Result<EnumId, Misfit> {
        let message = &model[owner];
        let is_wanted = |known: &Enum| {
            known.prefixes == prefixes
                && known.kind == kind
                && raw.is_none_or(|raw| raw == known.raw)
        };
        if let Some(index) = message.enums.iter().position(is_wanted) {
            return Ok(EnumId { owner, index });
        }
        let Selection { mut members, counters } = self.select(message, prefixes, diagnostics);
        if members.is_empty() {
            return Err(no_members(message, prefixes));
        }
        if kind == EnumKind::Bits {
            for member in &mut members {
                // No type holds the stand-in, so such a member is reported below.
                member.value =
                    if (0..64).contains(&member.value) { 1 << member.value } else { i128::MAX };
            }
        }
        let values: Vec<_> = members.iter().map(|member| member.value).collect();
        let raw = raw.or(Primitive::narrowest(&values)).unwrap_or(Primitive::I64);
        members.retain(|member| check_fit(member, kind, raw, message, diagnostics));
        if members.is_empty() {
            return Err(Misfit::new(
                format!("`{raw}` holds none of the members"),
                "widen the field",
            ));
        }
        members::name(&mut members, kind, &prefixes[0]);
        let rust_name = self.type_name(message, &prefixes[0], kind, raw);
        let enums = &mut model[owner].enums;
        enums.push(Enum { prefixes: prefixes.to_vec(), kind, raw, rust_name, members, counters });
        Ok(EnumId { owner, index: enums.len() - 1 })
    }

    fn type_name(&self, message: &Message, prefix: &str, kind: EnumKind, raw: Primitive) -> String {
        let rules = matching(&self.rules.enums.about(message.subject()), prefix);
        let name = strongest(&rules, |rule| &rule.name)
            .map_or(prefix, String::as_str)
            .to_upper_camel_case();
        let twin =
            message.enums.iter().find(|other| other.prefixes[0] == prefix && other.kind == kind);
        let fallback = match (twin, kind) {
            (Some(twin), _) => twin.rust_name.clone() + &raw.rust_name().to_uppercase(),
            (None, EnumKind::Enum) => format!("{name}Kind"),
            (None, _) => format!("{name}Flags"),
        };
        type_scope(message).claim_first([name, fallback])
    }
}

/// The names of the types in a message's module so far.
pub fn type_scope(message: &Message) -> Scope {
    let enums = message.enums.iter().map(|known| &known.rust_name);
    let commands = message.commands.iter().map(|commands| &commands.rust_name);
    Scope::reserving(enums.chain(commands).chain([&message.rust_name]).map(String::as_str))
}

fn find_owner(model: &Model, name: &str) -> Result<MessageId, Misfit> {
    model.find(name).map(|owner| owner.id).ok_or_else(|| {
        let help = suggest(name, model.names(), "add its definition to the inputs");
        Misfit::new(format!("there is no message `{name}`"), help)
    })
}

fn claimed(message: &Message, entry: &Entry<'_>, rules: &Rules) -> Vec<String> {
    if message.constants.is_empty() {
        return Vec::new();
    }
    let slots = entry
        .definition
        .constants
        .iter()
        .flat_map(|constant| &constant.params)
        .flat_map(|list| &list.slots);
    let comments = entry.definition.fields.iter().map(|field| &field.comment).chain(slots);
    let tags = comments.flat_map(|comment| &comment.tags).filter(|tag| tag.kind == TagKind::Enum);
    let mut claimed: Vec<_> =
        tags.filter_map(|tag| enum_prefixes(tag.argument)).flatten().collect();

    let fields = rules.fields.about(message.subject());
    let fields = fields
        .iter()
        .filter(|rule| message.field(&rule.target).is_some())
        .map(|rule| &rule.body.quantity);
    let params = rules.params.about(message.subject());
    let params = params
        .iter()
        .flat_map(|rule| rule.body.slots.iter().flatten())
        .map(|slot| &slot.value.quantity);
    for binding in fields.chain(params).filter_map(|quantity| quantity.binding.as_ref()) {
        if let Binding::Members { alternatives, .. } = &binding.value {
            let own = alternatives.iter().filter(|choice| choice.message.is_none());
            claimed.extend(own.flat_map(|choice| choice.prefixes.clone()));
        }
    }
    claimed
}

fn no_members(message: &Message, prefixes: &[String]) -> Misfit {
    let starts = message.constant_names().filter_map(|name| Some(name.rsplit_once('_')?.0));
    // Members stand together, so this leaves few prefixes to compare.
    let mut starts: Vec<_> = starts.collect();
    starts.dedup();
    let help =
        suggest(&prefixes[0], starts, "declare its members as integer constants with that prefix");
    Misfit::new(
        format!("`{}` has no constant `{}_*`", message.name, prefixes.join("_*` or `")),
        help,
    )
}

fn check_fit(
    member: &Member,
    kind: EnumKind,
    raw: Primitive,
    message: &Message,
    diagnostics: &mut Diagnostics,
) -> bool {
    let fits = raw.holds(member.value) && (member.value >= 0 || !kind.is_flags());
    if !fits {
        let span = message.member_span(member);
        let what = if kind == EnumKind::Bits { "the bit " } else { "" };
        let problem =
            format!("a `{raw}` field cannot hold {what}`{}`, so it is no member", member.name);
        diagnostics.report(Code::EnumOverflow, span, problem).help_with(
            "widen the field, or list the constant under `exclude` in an `[enums]` rule",
        );
    }
    fits
}
