//! Keeps the enums and flag sets of every message, and defines each one when it is first used.

use std::collections::{HashMap, HashSet};
use std::ops::Index;
use std::rc::Rc;

use heck::ToUpperCamelCase;

use super::members::{self, Candidate, Selected};
use super::renumbering;
use super::site::Width;
use crate::common::names::{Scope, rust_identifier};
use crate::common::primitive::Primitive;
use crate::common::{CollectVec, suggest};
use crate::model::{Enum, EnumId, EnumKind, MessageId};
use crate::parse::{TagKind, enum_prefixes};
use crate::resolve::declare::{Declarations, Declared};
use crate::resolve::needs::{self, Chosen};
use crate::rules::{EnumRule, EnumRules, Misfit, Origin, Rule, Rules};
use crate::{Code, Diagnostics};

/// The limit on the members of all enums of one message. It is more than one file can declare, but
/// tags that combine prefixes could otherwise cause quadratic work.
const MAX_MEMBERS: usize = 100_000;

/// A description of the enum or flag set that a tag, a rule or a command field needs.
pub struct Request<'a> {
    pub owner: MessageId,
    pub prefixes: &'a [String],
    pub kind: EnumKind,
    pub width: Width,
}

pub struct Enums<'a> {
    pub declarations: &'a Declarations<'a>,
    pub rules: &'a Rules,
    tables: HashMap<MessageId, Table>,
}

/// The enums of one message so far.
struct Table {
    enums: Vec<Enum>,
    /// The indices into `enums`, keyed by each enum's first prefix.
    by_prefix: HashMap<String, Vec<usize>>,
    type_names: Scope,
    /// The prefixes that the message's tags and rules mention.
    claimed: HashSet<String>,
    selections: HashMap<Vec<String>, Rc<Selected>>,
    /// The total number of members in `selections`.
    member_count: usize,
}

impl Index<EnumId> for Enums<'_> {
    type Output = Enum;

    fn index(&self, id: EnumId) -> &Enum {
        &self.tables[&id.owner].enums[id.index]
    }
}

impl<'a> Enums<'a> {
    pub fn new(declarations: &'a Declarations<'a>, rules: &'a Rules) -> Self {
        Self { declarations, rules, tables: HashMap::new() }
    }

    /// Returns the enums of each message.
    pub fn finish(mut self) -> Vec<Vec<Enum>> {
        let of_one =
            |message: &Declared<'_>| self.tables.remove(&message.id).map(|table| table.enums);
        self.declarations.iter().map(of_one).map(Option::unwrap_or_default).collect_vec()
    }

    /// Reserves a name for a type that is not an enum in a message's module.
    pub fn claim_type_name(&mut self, owner: MessageId, candidates: [&str; 2]) -> String {
        self.table(owner).type_names.claim_first(candidates.map(str::to_owned))
    }

    /// Returns the requested enum, and defines it if it does not exist yet.
    pub fn define(
        &mut self,
        request: &Request<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<EnumId, Misfit> {
        self.define_without(request, &HashSet::new(), diagnostics)
    }

    /// Like [`define`](Self::define), but leaves out the constants whose indices are `non_members`.
    pub fn define_without(
        &mut self,
        request: &Request<'_>,
        non_members: &HashSet<usize>,
        diagnostics: &mut Diagnostics,
    ) -> Result<EnumId, Misfit> {
        let Request { owner, prefixes, kind, width } = *request;
        let is_wanted = |known: &Enum| {
            known.prefixes == prefixes && [Width::Open, Width::Exactly(known.raw)].contains(&width)
        };
        if let Some(index) = self.table(owner).find(&prefixes[0], kind, is_wanted) {
            return Ok(EnumId { owner, index });
        }
        let (message, selected) =
            (&self.declarations[owner.0], self.select(owner, prefixes, diagnostics));
        let raw = self.raw_type(request, &selected)?;
        let is_non_member =
            |candidate: &&Candidate| candidate.constant.is_some_and(|at| non_members.contains(&at));
        let candidates = selected.candidates.iter().filter(|candidate| !is_non_member(candidate));
        let fitting =
            candidates.filter(|candidate| check_fit(candidate, kind, raw, message, diagnostics));
        let members = members::name(message, fitting, kind, &prefixes[0]);
        let counters =
            selected.counters.iter().copied().filter(|at| !non_members.contains(at)).collect_vec();
        let rust_name = self.type_name(request, raw, selected.name.as_ref());

        let table = self.table(owner);
        let index = table.enums.len();
        table.by_prefix.entry(prefixes[0].clone()).or_default().push(index);
        let (prefixes, note) = (prefixes.to_vec(), selected.note.clone());
        table.enums.push(Enum::new(prefixes, kind, raw, rust_name, note, members, counters));
        Ok(EnumId { owner, index })
    }

    fn table(&mut self, owner: MessageId) -> &mut Table {
        let message = &self.declarations[owner.0];
        self.tables.entry(owner).or_insert_with(|| Table {
            enums: Vec::new(),
            by_prefix: HashMap::new(),
            type_names: Scope::reserving([rust_identifier(&message.name).as_str()]),
            claimed: claimed(message, self.rules),
            selections: HashMap::new(),
            member_count: 0,
        })
    }

    pub(super) fn select(
        &mut self,
        owner: MessageId,
        prefixes: &[String],
        diagnostics: &mut Diagnostics,
    ) -> Rc<Selected> {
        let (declarations, rules) = (self.declarations, self.rules);
        let message = &declarations[owner.0];
        let table = self.table(owner);
        if let Some(known) = table.selections.get(prefixes) {
            return Rc::clone(known);
        }
        let rules = rules.enums.about(message.subject()).matching(&prefixes[0]);
        if table.member_count > MAX_MEMBERS {
            let problem =
                format!("the enums of `{}` have more than 100,000 members in all", message.name);
            diagnostics
                .report(Code::MessageSize, message.file.start(), problem)
                .help_with("let fields share their enums");
            return Rc::default();
        }
        let rules =
            choose_rules(declarations, message, prefixes, &table.claimed, &rules, diagnostics);
        let selected =
            Rc::new(members::select(message, prefixes, &table.claimed, &rules, diagnostics));
        table.member_count += selected.candidates.len();
        table.selections.insert(prefixes.to_vec(), Rc::clone(&selected));
        selected
    }

    /// Returns the integer type of the enum, provided that it can hold at least one member.
    pub(super) fn raw_type(
        &self,
        request: &Request<'_>,
        selected: &Selected,
    ) -> Result<Primitive, Misfit> {
        let Request { owner, prefixes, kind, width } = *request;
        if selected.candidates.is_empty() {
            return Err(no_members(&self.declarations[owner.0], prefixes));
        }
        let raw = match width {
            Width::Exactly(raw) => raw,
            Width::Open => {
                let values =
                    selected.candidates.iter().map(|candidate| kind.field_value(candidate.value));
                let values: Option<Vec<_>> = values.collect();
                values.and_then(|values| Primitive::narrowest(&values)).unwrap_or(Primitive::I64)
            }
        };
        match selected.candidates.iter().any(|candidate| fits(candidate, kind, raw)) {
            true => Ok(raw),
            false => {
                Err(Misfit::new(format!("`{raw}` holds none of the members"), "widen the field"))
            }
        }
    }

    fn type_name(
        &mut self,
        request: &Request<'_>,
        raw: Primitive,
        ruled: Option<&String>,
    ) -> String {
        let Request { owner, prefixes, kind, .. } = *request;
        let name = ruled.unwrap_or(&prefixes[0]).to_upper_camel_case();
        let table = self.table(owner);
        let fallback = match (table.find(&prefixes[0], kind, |_| true), kind) {
            (Some(twin), _) => {
                table.enums[twin].rust_name.clone() + &raw.rust_name().to_uppercase()
            }
            (None, EnumKind::Enum) => format!("{name}Kind"),
            (None, _) => format!("{name}Flags"),
        };
        table.type_names.claim_first([name, fallback])
    }
}

impl Table {
    fn find(
        &self,
        prefix: &str,
        kind: EnumKind,
        is_wanted: impl Fn(&Enum) -> bool,
    ) -> Option<usize> {
        let mut indices = self.by_prefix.get(prefix)?.iter().copied();
        indices.find(|&index| self.enums[index].kind == kind && is_wanted(&self.enums[index]))
    }
}

/// Chooses the fitting alternative of each rule. `rules` and the result are strongest first.
fn choose_rules<'a>(
    declarations: &Declarations<'_>,
    message: &Declared<'_>,
    prefixes: &[String],
    claimed: &HashSet<String>,
    rules: &[&'a Rule<EnumRules>],
    diagnostics: &mut Diagnostics,
) -> Vec<Chosen<'a, EnumRule>> {
    let mut chosen: Vec<Chosen<'a, EnumRule>> = Vec::new();
    // Each rule is tried together with the weaker rules only. A stronger rule from a user thus
    // never changes which alternative of the preset is chosen.
    for &rule in rules.iter().rev() {
        let fitting = needs::choose(rule, diagnostics, |alternative, _| {
            let unmet = needs::unmet(declarations, message, &alternative.needs);
            // A member that this rule adds must not collide with one that a weaker rule from the
            // user has renumbered.
            let users = chosen.iter().filter(|weaker| weaker.rule.origin != Origin::Preset);
            let moving = users.map(|weaker| weaker.alternative).chain([alternative]);
            let moving = moving.filter(|rule| rule.renumbered.is_some()).collect_vec();
            if !unmet.is_empty() || moving.is_empty() {
                return unmet;
            }
            chosen.insert(0, Chosen { rule, alternative });
            let discarded = &mut Diagnostics::default();
            let tried = members::select(message, prefixes, claimed, &chosen, discarded);
            chosen.remove(0);
            let collisions = |rule| renumbering::collisions(message, rule, &tried.candidates);
            moving.into_iter().flat_map(collisions).collect_vec()
        });
        chosen.splice(..0, fitting);
    }
    chosen
}

fn claimed(message: &Declared<'_>, rules: &Rules) -> HashSet<String> {
    let lists = message.definition.constants.iter().flat_map(|constant| &constant.params);
    let slots = lists.flat_map(|list| &list.slots);
    let comments = message.fields.iter().map(|field| &field.comment).chain(slots);
    let tags = comments.flat_map(|comment| &comment.tags).filter(|tag| tag.kind == TagKind::Enum);
    let tagged = tags.filter_map(|tag| enum_prefixes(tag.argument)).flatten();

    let has_field = |name: &str| message.fields.named(name).is_some();
    let choices =
        rules.quantities(message.subject(), has_field).flat_map(|quantity| quantity.choices());
    let ruled =
        choices.filter(|choice| choice.message.is_none()).flat_map(|choice| &choice.prefixes);
    tagged.chain(ruled.cloned()).collect()
}

pub fn no_members(message: &Declared<'_>, prefixes: &[String]) -> Misfit {
    let starts = message.constants.names().filter_map(|name| Some(name.rsplit_once('_')?.0));
    Misfit::new(
        format!("`{}` has no constant `{}_*`", message.name, prefixes.join("_*` or `")),
        suggest(&prefixes[0], starts, "declare its members as integer constants with that prefix"),
    )
}

fn fits(candidate: &Candidate, kind: EnumKind, raw: Primitive) -> bool {
    kind.field_value(candidate.value)
        .is_some_and(|value| raw.holds(value) && (value >= 0 || !kind.is_flags()))
}

fn check_fit(
    candidate: &Candidate,
    kind: EnumKind,
    raw: Primitive,
    message: &Declared<'_>,
    diagnostics: &mut Diagnostics,
) -> bool {
    let fits = fits(candidate, kind, raw);
    if !fits {
        let what = if kind == EnumKind::Bits { "the bit " } else { "" };
        let problem =
            format!("a `{raw}` field cannot hold {what}`{}`, so it is no member", candidate.name);
        diagnostics
            .report(Code::EnumOverflow, message.constant_span(candidate.constant), problem)
            .help_with(
                "widen the field, or list the constant under `exclude` in an `[enums]` rule",
            );
    }
    fits
}
