//! What one version says about the field under test.

use std::fmt::{self, Display, Formatter};

use super::{Number, Type, Unit};

/// One version of the field, with its message's constants.
#[derive(Clone, Debug)]
pub struct Version {
    /// The type of each element.
    pub element: Type,
    /// What a tag or a rule says of the constants.
    pub kind: Kind,
    /// The prefix of all constants.
    pub prefix: &'static str,
    /// The constants, in the order of the file.
    pub constants: Vec<Constant>,
    /// The `@invalid` value.
    pub marker: Option<Number>,
    /// The unit that the comment states.
    pub unit: Option<Unit>,
    /// The `@frame`.
    pub frame: Option<&'static str>,
    /// The `@range`.
    pub range: Option<Range>,
    /// Whether the field is an array.
    pub shape: Shape,
    /// The shape of the field that holds the message, if it is tested inside another.
    pub holder: Option<Shape>,
}

/// The values that a field may have, with both ends.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    /// The lowest.
    pub min: f64,
    /// The highest.
    pub max: f64,
}

/// How a field is bound to constants.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Not at all, though there may be some.
    Untagged,
    /// It holds one of them.
    Enum,
    /// They are the positions of its bits.
    Bits,
    /// They are masks.
    Masks,
}

/// A constant as it is declared.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    /// Without the prefix.
    pub name: &'static str,
    /// A member's number, a position or a mask.
    pub value: i128,
}

/// How many elements a field has.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// One.
    Scalar,
    /// This many.
    Array(usize),
}

impl Shape {
    /// The number of elements.
    pub fn count(self) -> usize {
        match self {
            Self::Scalar => 1,
            Self::Array(length) => length,
        }
    }
}

impl Display for Shape {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scalar => Ok(()),
            Self::Array(length) => write!(f, "[{length}]"),
        }
    }
}

impl Version {
    /// A scalar without a marker.
    pub fn new(element: Type, kind: Kind, constants: &[(&'static str, i128)]) -> Self {
        let constants = constants.iter().map(|&(name, value)| Constant { name, value }).collect();
        Self {
            element,
            kind,
            prefix: "KIND",
            constants,
            marker: None,
            unit: None,
            frame: None,
            range: None,
            shape: Shape::Scalar,
            holder: None,
        }
    }

    /// Whether the field is no array.
    pub fn is_scalar(&self) -> bool {
        matches!(self.shape, Shape::Scalar)
    }

    /// The annotations of the field, but for `@enum`.
    pub fn tags(&self) -> String {
        let tags = [
            self.unit.map(|unit| format!(" [{}]", unit.symbol)),
            self.frame.map(|frame| format!(" [@frame {frame}]")),
            self.range.map(|Range { min, max }| format!(" [@range {min}, {max}]")),
            self.marker.map(|marker| format!(" [@invalid {marker}]")),
        ];
        tags.into_iter().flatten().collect()
    }
}

/// One line, for the report of a failure.
impl Display for Version {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{} {:?}", self.element, self.shape, self.kind)?;
        for Constant { name, value } in &self.constants {
            write!(f, " {}_{name}={value}", self.prefix)?;
        }
        f.write_str(&self.tags())?;
        self.holder.map_or(Ok(()), |holder| write!(f, " in a holder{holder}"))
    }
}
