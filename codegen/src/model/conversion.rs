//! Describes how a step converts one number. The runtime's `convert` module does the arithmetic,
//! both in generated code and when the generator needs a result.

use std::collections::HashSet;
use std::sync::Arc;

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{self, NumberType};

use crate::common::primitive::{Number as Literal, Primitive};

/// The owned form of a [`convert::Conversion`], which borrows its tables.
#[derive(Clone)]
pub struct NumberConversion {
    pub from: Primitive,
    pub to: Primitive,
    /// Replaces the source's marker with the target's, if the rest of the conversion would not.
    pub marker: Option<Replacement>,
    pub scale: Option<Scale>,
    pub table: Arc<ValueTable>,
    /// Whether a rule says that numbers mean the same in both versions.
    pub keeps_numbers: bool,
}

/// The function `value * factor + offset`, or its inverse.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub factor: f64,
    pub offset: f64,
    pub is_inverse: bool,
}

/// The values that a conversion replaces. Fields that hold the same enums share one table.
pub struct ValueTable {
    pub id: TableId,
    /// The pairs `(from, to)` of integers, sorted.
    pub integers: Vec<(i128, i128)>,
    /// The pairs of which one side is a float.
    pub floats: Vec<(Number, Number)>,
    pub rest: Rest,
    pub rules: MapRules,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TableId(pub usize);

#[derive(Clone, Copy)]
pub struct Replacement {
    pub from: Number,
    pub to: Number,
}

/// What happens to a number that is not replaced.
pub enum Rest {
    /// It becomes the nearest value of the new type.
    Nearest,
    /// If the new type cannot hold the number, it becomes this one. Clamping would not do, because
    /// the nearest value is a member.
    Fallback(i128),
    /// The number is a flag set, and each pair `(from, to)` moves the flag with that mask.
    Flags(Vec<(i128, i128)>),
}

/// The values that the `map` of a rule names, in this direction of a step or in the opposite one.
#[derive(Default)]
pub struct MapRules {
    entries: Vec<Replacement>,
    sources: HashSet<Rank>,
    pairs: HashSet<[Rank; 2]>,
}

impl MapRules {
    pub fn new(map: &[Replacement], map_back: &[Replacement]) -> Self {
        let pairs = map.iter().map(|entry| [entry.from, entry.to]);
        let pairs = pairs.chain(map_back.iter().map(|entry| [entry.to, entry.from]));
        Self {
            entries: map.to_vec(),
            sources: map.iter().map(|entry| Rank::of(entry.from)).collect(),
            pairs: pairs.map(|pair| pair.map(Rank::of)).collect(),
        }
    }

    /// Returns the entries of this direction's `map`.
    pub fn entries(&self) -> &[Replacement] {
        &self.entries
    }

    /// Whether this direction's `map` says what a value becomes.
    pub fn name(&self, from: Number) -> bool {
        self.sources.contains(&Rank::of(from))
    }

    /// Whether the `map` of either direction says that the two values mean the same.
    pub fn pair(&self, from: Number, to: Number) -> bool {
        !self.pairs.is_empty() && self.pairs.contains(&[from, to].map(Rank::of))
    }
}

impl NumberConversion {
    /// Returns the complete conversion, including the replacement of the marker.
    pub fn with_marker(&self) -> convert::Conversion<'_> {
        let rest = self.without_marker();
        self.marker.map_or(rest, |marker| rest.marker(marker.from, marker.to))
    }

    /// Returns the conversion for a value that cannot be a marker: a flag set, or an element after
    /// the first in a first-only array.
    pub fn without_marker(&self) -> convert::Conversion<'_> {
        let ValueTable { integers, floats, rest, .. } = &*self.table;
        let replacing = self.arithmetic().integers(integers).floats(floats);
        match rest {
            Rest::Nearest => replacing,
            Rest::Fallback(fallback) => replacing.fallback(*fallback),
            Rest::Flags(moves) => replacing.flags(moves),
        }
    }

    /// Returns only the scale and the change of type. These keep or reverse the order of values, so
    /// a range can be converted by its two ends.
    pub fn arithmetic(&self) -> convert::Conversion<'static> {
        let nearest = convert::Conversion::new(self.from.number_type(), self.to.number_type());
        self.scale.map_or(nearest, |scale| nearest.scale(scale.at_run_time()))
    }

    /// Whether the conversion only turns each value into the nearest one of the new type.
    pub fn is_plain(&self) -> bool {
        self.marker.is_none() && self.is_plain_but_for_marker()
    }

    pub fn is_plain_but_for_marker(&self) -> bool {
        self.scale.is_none() && self.table.is_plain()
    }
}

impl ValueTable {
    /// Builds a table. If there are several replacements for one value, the first counts.
    pub fn new(id: TableId, replacements: &[Replacement], rest: Rest, rules: MapRules) -> Self {
        let (mut integers, mut floats, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for &Replacement { from, to } in replacements {
            match (from, to) {
                _ if !seen.insert(Rank::of(from)) => {}
                (Number::Int(from), Number::Int(to)) => integers.push((from, to)),
                pair => floats.push(pair),
            }
        }
        crate::common::order::sort_by_key(&mut integers, |&(from, _)| from);
        Self { id, integers, floats, rest, rules }
    }

    pub fn replacements(&self) -> impl Iterator<Item = Replacement> {
        let integers = self.integers.iter().map(|&(from, to)| (Number::Int(from), Number::Int(to)));
        integers.chain(self.floats.iter().copied()).map(|(from, to)| Replacement { from, to })
    }

    fn is_plain(&self) -> bool {
        self.integers.is_empty() && self.floats.is_empty() && matches!(self.rest, Rest::Nearest)
    }
}

impl Scale {
    pub fn inverse(self) -> Self {
        Self { is_inverse: !self.is_inverse, ..self }
    }

    /// Returns an equivalent scale that is not marked as an inverse. It may be less exact.
    pub fn forward(self) -> Self {
        match self.is_inverse {
            true => Self {
                factor: self.factor.recip(),
                offset: -self.offset / self.factor,
                is_inverse: false,
            },
            false => self,
        }
    }

    /// Returns the integer of which the factor is the reciprocal, such as 100 for 0.01.
    pub fn divisor(self) -> Option<f64> {
        let divisor = self.factor.recip().round();
        (divisor.abs() > 1.0 && divisor.recip() == self.factor).then_some(divisor)
    }

    pub fn at_run_time(self) -> convert::Scale {
        let product =
            self.divisor().map_or(convert::Scale::times(self.factor), convert::Scale::over);
        let scale = product.plus(self.offset);
        if self.is_inverse { scale.inverse() } else { scale }
    }
}

/// The position of a value in the order of all values of its type. It lets floats be hashed,
/// counted and searched as integers are. NaN comes last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rank(pub i128);

impl Rank {
    const NAN: Self = Self(i128::MAX);

    pub fn of(value: Number) -> Self {
        let (is_negative, magnitude) = match value {
            Number::Int(value) => return Self(value),
            _ if value.to_f64().is_nan() => return Self::NAN,
            Number::F32(value) => (value < 0.0, value.abs().to_bits().into()),
            Number::F64(value) => (value < 0.0, i128::from(value.abs().to_bits())),
        };
        Self(if is_negative { -magnitude } else { magnitude })
    }

    pub fn value(self, of: Primitive) -> Number {
        let (magnitude, sign) = (self.0.unsigned_abs(), if self.0 < 0 { -1.0 } else { 1.0 });
        match of {
            Primitive::F32 | Primitive::F64 if self == Self::NAN => {
                of.value(Literal::Float(f64::NAN))
            }
            Primitive::F32 => Number::F32(f32::from_bits(magnitude as u32) * sign as f32),
            Primitive::F64 => Number::F64(f64::from_bits(magnitude as u64) * sign),
            _ => Number::Int(self.0),
        }
    }
}

impl Primitive {
    pub fn number_type(self) -> NumberType {
        match self {
            Self::Bool => NumberType::Bool,
            Self::U8 | Self::Char => NumberType::U8,
            Self::U16 => NumberType::U16,
            Self::U32 => NumberType::U32,
            Self::U64 => NumberType::U64,
            Self::I8 => NumberType::I8,
            Self::I16 => NumberType::I16,
            Self::I32 => NumberType::I32,
            Self::I64 => NumberType::I64,
            Self::F32 => NumberType::F32,
            Self::F64 => NumberType::F64,
        }
    }

    /// Returns the value that a field of this type holds for a literal. For 0.1 in a `float32`,
    /// that is the nearest `f32`, which differs from the `f64` 0.1.
    pub fn value(self, literal: Literal) -> Number {
        let exact = literal.as_int().map_or(Number::F64(literal.to_f64()), Number::Int);
        self.number_type().nearest(exact).value
    }
}

/// Gives the shortest literal that stands for the value, so that the `f32` 0.1 prints as 0.1.
impl From<Number> for Literal {
    fn from(value: Number) -> Self {
        match value {
            Number::Int(value) => Self::Int(value),
            Number::F32(value) => Self::Float(value.to_string().parse().unwrap_or(value.into())),
            Number::F64(value) => Self::Float(value),
        }
    }
}
