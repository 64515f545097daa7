//! Where one field gets its value.

use super::{Input, Op};
use crate::convert::Scale;
use crate::number::Number;

/// Where one field gets its value, and what is done to each of its numbers.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Rule {
    /// The field that the rule fills.
    pub field: &'static str,
    /// Where the value comes from.
    pub source: Source,
    /// Pairs `(from, to)` of numbers that are replaced, and not scaled.
    pub map: &'static [(Number, Number)],
    /// The numbers of members that have no counterpart.
    pub lost_members: &'static [i128],
    /// Pairs `(from, to)` of masks that move.
    pub flags: &'static [(i128, i128)],
    /// The mask of the flags that have no counterpart.
    pub lost_flags: i128,
    /// The change of unit.
    pub scale: Option<Scale>,
    /// The value of the elements that a longer array gains.
    pub fill: Option<Number>,
    /// What shows that there is no value to convert.
    pub guard: Option<Guard>,
    /// If there are any, the rule changes only the records that meet them all.
    pub when: &'static [Condition],
    /// What only the old form has. If there are any, they decide whether a rule of the history applies.
    pub signs: &'static [Sign],
    /// Whether a number keeps its value even between a `bool` and an integer.
    pub keeps_numbers: bool,
    /// Whether the generator could not tell if the rule is right for our own definitions.
    pub is_uncertain: bool,
    /// For the rule of a form: whether it goes before the history.
    pub precedence: Precedence,
    /// Whether it goes before the generated step, which would compute with a float that the log lacks.
    pub is_correction: bool,
}

impl Rule {
    /// A rule that changes no number yet.
    pub const fn new(field: &'static str, source: Source) -> Self {
        Self {
            field,
            source,
            map: &[],
            lost_members: &[],
            flags: &[],
            lost_flags: 0,
            scale: None,
            fill: None,
            guard: None,
            when: &[],
            signs: &[],
            keeps_numbers: false,
            is_uncertain: false,
            precedence: Precedence::AfterHistory,
            is_correction: false,
        }
    }

    setters! {
        map(pairs: &'static [(Number, Number)]) { map = pairs }
        lost_members(numbers: &'static [i128]) { lost_members = numbers }
        flags(pairs: &'static [(i128, i128)]) { flags = pairs }
        lost_flags(mask: i128) { lost_flags = mask }
        scale(scale: Scale) { scale = Some(scale) }
        fill(value: Number) { fill = Some(value) }
        guard(markers: &'static [Condition], no_value: Number) {
            guard = Some(Guard { markers, no_value })
        }
        when(conditions: &'static [Condition]) { when = conditions }
        shown_by(signs: &'static [Sign]) { signs = signs }
        numbers() { keeps_numbers = true }
        uncertain() { is_uncertain = true }
        precedence(precedence: Precedence) { precedence = precedence }
        correction() { is_correction = true }
    }
}

/// How the rule of a form ranks where the history speaks of the same field. A greater one goes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Precedence {
    /// The history decides.
    #[default]
    AfterHistory,
    /// It rests on the firmware's own constants or units, and decides if that firmware wrote the log.
    ByDefinition,
    /// A user wrote it, so it decides.
    ByUser,
}

/// Where the value of a field comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Source {
    /// The field of the same name.
    SameName,
    /// The same field under its other name.
    Rename(&'static str),
    /// Another field, which stays.
    Copy(&'static str),
    /// One element of an array.
    Element(&'static str, usize),
    /// Numbers that become the elements of an array.
    Gather(&'static [Input]),
    /// One value for every record.
    Value(Number),
    /// A formula in postfix order, over these inputs.
    Formula(&'static [Input], &'static [Op]),
    /// Rust code, which only the generated steps can run.
    Code,
    /// Nowhere. Its namesake means something else.
    Unknown,
}

/// A scalar, or the first element of an array, and a value that it may have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition(pub &'static str, pub Number);

/// Keeps "no value" away from a conversion that knows nothing of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Guard {
    /// If any of these holds, there is no value.
    pub markers: &'static [Condition],
    /// What the field gets then.
    pub no_value: Number,
}

/// Something about a field that is so only before a change.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Sign {
    /// The format has this field.
    Present(&'static str),
    /// The format lacks it.
    Absent(&'static str),
    /// The format has it with this type, as a `.msg` file spells that.
    Typed(&'static str, &'static str),
}
