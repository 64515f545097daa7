//! The values that a translation does not carry over.

use core::ops::Range;

/// A field of the source, or a part of one, that reaches no field of the target.
#[derive(Clone, Debug)]

pub enum Dropped {
    /// The whole field.
    Field(&'static str),
    /// These elements of an array whose others arrive.
    Elements(&'static str, Range<usize>),
    /// These parts of each message that the field holds.
    Within(&'static str, &'static [Self]),
}
