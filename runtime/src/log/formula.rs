//! The `expr` of a rule, in a form that can be computed without a compiler.

use crate::convert::NumberType;
use crate::number::Number;

/// A number that a rule reads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// A scalar.
    Field(&'static str),
    /// One element of an array.
    Element(&'static str, usize),
}

/// One operation on a stack of numbers. Each operator behaves like the Rust operator or method of
/// the same name. False is 0 and true is 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the operators are named as in Rust")]
pub enum Op {
    /// Pushes the input with this index.
    Input(usize),
    /// Pushes a number.
    Number(Number),
    /// Converts as `as` does.
    Cast(NumberType),
    /// Pops a condition and two numbers. Pushes the first number if the condition holds, and
    /// otherwise the second.
    Select,
    Not,
    Neg,
    Abs,
    Sqrt,
    IsFinite,
    IsNan,
    Add,
    Sub,
    Mul,
    Div,
    BitAnd,
    BitOr,
    Shl,
    Shr,
    And,
    Or,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}
