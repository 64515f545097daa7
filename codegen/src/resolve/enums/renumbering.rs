//! Detects a `renumber` that gives two members one number, so that one would be read as the other.

use std::collections::HashMap;

use super::members::Candidate;
use crate::common::CollectVec;
use crate::resolve::declare::Declared;
use crate::rules::{EnumRule, Misfit, Setting};

/// Returns a misfit for each member that `rule` has given the number of another of `members`.
///
/// Members may swap numbers, and members that are declared with the same number may keep sharing
/// one.
pub fn collisions(
    message: &Declared<'_>,
    rule: &EnumRule,
    members: &[Candidate],
) -> Vec<Setting<Misfit>> {
    let declared = |member: &Candidate| {
        member.constant.and_then(|at| message.constants[at].value.as_int()).unwrap_or(member.value)
    };
    // Two members with different declared values are enough to keep for each number, since any
    // moved member differs from at least one of them.
    let mut holders = HashMap::<i128, Vec<&Candidate>>::new();
    for member in members {
        let known = holders.entry(member.value).or_default();
        if known.len() < 2 && known.iter().all(|other| declared(other) != declared(member)) {
            known.push(member);
        }
    }
    let moved = members.iter().filter(|member| declared(member) != member.value);
    let moved: HashMap<_, _> = moved.map(|member| (&member.name, member)).collect();
    // The `from` of each `renumber` entry is among the rule's needs, which provides the span.
    let misfits = rule.needs.iter().filter_map(|need| {
        let member = moved.get(&need.value.name)?;
        let other =
            holders[&member.value].iter().find(|other| declared(other) != declared(member))?;
        let problem = format!(
            "`{}` is renumbered to {}, which `{}` has",
            member.name, member.value, other.name
        );
        let help = format!("choose a free number, or renumber or exclude `{}` too", other.name);
        Some(Setting { value: Misfit::new(problem, help), span: need.span.clone() })
    });
    misfits.collect_vec()
}
