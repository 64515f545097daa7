//! Noticing a `renumber` that gives two members one number, so that one would be read as the other.

use std::collections::HashMap;

use super::members::Candidate;
use crate::resolve::declare::Declared;
use crate::rules::{EnumRule, Misfit, Setting};

/// A misfit for each member that `rule` has moved onto another of `members`.
///
/// Members may swap their numbers, and those that are declared with one number may keep sharing one.
pub fn collisions(
    message: &Declared<'_>,
    rule: &EnumRule,
    members: &[Candidate],
) -> Vec<Setting<Misfit>> {
    let declared = |member: &Candidate| {
        member.constant.and_then(|at| message.constants[at].value.as_int()).unwrap_or(member.value)
    };
    // Of two members that were declared apart, at least one differs from any third.
    let mut holders = HashMap::<i128, Vec<&Candidate>>::new();
    for member in members {
        let known = holders.entry(member.value).or_default();
        if known.len() < 2 && known.iter().all(|other| declared(other) != declared(member)) {
            known.push(member);
        }
    }
    let moved = members.iter().filter(|member| declared(member) != member.value);
    let moved: HashMap<_, _> = moved.map(|member| (&member.name, member)).collect();
    // Each `from` is among the rule's needs, which gives the misfit its place.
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
    misfits.collect()
}
