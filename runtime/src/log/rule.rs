//! A rule of the log reader, which says where one field gets its value.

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
    /// The conditions under which the log has no value to convert.
    pub guard: Option<Guard>,
    /// The conditions that a record must all meet for the rule to change it.
    pub when: &'static [Condition],
    /// The signs by which a log's format shows that it has the old form. If there are any, they
    /// decide whether a rule of the history applies.
    pub signs: &'static [Sign],
    /// Whether a number keeps its value even between a `bool` and an integer.
    pub keeps_numbers: bool,
    /// Whether the generator could not tell if the rule is right for our own definitions.
    pub is_uncertain: bool,
    /// Whether this rule of a form outranks the history's rule for the same field.
    pub precedence: Precedence,
    /// Whether the rule overrides the result of the generated step, which would compute the field
    /// from a float that the log lacks.
    pub is_correction: bool,
}

impl Rule {
    /// Creates a rule that takes the value from `source` unchanged.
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

/// Which rule wins if both a form and the history have one for the same field. A greater value
/// outranks a lesser one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Precedence {
    /// The history's rule wins.
    #[default]
    AfterHistory,
    /// The form's rule follows from the firmware's own constants or units, and wins if that
    /// firmware wrote the log.
    ByDefinition,
    /// A user wrote the form's rule, so it wins.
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
    /// Another field, which also keeps its own value.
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
    /// There is no source. The log's field of the same name means something else.
    Unknown,
}

/// The condition that the named scalar, or the first element of the named array, has this value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition(pub &'static str, pub Number);

/// Detects "no value" in the input, so that a marker is not converted as if it were a measurement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Guard {
    /// If any of these holds, there is no value.
    pub markers: &'static [Condition],
    /// The value that the field gets in that case.
    pub no_value: Number,
}

/// A property that a log's format has only before a change.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Sign {
    /// The format has this field.
    Present(&'static str),
    /// The format lacks this field.
    Absent(&'static str),
    /// The format has this field with this type, spelled as in a `.msg` file.
    Typed(&'static str, &'static str),
}
