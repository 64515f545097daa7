//! Binding fields and params to enums and flag sets, which are defined on first use.

use std::collections::HashSet;

use heck::ToUpperCamelCase;

use super::annotations::EnumTag;
use super::bit_sets::{contradict, flags_help, looks_like_flags};
use super::catalog::Entry;
use super::members::{self, Selection};
use super::site::Site;
use crate::diagnostic::suggest;
use crate::model::{Enum, EnumId, EnumKind, Meaning, Member, Message, MessageId, Model};
use crate::names::Scope;
use crate::parse::{TagKind, enum_prefixes};
use crate::primitive::Primitive;
use crate::rules::{Binding, Misfit, Origin, Prefixes, Rules, matching, strongest};
use crate::{Code, Diagnostics};

/// An enum or a flag set that something asks for.
pub struct Request<'a> {
    pub owner: MessageId,
    pub prefixes: &'a [String],
    pub kind: EnumKind,
    /// Without it, any width will do, and a new enum is the narrowest.
    pub raw: Option<Primitive>,
    /// Constants that have a prefix and are no members, by index.
    pub strangers: HashSet<usize>,
}

impl<'a> Request<'a> {
    pub fn new(owner: MessageId, prefixes: &'a [String], kind: EnumKind) -> Self {
        Self { owner, prefixes, kind, raw: None, strangers: HashSet::new() }
    }
}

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

    /// The prefixes of a tag, provided that it has members.
    pub fn stated_prefixes<'t>(
        &self,
        message: &Message,
        tag: Option<&'t EnumTag<'_>>,
    ) -> Option<&'t [String]> {
        let prefixes = &tag?.prefixes;
        let is_member =
            |name| prefixes.iter().any(|own| members::after_prefix(name, own).is_some());
        message.constant_names().any(is_member).then_some(prefixes)
    }

    /// The first alternative of a binding that fits, or `None` if it asks for a plain number.
    pub fn choose<'b>(
        &self,
        model: &Model,
        site: Site<'_>,
        binding: &'b Binding,
        origin: Origin,
    ) -> Result<Option<Request<'b>>, Misfit> {
        let Binding::Members { kind, alternatives } = binding else { return Ok(None) };
        let raw = site.raw(model)?;
        let mut result = Ok(None);
        for Prefixes { message, prefixes } in alternatives {
            let owner = message.as_ref().map_or(Ok(site.message()), |name| find_owner(model, name));
            result = owner.and_then(|owner| {
                let request = Request { raw, ..Request::new(owner, prefixes, *kind) };
                self.check(&model[owner], &request, origin).map(|()| Some(request))
            });
            if result.is_ok() {
                break;
            }
        }
        result
    }

    /// The preset serves every release, so it keeps away from flags that it may misread.
    fn check(
        &self,
        message: &Message,
        request: &Request<'_>,
        origin: Origin,
    ) -> Result<(), Misfit> {
        let unheard = &mut Diagnostics::default();
        let selection = self.select(message, request, unheard);
        let is_misread = contradict(request.kind, &selection.members);
        fit(message, request, selection, unheard)?;
        match origin == Origin::Preset && is_misread {
            true => Err(Misfit::new("the constants are of another kind", "")),
            false => Ok(()),
        }
    }

    /// The enum that a rule asks for, or `None` if it asks for a plain number.
    pub fn bind_rule(
        &self,
        model: &mut Model,
        site: Site<'_>,
        binding: &Binding,
        origin: Origin,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<EnumId>, Misfit> {
        let Some(request) = self.choose(model, site, binding, origin)? else { return Ok(None) };
        let mut found = Diagnostics::default();
        let id = self.define(model, &request, &mut found);
        found.found.retain(|found| origin != Origin::Preset || found.code() != Code::EnumOverflow);
        diagnostics.absorb(found);
        id.map(Some)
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
        let request = Request::new(owner, &tag.prefixes, EnumKind::Enum);
        let selection = self.select(&model[owner], &request, diagnostics);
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
            meaning.enumeration = self.define(model, &Request { raw, ..request }, diagnostics).ok();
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
        request: &Request<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Selection {
        let Request { prefixes, strangers, .. } = request;
        let rules = matching(&self.rules.enums.about(message.subject()), &prefixes[0]);
        members::select(
            message,
            prefixes,
            &self.claimed[message.id.0],
            strangers,
            &rules,
            diagnostics,
        )
    }

    /// Finds or makes the enum.
    pub fn define(
        &self,
        model: &mut Model,
        request: &Request<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<EnumId, Misfit> {
        let Request { owner, prefixes, kind, raw, .. } = *request;
        let message = &model[owner];
        let is_wanted = |known: &Enum| {
            known.prefixes == prefixes
                && known.kind == kind
                && raw.is_none_or(|raw| raw == known.raw)
        };
        if let Some(index) = message.enums.iter().position(is_wanted) {
            return Ok(EnumId { owner, index });
        }
        let selection = self.select(message, request, diagnostics);
        let Fitted { mut members, counters, raw } = fit(message, request, selection, diagnostics)?;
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

/// The members that the enum's type holds, with the values that they have in a field.
struct Fitted {
    members: Vec<Member>,
    counters: Vec<usize>,
    raw: Primitive,
}

fn fit(
    message: &Message,
    request: &Request<'_>,
    Selection { mut members, counters }: Selection,
    diagnostics: &mut Diagnostics,
) -> Result<Fitted, Misfit> {
    if members.is_empty() {
        return Err(no_members(message, request.prefixes));
    }
    if request.kind == EnumKind::Bits {
        for member in &mut members {
            // No type holds the stand-in, so such a member is reported below.
            member.value =
                if (0..64).contains(&member.value) { 1 << member.value } else { i128::MAX };
        }
    }
    let values: Vec<_> = members.iter().map(|member| member.value).collect();
    let raw = request.raw.or(Primitive::narrowest(&values)).unwrap_or(Primitive::I64);
    members.retain(|member| check_fit(member, request.kind, raw, message, diagnostics));
    if members.is_empty() {
        return Err(Misfit::new(format!("`{raw}` holds none of the members"), "widen the field"));
    }
    Ok(Fitted { members, counters, raw })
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
        .flat_map(|rule| &rule.body)
        .map(|rule| &rule.quantity);
    let params = rules.params.about(message.subject());
    let params = params
        .iter()
        .flat_map(|rule| rule.body.slots.iter().flatten())
        .map(|slot| &slot.value.quantity);
    let choices = fields.chain(params).flat_map(|quantity| quantity.choices());
    let own = choices.filter(|choice| choice.message.is_none());
    claimed.extend(own.flat_map(|choice| choice.prefixes.clone()));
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
