//! Plans for translating between two adjacent versions.

use super::MessageId;
use crate::primitive::Number;

/// Belongs to the older of the two messages.
pub struct Step {
    pub newer: MessageId,
    /// One assignment for each field of the newer message.
    pub up: Vec<Assignment>,
    /// One assignment for each field of the older message.
    pub down: Vec<Assignment>,
}

/// Where the value of one field comes from.
pub enum Assignment {
    /// The field's `@invalid` value, else zero.
    Default,
    Value(Number),
    /// Rust over `source`.
    Expression(String),
    Field {
        source: usize,
        conversion: Conversion,
        /// The value of the elements that a longer array gains, if not the default.
        fill: Option<Number>,
    },
}

/// What happens to a scalar, or to each element of an array. A number saturates in its new type.
pub enum Conversion {
    Copy,
    /// The listed values are replaced.
    Values(Vec<Replacement>),
    /// The listed masks move. Bits beyond the new type are dropped, as saturating would set all.
    Bits(Vec<BitMove>),
    /// A nested message is translated to another version.
    Nested {
        from: MessageId,
        to: MessageId,
    },
}

#[derive(Clone, Copy)]
pub struct Replacement {
    pub from: Number,
    pub to: Number,
}

#[derive(Clone, Copy)]
pub struct BitMove {
    pub from: u64,
    pub to: u64,
}
