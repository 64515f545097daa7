//! Reads and holds the rules, which say in TOML what the definitions leave unsaid.
//!
//! - The *preset* is the bundled set of rules for PX4's own messages. Users add their own files.
//! - A *section* is one top-level table, such as `[fields]`. Each rule in it names a message, and a
//!   *target* in that message: a field, an enum, a command or a step.
//! - A rule's *origin* is the file that it comes from. A user's rule is *stronger* than the
//!   preset's and overrules it, and so is a later file's rule than an earlier one's.
//! - A *setting* is one value in a rule, with its span.
//! - A *misfit* is a rule that cannot apply to its target, such as an `invalid` value that the
//!   field's type cannot hold.
//!
//! This module only reads rules and looks them up. `resolve` applies them.

mod arithmetic;
mod changes;
mod expression;
mod formula;
mod kinds;
mod read;
mod steps;

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

pub use changes::*;
pub use formula::formula;
pub use kinds::*;
pub use steps::*;

use crate::common::order;
use crate::common::source::{SourceFile, Span};
pub use crate::parse::toml_reader::Setting;
use crate::{Code, Diagnostic, Diagnostics, Severity};

const PRESET: [(&str, &str); 8] = [
    ("preset/fields.toml", include_str!("../../preset/fields.toml")),
    ("preset/commands.toml", include_str!("../../preset/commands.toml")),
    ("preset/steps.toml", include_str!("../../preset/steps.toml")),
    ("preset/history/bridged.toml", include_str!("../../preset/history/bridged.toml")),
    ("preset/history/control.toml", include_str!("../../preset/history/control.toml")),
    ("preset/history/estimator.toml", include_str!("../../preset/history/estimator.toml")),
    ("preset/history/sensors.toml", include_str!("../../preset/history/sensors.toml")),
    ("preset/history/vehicle.toml", include_str!("../../preset/history/vehicle.toml")),
];

/// Whether the bundled rules for PX4's messages apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Preset {
    #[default]
    On,
    Off,
}

/// Where a rule comes from. A greater origin overrules a lesser one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Preset,
    /// The position of the file among the user's.
    User(usize),
}

/// One rule about the field, enum or command called `target`.
pub struct Rule<T> {
    /// The name of the message that the rule is about.
    message: String,
    pub target: String,
    pub body: T,
    pub origin: Origin,
    pub span: Span,
    has_matched: Cell<bool>,
}

impl<T> Rule<T> {
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Makes a rule with the same message and target and another body. It counts as matched.
    pub fn derive<U>(&self, origin: Origin, span: &Span, body: U) -> Rule<U> {
        let (message, target) = (self.message.clone(), self.target.clone());
        Rule { message, target, body, origin, span: span.clone(), has_matched: true.into() }
    }

    pub fn mark_matched(&self) {
        self.has_matched.set(true);
    }

    /// Reports that the rule cannot apply. A rule of the preset is dropped silently, because the
    /// preset serves every release of PX4 and not all of its rules fit each one.
    pub fn misfit(&self, at: &Span, misfit: Misfit, diagnostics: &mut Diagnostics) {
        if self.origin != Origin::Preset {
            diagnostics.about(&self.message, |diagnostics| {
                diagnostics
                    .report(Code::RuleMisfit, at.clone(), misfit.message)
                    .help_with(misfit.help);
            });
        }
    }

    /// Returns the value in `fitted`, or reports its error as a [`misfit`](Self::misfit) at `at`.
    pub fn accept<R>(
        &self,
        at: &Span,
        fitted: Result<R, Misfit>,
        diagnostics: &mut Diagnostics,
    ) -> Option<R> {
        fitted.map_err(|misfit| self.misfit(at, misfit, diagnostics)).ok()
    }
}

impl<T> Rule<Vec<T>> {
    fn alternatives(&self) -> impl Iterator<Item = (Origin, &T)> {
        self.body.iter().map(|alternative| (self.origin, alternative))
    }
}

/// A message that a rule for another message names.
pub struct Reference<'a> {
    pub message: &'a str,
    pub origin: Origin,
    pub kind: ReferenceKind,
}

/// What a rule wants of a message that it mentions.
#[derive(Clone, Copy, PartialEq)]
pub enum ReferenceKind {
    /// The constants of an enum or a flag set.
    Enum,
    /// A field or a constant under `needs`.
    Condition,
}

/// Why a rule or an annotation cannot apply.
pub struct Misfit {
    pub message: String,
    pub help: String,
}

impl Misfit {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into() }
    }
}

/// The rules of one table, such as `[fields]`, by the message that they name.
pub struct Section<T> {
    rules: Vec<Rule<T>>,
    /// Indices into `rules`. Holding indices lets all kinds of rules share one compiled map type.
    by_message: BTreeMap<String, ByTarget>,
}

type ByTarget = BTreeMap<String, Vec<usize>>;

impl<T> Default for Section<T> {
    fn default() -> Self {
        Self { rules: Vec::new(), by_message: BTreeMap::new() }
    }
}

/// A message as rules can name it: `Wind` means every version, and `WindV2` only version 2.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub family: &'a str,
    pub version: Option<u32>,
}

impl<T> Section<T> {
    pub fn about(&self, subject: Subject<'_>) -> RulesAbout<'_, T> {
        let about = |name: &str| self.by_message.get(name);
        let exact = subject.version.and_then(|n| about(&format!("{}V{n}", subject.family)));
        RulesAbout { rules: &self.rules, tables: [exact, about(subject.family)] }
    }

    pub fn all(&self) -> impl Iterator<Item = &Rule<T>> {
        self.by_message.values().flat_map(ByTarget::values).flatten().map(|&at| &self.rules[at])
    }

    fn add(&mut self, message: &str, target: &str, origin: Origin, span: Span, body: T) {
        let (message, target) = (crate::common::names::message_name(message), target.to_owned());
        let targets = self.by_message.entry(message.clone()).or_default();
        targets.entry(target.clone()).or_default().push(self.rules.len());
        self.rules.push(Rule { message, target, body, origin, span, has_matched: false.into() });
    }

    fn unmatched(&self, kind: TargetKind) -> impl Iterator<Item = Unmatched<'_>> {
        let unmatched =
            self.all().filter(|rule| rule.origin != Origin::Preset && !rule.has_matched.get());
        unmatched.map(move |Rule { message, target, span, .. }| Unmatched {
            kind,
            message,
            target,
            span,
        })
    }
}

/// The rules for one message: those that name its version, and those that name its family.
pub struct RulesAbout<'a, T> {
    rules: &'a [Rule<T>],
    tables: [Option<&'a ByTarget>; 2],
}

impl<'a, T> RulesAbout<'a, T> {
    /// Returns the rules for one target, strongest first, and marks them as matched. Within one
    /// file, a rule for `NameVn` is stronger than one for `Name`.
    pub fn matching(&self, target: &str) -> Vec<&'a Rule<T>> {
        if let [None, None] = self.tables {
            return Vec::new();
        }
        let found = self.tables.iter().flatten().filter_map(|table| table.get(target)).flatten();
        let found = found.map(|&at| &self.rules[at]);
        let mut found: Vec<_> = found.inspect(|rule| rule.mark_matched()).collect();
        order::sort_by_key(&mut found, |rule| std::cmp::Reverse(rule.origin));
        found
    }

    /// Returns the rules for all targets, in no fixed order.
    pub fn all(&self) -> impl Iterator<Item = &'a Rule<T>> + use<'a, T> {
        let Self { rules, tables } = *self;
        tables.into_iter().flatten().flat_map(ByTarget::values).flatten().map(move |&at| &rules[at])
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum TargetKind {
    Message,
    Field,
    Enum,
    Command,
    Step,
}

/// A user's rule that found nothing to apply to.
pub struct Unmatched<'a> {
    pub kind: TargetKind,
    pub message: &'a str,
    pub target: &'a str,
    pub span: &'a Span,
}

#[derive(Default)]
pub struct Rules {
    pub fields: Section<FieldRules>,
    pub enums: Section<EnumRules>,
    pub commands: Section<CommandsRule>,
    pub params: Section<ParamsRule>,
    pub acks: Section<Vec<RoleRule>>,
    pub steps: Section<StepRule>,
    pub history: Section<ChangeRule<LastRelease>>,
    pub firmwares: Section<ChangeRule<FirmwareName>>,
    preset: Preset,
    /// The severities that the `[lints]` tables set. `None` silences a code.
    levels: HashMap<Code, Option<Severity>>,
}

impl Rules {
    pub fn read(
        user_files: &[Arc<SourceFile>],
        preset: Preset,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut rules = Self { preset, ..Self::default() };
        for (name, text) in PRESET.into_iter().filter(|_| preset == Preset::On) {
            let file = SourceFile::new(name.into(), name.to_owned(), text.to_owned());
            read::read_into(&mut rules, &file, Origin::Preset, diagnostics);
        }
        for (index, file) in user_files.iter().enumerate() {
            read::read_into(&mut rules, file, Origin::User(index), diagnostics);
        }
        rules
    }

    pub fn has_preset(&self) -> bool {
        self.preset == Preset::On
    }

    /// Returns what the rules say of a message's params, and of the fields that pass `has_field`.
    pub fn quantities(
        &self,
        subject: Subject<'_>,
        has_field: impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = &Quantity> {
        self.quantities_with_origins(subject, has_field).map(|(_, quantity)| quantity)
    }

    fn quantities_with_origins(
        &self,
        subject: Subject<'_>,
        has_field: impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = (Origin, &Quantity)> {
        let fields = self.fields.about(subject).all().filter(move |rule| has_field(&rule.target));
        let fields =
            fields.flat_map(Rule::alternatives).map(|(origin, body)| (origin, &body.quantity));
        let params = self.params.about(subject).all().flat_map(|rule| {
            rule.body.slots.iter().flatten().map(|slot| (rule.origin, &slot.value.quantity))
        });
        fields.chain(params)
    }

    /// Returns the other messages in which the rules for a message look for constants and fields.
    pub fn references(&self, subject: Subject<'_>) -> Vec<Reference<'_>> {
        let mut references = Vec::new();
        for (origin, quantity) in self.quantities_with_origins(subject, |_| true) {
            let owners = quantity.choices().iter().filter_map(|choice| choice.message.as_deref());
            references.extend(owners.map(|message| Reference {
                message,
                origin,
                kind: ReferenceKind::Enum,
            }));
        }
        let fields = self.fields.about(subject).all().flat_map(Rule::alternatives);
        let enums = self.enums.about(subject).all().flat_map(Rule::alternatives);
        let fields = fields.map(|(origin, body)| (origin, &body.needs));
        let enums = enums.map(|(origin, body)| (origin, &body.needs));
        let constants = self.params.about(subject).all().flat_map(|rule| {
            let constants = rule.body.constants.iter().filter_map(|entry| entry.rule.as_ref());
            constants.map(|constant| (rule.origin, &constant.needs))
        });
        for (origin, needs) in fields.chain(enums).chain(constants) {
            let owners = needs.iter().filter_map(|need| need.value.message.as_deref());
            references.extend(owners.map(|message| Reference {
                message,
                origin,
                kind: ReferenceKind::Condition,
            }));
        }
        references
    }

    pub fn unmatched(&self) -> impl Iterator<Item = Unmatched<'_>> {
        (self.fields.unmatched(TargetKind::Field))
            .chain(self.enums.unmatched(TargetKind::Enum))
            .chain(self.commands.unmatched(TargetKind::Message))
            .chain(self.params.unmatched(TargetKind::Command))
            .chain(self.acks.unmatched(TargetKind::Message))
            .chain(self.steps.unmatched(TargetKind::Step))
    }

    /// The severity that the `[lints]` tables give a diagnostic, or `None` if they allow it.
    pub fn severity_of(&self, diagnostic: &Diagnostic) -> Option<Severity> {
        self.levels.get(&diagnostic.code()).copied().unwrap_or(Some(diagnostic.severity))
    }

    /// Allows, raises or denies diagnostics as the `[lints]` tables say.
    pub fn apply_levels(&self, diagnostics: &mut Diagnostics) {
        diagnostics.found.retain_mut(|diagnostic| {
            let severity = self.severity_of(diagnostic);
            severity.map(|severity| diagnostic.severity = severity).is_some()
        });
    }
}

/// Returns one setting from the strongest rule that has it. `rules` are sorted strongest first.
pub fn strongest<'a, T, V>(
    rules: &[&'a Rule<T>],
    setting: impl Fn(&'a T) -> &'a Option<V>,
) -> Option<&'a V> {
    rules.iter().find_map(|rule| setting(&rule.body).as_ref())
}

/// Returns what `fit` makes of the strongest setting that it accepts. Each stronger setting that it
/// refuses is reported as a misfit.
pub fn strongest_fitting<'a, T, V: 'a, R>(
    rules: &[&'a Rule<T>],
    setting: impl Fn(&'a T) -> &'a Option<Setting<V>>,
    diagnostics: &mut Diagnostics,
    mut fit: impl FnMut(&'a V, &mut Diagnostics) -> Result<R, Misfit>,
) -> Option<R> {
    rules.iter().find_map(|rule| {
        let setting = setting(&rule.body).as_ref()?;
        let fitted = fit(&setting.value, diagnostics);
        rule.accept(&setting.span, fitted, diagnostics)
    })
}
