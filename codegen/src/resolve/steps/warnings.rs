//! Warnings about a planned step, each with the rule that settles it.

use super::assignment::Planner;
use super::values::FieldPair;
use crate::model::{Assignment, Field, Message, QUEUE_CONSTANT, Step, VERSION_CONSTANT};
use crate::primitive::Primitive;
use crate::units::same_unit;
use crate::{Code, Diagnostics};

pub fn warn(up: &Planner<'_>, down: &Planner<'_>, step: &Step, diagnostics: &mut Diagnostics) {
    for pair in unvouched_copies(up, &step.up) {
        changed_meaning(&pair, diagnostics);
        changed_members(&pair, diagnostics);
    }
    // A copy both ways has had its warning. A conversion one way still needs one on the way back.
    for pair in unvouched_copies(down, &step.down) {
        let upward = up.target.fields.position(&pair.from.name).map(|index| &step.up[index]);
        if !matches!(upward, Some(Assignment::Field { .. })) {
            changed_meaning(&pair, diagnostics);
        }
    }
    likely_renames(up, step, diagnostics);
    loose_constants(up, diagnostics);
}

fn unvouched_copies<'a>(
    planner: &'a Planner<'a>,
    assignments: &'a [Assignment],
) -> impl Iterator<Item = FieldPair<'a>> {
    let fields = planner.target.fields.iter().zip(assignments).zip(&planner.is_vouched_for);
    fields.filter_map(move |((to, assignment), &is_vouched_for)| match *assignment {
        Assignment::Field { source, .. } if !is_vouched_for => {
            Some(FieldPair { planner, from: &planner.source.fields[source], to })
        }
        _ => None,
    })
}

fn likely_renames(up: &Planner<'_>, step: &Step, diagnostics: &mut Diagnostics) {
    let (older, newer) = (up.source, up.target);
    let unmatched = |assignments: &[Assignment]| -> Vec<usize> {
        (0..assignments.len())
            .filter(|&index| matches!(assignments[index], Assignment::Default))
            .collect()
    };
    let dropped = unmatched(&step.down);
    for new in unmatched(&step.up) {
        let Some(&old) = dropped.iter().find(|&&old| is_likely_rename(older, old, newer, new))
        else {
            continue;
        };
        let (from, to) = (&older.fields[old].name, &newer.fields[new]);
        let problem =
            format!("`{}` looks like a new name for `{from}`, whose value is dropped", to.name);
        let rule = format!("{}\n{} = {{ rename = \"{from}\" }}", up.table(), to.name);
        diagnostics.report(Code::LikelyRename, to.span.clone(), problem).help_with(format!(
            "if it is, write this rule, and otherwise give it a `default`:\n{rule}"
        ));
    }
}

/// Whether a field that went and one that came have one type, and a like name or the same place.
pub fn is_likely_rename(older: &Message, gone: usize, newer: &Message, new: usize) -> bool {
    let (from, to) = (&older.fields[gone], &newer.fields[new]);
    let before = |message: &'_ Message, index: usize| {
        index.checked_sub(1).map(|at| message.fields[at].name.clone())
    };
    let has_like_name = strsim::normalized_levenshtein(&from.name, &to.name) >= 0.5
        || from.name.contains(&to.name)
        || to.name.contains(&from.name);
    from.type_text() == to.type_text()
        && (has_like_name || before(older, gone) == before(newer, new))
}

fn changed_meaning(pair: &FieldPair<'_>, diagnostics: &mut Diagnostics) {
    let FieldPair { from, to, .. } = *pair;
    let both = |get: fn(&Field) -> Option<&str>| get(from).zip(get(to));
    let unit = both(|field| field.meaning.unit.as_deref()).filter(|(a, b)| !same_unit(a, b));
    let frame =
        both(|field| field.meaning.frame.as_deref()).filter(|(a, b)| !a.eq_ignore_ascii_case(b));
    let is_float = |field: &Field| field.primitive().is_some_and(Primitive::is_float);
    let number = both(|field| Some(&field.type_name)).filter(|_| is_float(from) != is_float(to));
    for (what, change) in [("unit", unit), ("frame", frame), ("type", number)] {
        let Some((old, new)) = change else { continue };
        let problem = format!(
            "the {what} of `{}` changes from `{old}` to `{new}`, and its number is copied",
            to.name
        );
        let table = pair.planner.table();
        let rule =
            format!("{table}\n{} = {{ expr = \"source.{} * ...\" }}", to.name, from.rust_name);
        diagnostics
            .report(Code::ChangedMeaning, to.span.clone(), problem)
            .help_with(format!("convert it with a rule for each direction, or accept this with `numbers = true`:\n{rule}"));
    }
}

fn changed_members(pair: &FieldPair<'_>, diagnostics: &mut Diagnostics) {
    let (sources, targets) = (pair.source_values(), pair.target_values());
    let newer = pair.planner.target;
    let span =
        |name| newer.constants.named(name).map_or(&pair.to.span, |constant| &constant.span).clone();
    for source in &sources {
        let counterpart = source.counterpart(&targets);
        let successor = || {
            targets.iter().find(|target| {
                target.value == source.value && target.counterpart(&sources).is_none()
            })
        };
        let (code, target, problem) = match counterpart.ok_or_else(successor) {
            Ok(target) if target.value != source.value => (
                Code::RenumberedConstant,
                target,
                format!(
                    "`{}` changes from {} to {}, so `{}` is translated by name",
                    source.name, source.value, target.value, pair.to.name
                ),
            ),
            Err(Some(target)) => (
                Code::LikelyRename,
                target,
                format!(
                    "in `{}`, `{}` is translated as `{}`, which has its number",
                    pair.to.name, source.name, target.name
                ),
            ),
            _ => continue,
        };
        let rule = pair.rule(&format!("map = {{ {} = \"{}\" }}", source.name, target.name));
        diagnostics.report(code, span(target.name), problem).help_with(format!(
            "confirm it with this rule, or copy numbers as they are with `numbers = true`:\n{rule}"
        ));
    }
}

/// A renumbered constant that is in no enum may still be what some plain field holds.
fn loose_constants(up: &Planner<'_>, diagnostics: &mut Diagnostics) {
    let (older, newer) = (up.source, up.target);
    let is_bound = |message: &Message, name: &str| {
        let mut prefixes = message.enums.iter().flat_map(|known| &known.prefixes);
        prefixes.any(|prefix| crate::names::after_prefix(name, prefix).is_some())
    };
    for constant in &newer.constants {
        let name = constant.name.as_str();
        let Some(old) =
            older.constants.named(name).filter(|old| !old.value.same_as(constant.value))
        else {
            continue;
        };
        if [VERSION_CONSTANT, QUEUE_CONSTANT].contains(&name)
            || is_bound(older, name)
            || is_bound(newer, name)
            || is_limit(name)
        {
            continue;
        }
        let problem = format!(
            "`{name}` changes from {} to {}, and no field is known to hold it",
            old.value, constant.value
        );
        let prefix = name.rsplit_once('_').map_or(name, |(prefix, _)| prefix);
        let help = format!(
            "if one does, bind it so that it is translated by name:\n[fields.{}]\nthe_field = {{ enum = \"{prefix}\" }}",
            newer.family
        );
        diagnostics
            .report(Code::RenumberedConstant, constant.span.clone(), problem)
            .help_with(help);
    }
}

/// Sizes and limits are expected to change.
fn is_limit(name: &str) -> bool {
    name.split('_').any(|word| {
        ["MAX", "MIN", "NUM", "COUNT", "LEN", "LENGTH", "SIZE", "VERSION"].contains(&word)
    })
}
