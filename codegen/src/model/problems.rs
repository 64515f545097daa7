//! The values of a field that do not arrive as what they were, and why.

use std::ops::RangeInclusive;

use uorbgen_runtime::Number;

use crate::common::primitive::Primitive;

/// Fields that hold the same enums and go the same way share one list.
pub struct Problems {
    pub id: ProblemsId,
    pub all: Vec<Problem>,
    /// Those that make a wrong value and that no rule names, by index.
    misreadings: Vec<usize>,
    refusals: Vec<Refusal>,
}

/// Values that `try_translate` must refuse, though they may come back.
pub struct Refusal {
    pub values: RefusedValues,
    pub strictly: Option<StrictReading>,
}

pub enum RefusedValues {
    All,
    Between(Vec<RangeInclusive<Number>>),
    WithFlag(Vec<u64>),
}

impl Problems {
    pub fn new(id: ProblemsId, all: Vec<Problem>) -> Self {
        let is_open = |&index: &usize| all[index].kind.misreads() && !all[index].is_accepted;
        let mut refusals = Vec::new();
        all.iter().for_each(|problem| add_refusal(&mut refusals, problem));
        Self { id, misreadings: (0..all.len()).filter(is_open).collect(), refusals, all }
    }

    /// What generation warns of.
    pub fn misreadings(&self) -> impl Iterator<Item = &Problem> {
        self.misreadings.iter().map(|&index| &self.all[index])
    }

    /// What a program refuses.
    pub fn refusals(&self) -> &[Refusal] {
        &self.refusals
    }
}

/// Problems that are read alike share one list of values.
fn add_refusal(refusals: &mut Vec<Refusal>, problem: &Problem) {
    let strictly = match problem.kind {
        ProblemKind::OtherMember { strictly, .. } => strictly,
        _ => None,
    };
    for known in refusals.iter_mut().filter(|known| known.strictly == strictly) {
        match (&mut known.values, &problem.values) {
            (RefusedValues::All, _) => return,
            (RefusedValues::Between(ranges), Values::Between(range)) => {
                return ranges.push(range.clone());
            }
            (RefusedValues::WithFlag(masks), Values::WithFlag(mask)) => return masks.push(*mask),
            _ => {}
        }
    }
    let values = match &problem.values {
        Values::All => RefusedValues::All,
        Values::Between(range) => RefusedValues::Between(vec![range.clone()]),
        Values::WithFlag(mask) => RefusedValues::WithFlag(vec![*mask]),
        Values::NotRestored => return,
    };
    refusals.push(Refusal { values, strictly });
}

impl ProblemKind {
    /// Whether a value arrives as a wrong one. The other kinds leave something out.
    pub fn misreads(&self) -> bool {
        match self {
            Self::Unit { .. }
            | Self::Frame { .. }
            | Self::OutOfRange
            | Self::OtherKind
            | Self::Unchecked => true,
            // A placeholder had no meaning to lose, and brings none.
            Self::OtherMember { is_placeholder, .. } => !is_placeholder,
            Self::MarkerAsValue { .. } => true,
            Self::ValueAsMarker { member, .. } => member.is_some(),
            Self::Overflow { is_expected, .. } => *is_expected,
            Self::FlagOnOneSide => false,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ProblemsId(pub usize);

pub struct Problem {
    pub kind: ProblemKind,
    /// The values of the source that have it.
    pub values: Values,
    /// The stops whose definitions disagree, by index.
    pub between: [usize; 2],
    /// The stop from which the step leads whose rule can settle it, by index.
    pub step: usize,
    /// Whether a rule names it. It then has no warning, and is a loss all the same.
    pub is_accepted: bool,
}

#[derive(Clone, PartialEq)]
pub enum ProblemKind {
    /// If the two are the same, a scale changes the number all the same.
    Unit {
        from: String,
        to: String,
    },
    Frame {
        from: String,
        to: String,
    },
    /// A member arrives as another, or a flag does.
    OtherMember {
        from: String,
        to: String,
        number: i128,
        is_placeholder: bool,
        strictly: Option<StrictReading>,
    },
    /// An enum arrives in a flag set, or the reverse, through a version that has a plain number.
    OtherKind,
    /// A flag is set on one side and unknown to the other.
    FlagOnOneSide,
    /// "No value" arrives as a value. `marker` is `None` for NaN in a field that states none.
    MarkerAsValue {
        marker: Option<Number>,
        member: Option<String>,
    },
    /// A value arrives as "no value".
    ValueAsMarker {
        marker: Number,
        member: Option<String>,
    },
    /// A value within the source's range is outside the target's.
    OutOfRange,
    /// A type has no room for the value. `is_expected` if the source is declared to hold it.
    Overflow {
        of: Primitive,
        is_expected: bool,
    },
    /// There are too many members to compare.
    Unchecked,
}

/// What the strict reading makes of a member or a flag that would arrive as another.
///
/// It has nothing for an enum in which every number is a member.
#[derive(Clone, Copy, PartialEq)]
pub enum StrictReading {
    /// A number that is neither a member nor the marker.
    Unrecognized(i128),
    /// The flag is cleared, and a bit that is no flag is set if there is one.
    Flag { clear: u64, set: u64 },
}

#[derive(Clone)]
pub enum Values {
    /// All but "no value".
    All,
    Between(RangeInclusive<Number>),
    /// All but "no value" that have every bit of this mask.
    WithFlag(u64),
    /// They need no list, since the way back does not restore them.
    NotRestored,
}
