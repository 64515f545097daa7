//! Finds the pairs of messages that are translated into each other.

use std::collections::HashSet;

use crate::common::{CollectVec, order};
use crate::model::{Message, Model};
use crate::rules::{Rules, StepEnd};

#[derive(Clone, Copy)]
pub struct VersionPair<'a> {
    pub older: &'a Message,
    pub newer: &'a Message,
    /// Whether `older` counts as an earlier version of `newer`, even if it is another message.
    pub is_same_lineage: bool,
}

/// Returns each two neighbouring versions, and each two different messages that a rule joins.
pub fn all<'a>(model: &'a Model, rules: &Rules) -> Vec<VersionPair<'a>> {
    let neighbours = model.messages().filter_map(|older| {
        let next = older.versions.iter().skip_while(|&&id| id != older.id).nth(1)?;
        Some(VersionPair { older, newer: model.get(*next)?, is_same_lineage: true })
    });
    let ids = |a: &Message, b: &Message| [a.id.min(b.id), a.id.max(b.id)];
    let (mut joined, mut seen, mut preceded) = (Vec::new(), HashSet::new(), HashSet::new());
    for rule in rules.steps.all() {
        let (family, body) = (rule.message(), &rule.body);
        for [other, newer_end] in [[&body.from, &body.to], [&body.to, &body.from]] {
            let StepEnd::Message(name) = other else { continue };
            let older = model.find(name).filter(|older| older.family != family);
            let newer = model
                .messages()
                .find(|newer| newer.family == family && names(newer_end, newer, family));
            let Some((older, newer)) = older.zip(newer) else { continue };
            if seen.insert(ids(older, newer)) {
                let is_same_lineage = newer.versions.first() == Some(&newer.id)
                    && Some(older.version.unwrap_or(0)) < newer.version
                    && preceded.insert(newer.id);
                joined.push(VersionPair { older, newer, is_same_lineage });
            }
        }
    }
    order::sort_by_key(&mut joined, |pair| ids(pair.older, pair.newer));
    neighbours.chain(joined).collect_vec()
}

/// Returns whether `end`, in a rule under `[steps.<family>]`, refers to this message.
pub fn names(end: &StepEnd, message: &Message, family: &str) -> bool {
    match end {
        StepEnd::Version(version) => message.family == family && message.version == Some(*version),
        StepEnd::Message(name) => *name == message.name,
    }
}
