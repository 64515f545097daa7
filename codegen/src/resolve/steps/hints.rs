//! Warns that a step may not do what its author meant, and shows the rule that settles each case.
//!
//! These warnings are guesses from names and types. Definite problems are found in `routes`.

use std::collections::HashSet;

use uorbgen_runtime::Number;

use super::direction::Direction;
use crate::common::CollectVec;
use crate::common::names::starts_of;
use crate::common::primitive::Number as Literal;
use crate::compare::{ConstantChange, Members, Rename, likely_renames};
use crate::model::{
    Aspect, Assignment, Field, FieldCopy, FieldIndex, Message, NumberConversion, QUEUE_CONSTANT,
    Step,
};
use crate::resolve::rule_text::FieldRule;
use crate::{Code, Diagnostics};

pub fn report(up: Direction<'_>, down: Direction<'_>, step: &Step, diagnostics: &mut Diagnostics) {
    let mut listed = HashSet::new();
    for copy in copies(up, &step.up, &step.down) {
        copy.changed_kind_of_number(diagnostics);
        let Some(members) = up.compare(copy.copy.source, copy.target).members else { continue };
        // Only the first field of an enum lists all renumbered members. Each further field needs a
        // rule too, and gets a single warning.
        let limit = if listed.insert(members.key) { usize::MAX } else { 1 };
        copy.renumbered_members(&members, limit, diagnostics);
    }
    // A field that is copied in both directions was checked above. One that an expression fills on
    // the way up may still be copied on the way down.
    for copy in copies(down, &step.down, &step.up) {
        if step.up[copy.copy.source.field].copies().is_empty() {
            copy.changed_kind_of_number(diagnostics);
        }
    }
    unguarded_markers(up, &step.up, diagnostics);
    unguarded_markers(down, &step.down, diagnostics);
    heuristics(up, step, diagnostics);
}

/// Warns of fields that look renamed, and of renumbered constants that belong to no enum.
pub fn heuristics(up: Direction<'_>, step: &Step, diagnostics: &mut Diagnostics) {
    renamed_fields(up, step, diagnostics);
    unbound_constants(up, diagnostics);
}

/// Returns the warnings about values that one direction would misread. `routes` finds further ones.
pub fn hazards(
    direction: Direction<'_>,
    forward: &[Assignment],
    back: &[Assignment],
) -> Diagnostics {
    let mut found = Diagnostics::default();
    copies(direction, forward, back).for_each(|copy| copy.changed_kind_of_number(&mut found));
    unguarded_markers(direction, forward, &mut found);
    found
}

/// Warns of a member whose number has another name in our message. Between firmwares, such a member
/// is read as unrecognized until a rule maps it.
pub fn renamed_members(up: Direction<'_>, step: &Step, diagnostics: &mut Diagnostics) {
    for copy in copies(up, &step.up, &step.down) {
        let Some(members) = up.compare(copy.copy.source, copy.target).members else { continue };
        for change in &members.changes {
            let (old, new) = (&members.from.all[change.from], &members.to.all[change.to]);
            let (rules, [from, to]) =
                (&copy.numbers.table.rules, [old.value, new.value].map(Number::Int));
            let is_ruled_back = step.down[copy.copy.source.field]
                .copies()
                .iter()
                .filter_map(FieldCopy::numbers)
                .any(|numbers| numbers.table.rules.name(to));
            if old.value != new.value || rules.name(from) || is_ruled_back {
                continue;
            }
            let field = copy.field();
            let problem = format!(
                "in `{}`, `{}` of `{}` has the number of our `{}`, and is taken for neither",
                field.name, old.name, up.source.name, new.name
            );
            let span =
                up.target.constants.named(new.name).map_or(&field.span, |constant| &constant.span);
            diagnostics.report(Code::LikelyRename, span.clone(), problem).help_with(format!(
                "if they are one, say so with this rule, and otherwise map it to a free number:\n{}",
                copy.rule().mapping(old.name, new.name)
            ));
        }
    }
}

/// A copy of a number, whose rule does not say `numbers = true`.
struct NumberCopy<'a, 'm> {
    direction: Direction<'m>,
    copy: &'a FieldCopy,
    numbers: &'a NumberConversion,
    target: FieldIndex,
    forward: &'a [Assignment],
    back: &'a [Assignment],
}

fn copies<'a, 'm>(
    direction: Direction<'m>,
    forward: &'a [Assignment],
    back: &'a [Assignment],
) -> impl Iterator<Item = NumberCopy<'a, 'm>> {
    forward.iter().enumerate().flat_map(move |(field, assignment)| {
        let is_gathered = matches!(assignment, Assignment::Gather { .. });
        assignment.copies().iter().enumerate().filter_map(move |(at, copy)| {
            let numbers = copy.numbers()?;
            let target = FieldIndex { field, element: is_gathered.then_some(at) };
            (!numbers.keeps_numbers).then_some(NumberCopy {
                direction,
                copy,
                numbers,
                target,
                forward,
                back,
            })
        })
    })
}

impl NumberCopy<'_, '_> {
    fn field(&self) -> &Field {
        &self.direction.target.fields[self.target.field]
    }

    fn rule(&self) -> FieldRule<'_> {
        self.direction.rules.current_rule(self.target.field, self.forward, self.back)
    }

    /// Warns of a change between integer and float, which often hides a change of unit, such as
    /// from 1e-7 degrees to degrees.
    fn changed_kind_of_number(&self, diagnostics: &mut Diagnostics) {
        let NumberConversion { from, to, scale, .. } = self.numbers;
        if from.is_float() == to.is_float()
            || scale.is_some()
            || self.copy.accepted.has(Aspect::Type)
        {
            return;
        }
        let field = self.field();
        let problem = format!(
            "the type of `{}` changes from `{from}` to `{to}`, and its number is copied",
            field.name
        );
        diagnostics.report(Code::ChangedMeaning, field.span.clone(), problem).help_with(format!(
            "if it counts in another unit, give it a `scale`, and otherwise accept the change:\n{}",
            self.rule().accepting(Aspect::Type)
        ));
    }

    fn renumbered_members(
        &self,
        members: &Members<'_>,
        limit: usize,
        diagnostics: &mut Diagnostics,
    ) {
        let rules = &self.numbers.table.rules;
        let changes = members
            .changes
            .iter()
            .map(|change| (&members.from.all[change.from], &members.to.all[change.to]));
        let unnamed = changes.filter(|(old, new)| {
            let [from, to] = [old.value, new.value].map(Number::Int);
            old.value != new.value && !rules.name(from) && !rules.pair(from, to)
        });
        for (old, new) in unnamed.take(limit) {
            let field = self.field();
            let problem = format!(
                "`{}` changes from {} to {}, so `{}` is translated by name",
                old.name, old.value, new.value, field.name
            );
            let constant = self.direction.target.constants.named(new.name);
            let span = constant.map_or(&field.span, |constant| &constant.span);
            diagnostics.report(Code::RenumberedConstant, span.clone(), problem).help_with(format!(
                "confirm it with this rule, or copy numbers as they are with `numbers = true`:\n{}",
                self.rule().mapping(old.name, new.name)
            ));
        }
    }
}

fn unguarded_markers(
    direction: Direction<'_>,
    assignments: &[Assignment],
    diagnostics: &mut Diagnostics,
) {
    for (index, (assignment, field)) in assignments.iter().zip(&direction.target.fields).enumerate()
    {
        let Assignment::Expression(expression) = assignment else { continue };
        for marker in &expression.unguarded {
            let problem = format!(
                "the expression for `{}` reads `{}`, in which {} means no value",
                field.name,
                direction.source.fields[marker.field].name,
                Literal::from(marker.value)
            );
            diagnostics.report(Code::ChangedMeaning, field.span.clone(), problem).help_with(
                format!(
                    "make sure that it does not compute with that number, and then say so:\n{}",
                    direction.rules.current_rule(index, assignments, &[]).accepting(Aspect::Marker)
                ),
            );
        }
    }
}

fn renamed_fields(up: Direction<'_>, step: &Step, diagnostics: &mut Diagnostics) {
    let unmatched = |assignments: &[Assignment]| -> Vec<usize> {
        (0..assignments.len())
            .filter(|&index| matches!(assignments[index], Assignment::Default))
            .collect_vec()
    };
    for Rename { from, to } in
        likely_renames(up.source, &unmatched(&step.down), up.target, &unmatched(&step.up))
    {
        let (from, to) = (&up.source.fields[from].name, &up.target.fields[to]);
        // Two unmatched fields share a name only if a rule says `unknown`, which is no rename.
        if *from == to.name {
            continue;
        }
        let problem =
            format!("`{}` looks like a new name for `{from}`, whose value is dropped", to.name);
        let rule = format!("{}\n{} = {{ rename = \"{from}\" }}", up.rules.header(), to.name);
        diagnostics.report(Code::LikelyRename, to.span.clone(), problem).help_with(format!(
            "if it is, write this rule, and otherwise give it a `default`:\n{rule}"
        ));
    }
}

/// Warns of each renumbered constant that is in no enum, since a plain field may still hold it.
fn unbound_constants(up: Direction<'_>, diagnostics: &mut Diagnostics) {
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

/// Returns whether the constant is a size or a limit, which is expected to change between versions.
fn is_limit(name: &str) -> bool {
    name.split('_').any(|word| {
        ["MAX", "MIN", "NUM", "COUNT", "LEN", "LENGTH", "SIZE", "VERSION"].contains(&word)
    })
}
