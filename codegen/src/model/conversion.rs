//! What a step does to one number. The runtime carries it out, for the generator too.

use std::collections::HashSet;
use std::sync::Arc;

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{self, NumberType};

use crate::common::primitive::{Number as Literal, Primitive};

/// Owns the parts of a [`convert::Conversion`].
#[derive(Clone)]
pub struct NumberConversion {
    pub from: Primitive,
    pub to: Primitive,
    /// Takes "no value" to "no value", where the rest would not.
    pub marker: Option<Replacement>,
    pub scale: Option<Scale>,
    pub table: Arc<ValueTable>,
    /// Whether a rule says that numbers mean the same in both versions.
    pub keeps_numbers: bool,
}

/// `value * factor + offset`, or the inverse of that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub factor: f64,
    pub offset: f64,
    pub is_inverse: bool,
}

/// Fields that hold the same enums share one.
pub struct ValueTable {
    pub id: TableId,
    /// The pairs `(from, to)`, sorted.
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
    /// If the new type cannot hold it, it becomes this, since the nearest value is a member.
    Fallback(i128),
    /// It is a set of flags, and the masks of these pairs `(from, to)` move.
    Flags(Vec<(i128, i128)>),
}

/// The values that the `map` of either direction names.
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

    /// Those of this direction's `map`.
    pub fn entries(&self) -> &[Replacement] {
        &self.entries
    }

    /// Whether this direction's `map` says what a value becomes.
    pub fn name(&self, from: Number) -> bool {
        self.sources.contains(&Rank::of(from))
    }

    /// Whether either `map` says that the two mean the same.
    pub fn pair(&self, from: Number, to: Number) -> bool {
        !self.pairs.is_empty() && self.pairs.contains(&[from, to].map(Rank::of))
    }
}

impl NumberConversion {
    pub fn whole(&self) -> convert::Conversion<'_> {
        let rest = self.without_marker();
        self.marker.map_or(rest, |marker| rest.marker(marker.from, marker.to))
    }

    /// For a value that cannot be "no value": a set of flags, or a later element of `first_only`.
    pub fn without_marker(&self) -> convert::Conversion<'_> {
        let ValueTable { integers, floats, rest, .. } = &*self.table;
        let replacing = self.arithmetic().integers(integers).floats(floats);
        match rest {
            Rest::Nearest => replacing,
            Rest::Fallback(fallback) => replacing.fallback(*fallback),
            Rest::Flags(moves) => replacing.flags(moves),
        }
    }

    /// Only the scale and the change of type, which keep or reverse the order of values.
    pub fn arithmetic(&self) -> convert::Conversion<'static> {
        let nearest = convert::Conversion::new(self.from.number_type(), self.to.number_type());
        self.scale.map_or(nearest, |scale| nearest.scale(scale.at_run_time()))
    }

    /// Whether each value only takes the nearest of the new type.
    pub fn is_plain(&self) -> bool {
        self.marker.is_none() && self.is_plain_but_for_marker()
    }

    pub fn is_plain_but_for_marker(&self) -> bool {
        self.scale.is_none() && self.table.is_plain()
    }
}

impl ValueTable {
    /// Of several replacements for one value, the first counts.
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

    /// The same as a plain factor and offset, which may be less exact.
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

    /// The whole number of which the factor is the reciprocal, as 0.01 is of 100.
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

/// The place of a value among all of its type, so that floats can be counted and searched as
/// integers are. NaN comes last.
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

    /// What a field of this type holds for a literal. A `float32` has no 0.1, only a neighbour.
    pub fn value(self, literal: Literal) -> Number {
        let exact = literal.as_int().map_or(Number::F64(literal.to_f64()), Number::Int);
        self.number_type().nearest(exact).value
    }
}

/// The shortest literal that stands for the value.
impl From<Number> for Literal {
    fn from(value: Number) -> Self {
        match value {
            Number::Int(value) => Self::Int(value),
            Number::F32(value) => Self::Float(value.to_string().parse().unwrap_or(value.into())),
            Number::F64(value) => Self::Float(value),
        }
    }
}
