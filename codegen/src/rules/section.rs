//! Holds the rules of one section, and finds those for a message and a target.

use std::collections::BTreeMap;

use super::{Origin, Rule};
use crate::common::source::Span;
use crate::common::{CollectVec, order};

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

    pub(super) fn add(&mut self, message: &str, target: &str, origin: Origin, span: Span, body: T) {
        let (message, target) = (crate::common::names::message_name(message), target.to_owned());
        let targets = self.by_message.entry(message.clone()).or_default();
        targets.entry(target.clone()).or_default().push(self.rules.len());
        self.rules.push(Rule { message, target, body, origin, span, has_matched: false.into() });
    }

    pub(super) fn unmatched(&self, kind: TargetKind) -> impl Iterator<Item = Unmatched<'_>> {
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
        let mut found = found.inspect(|rule| rule.mark_matched()).collect_vec();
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
