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

/// One operation on a stack of numbers. It does what Rust's of that name does, and truth is 0 or 1.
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
    /// Takes a condition and two numbers, and keeps the first number if the condition holds.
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
