//! Warnings about a planned step, each with the rule that settles it.

use std::collections::HashSet;
use std::rc::Rc;

use super::assignment::{Direction, FieldPair};
use crate::compare::{ConstantChange, Element, Kind, Members, Rename, Shift, likely_renames};
use crate::model::{Assignment, Conversion, Message, QUEUE_CONSTANT, Step};
use crate::names::starts_of;
use crate::{Code, Diagnostics};

pub fn warn(up: Direction<'_>, down: Direction<'_>, step: &Step, diagnostics: &mut Diagnostics) {
    let mut listed = HashSet::new();
    for pair in unvouched_copies(up, &step.up) {
        changed_meaning(&pair, diagnostics);
        let Some(members) = &pair.values.members else { continue };
        marker_among_members(&pair, members, diagnostics);
        // Each further field of one enum needs a rule too, and no second list of the members.
        let most = if listed.insert(Rc::as_ptr(members)) { usize::MAX } else { 1 };
        changed_members(&pair, members, most, diagnostics);
    }
    // A copy both ways has had its warning. A conversion one way still needs one on the way back.
    for pair in unvouched_copies(down, &step.down) {
        let upward = up.target.fields.position(&pair.from.name).map(|index| &step.up[index]);
        if !matches!(upward, Some(Assignment::Field { .. })) {
            changed_meaning(&pair, diagnostics);
        }
    }
    renamed_fields(up, step, diagnostics);
    loose_constants(up, diagnostics);
}

/// Saying where a value comes from does not vouch for its unit or its members.
fn unvouched_copies<'a>(
    direction: Direction<'a>,
    assignments: &[Assignment],
) -> impl Iterator<Item = FieldPair<'a>> {
    assignments.iter().enumerate().filter_map(move |(index, assignment)| match assignment {
        Assignment::Field { conversion: Conversion::Number(map), .. } if map.is_vouched_for => None,
        Assignment::Field { source, .. } => Some(direction.pair(*source, index)),
        _ => None,
    })
}

fn renamed_fields(up: Direction<'_>, step: &Step, diagnostics: &mut Diagnostics) {
    let unmatched = |assignments: &[Assignment]| -> Vec<usize> {
        (0..assignments.len())
            .filter(|&index| matches!(assignments[index], Assignment::Default))
            .collect()
    };
    for Rename { from, to } in
        likely_renames(up.source, &unmatched(&step.down), up.target, &unmatched(&step.up))
    {
        let (from, to) = (&up.source.fields[from].name, &up.target.fields[to]);
        let problem =
            format!("`{}` looks like a new name for `{from}`, whose value is dropped", to.name);
        let rule = format!("{}\n{} = {{ rename = \"{from}\" }}", up.table(), to.name);
        diagnostics.report(Code::LikelyRename, to.span.clone(), problem).help_with(format!(
            "if it is, write this rule, and otherwise give it a `default`:\n{rule}"
        ));
    }
}

fn changed_meaning(pair: &FieldPair<'_>, diagnostics: &mut Diagnostics) {
    let FieldPair { from, to, values, direction } = pair;
    let number = match values.element {
        Element::Primitives { from, to } if from.is_float() != to.is_float() => {
            Shift::Changed { from: from.name(), to: to.name() }
        }
        _ => Shift::Absent,
    };
    for (what, shift) in [("unit", values.unit), ("frame", values.frame), ("type", number)] {
        let Shift::Changed { from: old, to: new } = shift else { continue };
        let problem = format!(
            "the {what} of `{}` changes from `{old}` to `{new}`, and its number is copied",
            to.name
        );
        let rule = format!(
            "{}\n{} = {{ expr = \"source.{} * ...\" }}",
            direction.table(),
            to.name,
            from.rust_name
        );
        diagnostics
            .report(Code::ChangedMeaning, to.span.clone(), problem)
            .help_with(format!("convert it with a rule for each direction, or accept this with `numbers = true`:\n{rule}"));
    }
}

/// One side's "no value" may be a member that only the other side has.
fn marker_among_members(
    pair: &FieldPair<'_>,
    members: &Members<'_>,
    diagnostics: &mut Diagnostics,
) {
    let marker = pair.values.marker;
    for (marker, own, other) in
        [(marker.from(), &members.from, &members.to), (marker.to(), &members.to, &members.from)]
    {
        let Some(value) = marker.and_then(|marker| marker.as_int()) else { continue };
        let is_alone =
            members.kind == Kind::Values && !own.declares(value) && other.shared(value).is_none();
        let is_marker_there = matches!(pair.values.marker, Shift::Kept { .. });
        if let Some(member) =
            other.with_value(value).next().filter(|_| is_alone && !is_marker_there)
        {
            let name = &pair.to.name;
            let problem = format!(
                "in `{name}`, {value} means no value in one version and `{}` in the other",
                member.name
            );
            diagnostics.report(Code::ChangedMeaning, pair.to.span.clone(), problem).help_with(
                format!(
                    "say what each becomes with a `map`, or accept this:\n{}",
                    pair.rule("numbers = true")
                ),
            );
        }
    }
}

fn changed_members(
    pair: &FieldPair<'_>,
    members: &Members<'_>,
    most: usize,
    diagnostics: &mut Diagnostics,
) {
    let field = &pair.to.name;
    for change in members.changes.iter().take(most) {
        let (old, new) = (&members.from.all[change.from], &members.to.all[change.to]);
        let (code, problem) = match old.value == new.value {
            true => (
                Code::LikelyRename,
                format!(
                    "in `{field}`, `{}` is translated as `{}`, which has its number",
                    old.name, new.name
                ),
            ),
            false => (
                Code::RenumberedConstant,
                format!(
                    "`{}` changes from {} to {}, so `{field}` is translated by name",
                    old.name, old.value, new.value
                ),
            ),
        };
        let constant = pair.direction.target.constants.named(new.name);
        let rule = pair.rule(&format!("map = {{ {} = \"{}\" }}", old.name, new.name));
        diagnostics
            .report(code, constant.map_or(&pair.to.span, |constant| &constant.span).clone(), problem)
            .help_with(format!("confirm it with this rule, or copy numbers as they are with `numbers = true`:\n{rule}"));
    }
}

/// A renumbered constant that is in no enum may still be what some plain field holds.
fn loose_constants(up: Direction<'_>, diagnostics: &mut Diagnostics) {
    let enums = [up.source, up.target].into_iter().flat_map(|message: &Message| &message.enums);
    let bound: HashSet<_> = enums.flat_map(|known| &known.prefixes).map(String::as_str).collect();
    for change in up.converter.comparer.messages(up.source, up.target).constants {
        let ConstantChange::Renumbered { from, to } = change else { continue };
        let name = to.name.as_str();
        if name == QUEUE_CONSTANT
            || is_limit(name)
            || starts_of(name).any(|start| bound.contains(start))
        {
            continue;
        }
        let problem = format!(
            "`{name}` changes from {} to {}, and no field is known to hold it",
            from.value, to.value
        );
        let prefix = name.rsplit_once('_').map_or(name, |(prefix, _)| prefix);
        let help = format!(
            "if one does, bind it so that it is translated by name:\n[fields.{}]\nthe_field = {{ enum = \"{prefix}\" }}",
            up.target.family
        );
        diagnostics.report(Code::RenumberedConstant, to.span.clone(), problem).help_with(help);
    }
}

/// Sizes and limits are expected to change.
fn is_limit(name: &str) -> bool {
    name.split('_').any(|word| {
        ["MAX", "MIN", "NUM", "COUNT", "LEN", "LENGTH", "SIZE", "VERSION"].contains(&word)
    })
}
