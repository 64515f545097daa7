//! What a rules file says of the field in one step.

use super::Number;

/// The rule for both directions. The default says nothing.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// `numbers = true`.
    pub copies_numbers: bool,
    /// The `map` towards the newer version.
    pub map_up: Vec<Entry>,
    /// The `map` towards the older version.
    pub map_down: Vec<Entry>,
    /// How the number is converted towards the newer version.
    pub conversion: Option<Conversion>,
    /// What `accept` lists.
    pub accepted: Vec<Aspect>,
}

/// One entry of a `map`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    /// The source's value.
    pub from: Number,
    /// The target's value.
    pub to: Number,
}

/// The ways to write a change of unit.
#[derive(Clone, Copy, Debug)]
pub enum Conversion {
    /// As `scale` and `offset`.
    Scale(Linear),
    /// As an `expr` of plain arithmetic for each direction.
    Arithmetic(Linear),
    /// Likewise, but through a call, which the generator cannot see into.
    Call(Linear),
}

/// `value * factor + offset`.
#[derive(Clone, Copy, Debug)]
pub struct Linear {
    /// It is never 0.
    pub factor: f64,
    /// It is added to the product.
    pub offset: f64,
}

/// What a rule can accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Aspect {
    /// Another unit.
    Unit,
    /// Another frame.
    Frame,
    /// A range that leaves out some old values.
    Range,
    /// A type that cannot hold some old values.
    Type,
    /// A marker that is a value in the other version.
    Marker,
}

impl Conversion {
    /// What it computes towards the newer version.
    pub fn linear(self) -> Linear {
        let (Self::Scale(linear) | Self::Arithmetic(linear) | Self::Call(linear)) = self;
        linear
    }

    /// Whether it is an `expr`.
    pub fn is_expression(self) -> bool {
        !matches!(self, Self::Scale(_))
    }
}
