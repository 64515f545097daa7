//! Describes the values of a field that a route does not deliver intact, and why.

use std::ops::RangeInclusive;

use uorbgen_runtime::Number;

use crate::common::CollectVec;
use crate::common::primitive::Primitive;

/// The problems of one field on one route. Fields that hold the same enums and are converted alike
/// share one list.
pub struct Problems {
    pub id: ProblemsId,
    pub all: Vec<Problem>,
    /// The indices of the problems that produce a wrong value and that no rule accepts.
    misreadings: Vec<usize>,
    refusals: Vec<Refusal>,
}

/// Values that `try_translate` must refuse, even though translating there and back may restore
/// them.
pub struct Refusal {
    pub values: RefusedValues,
    pub replacement: Option<StrictReading>,
}

pub enum RefusedValues {
    All,
    Between(Vec<RangeInclusive<Number>>),
    WithFlag(Vec<u64>),
}

impl Problems {
    pub fn new(id: ProblemsId, all: Vec<Problem>) -> Self {
        let needs_warning = |&index: &usize| all[index].kind.misreads() && !all[index].is_accepted;
        let mut refusals = Vec::new();
        all.iter().for_each(|problem| add_refusal(&mut refusals, problem));
        Self { id, misreadings: (0..all.len()).filter(needs_warning).collect_vec(), refusals, all }
    }

    /// Returns the problems that the generator warns of.
    pub fn misreadings(&self) -> impl Iterator<Item = &Problem> {
        self.misreadings.iter().map(|&index| &self.all[index])
    }

    /// Returns the values that `try_translate` refuses at run time.
    pub fn refusals(&self) -> &[Refusal] {
        &self.refusals
    }
}

/// Adds a problem's values to the refusals. Problems with the same strict reading share one entry.
fn add_refusal(refusals: &mut Vec<Refusal>, problem: &Problem) {
    let replacement = match problem.kind {
        ProblemKind::OtherMember { replacement, .. } => replacement,
        _ => None,
    };
    for known in refusals.iter_mut().filter(|known| known.replacement == replacement) {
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
    refusals.push(Refusal { values, replacement });
}

impl ProblemKind {
    /// Whether a value arrives with a wrong meaning. The other problems only lose information.
    pub fn misreads(&self) -> bool {
        match self {
            Self::Unit { .. }
            | Self::Frame { .. }
            | Self::OutOfRange
            | Self::OtherKind
            | Self::Unchecked => true,
            // A placeholder such as `RESERVED_1` has no meaning that could be misread.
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
    /// The source values that have this problem.
    pub values: Values,
    /// The two versions whose definitions disagree, as indices into the field's path.
    pub between: [usize; 2],
    /// The step for which a rule could settle the problem, as the index in the path where it
    /// starts.
    pub step: usize,
    /// Whether a rule accepts the problem. It then gets no warning, but still counts as a loss.
    pub is_accepted: bool,
}

#[derive(Clone, PartialEq)]
pub enum ProblemKind {
    /// The unit changes without a matching scale. If `from` equals `to`, a scale changes the number
    /// though the unit stays.
    Unit {
        from: String,
        to: String,
    },
    Frame {
        from: String,
        to: String,
    },
    /// A member or flag arrives as one with another name.
    OtherMember {
        from: String,
        to: String,
        number: i128,
        is_placeholder: bool,
        replacement: Option<StrictReading>,
    },
    /// An enum arrives in a flag set, or the reverse, through a version that has a plain number.
    OtherKind,
    /// A flag exists in one version and is unknown to the other.
    FlagOnOneSide,
    /// The source's marker arrives as an ordinary value. `marker` is `None` for NaN in a field that
    /// states no marker.
    MarkerAsValue {
        marker: Option<Number>,
        member: Option<String>,
    },
    /// An ordinary value arrives as the target's marker.
    ValueAsMarker {
        marker: Number,
        member: Option<String>,
    },
    /// A value within the source's range is outside the target's.
    OutOfRange,
    /// The type `of` cannot hold the value. `is_expected` says whether the source's definition
    /// declares such values.
    Overflow {
        of: Primitive,
        is_expected: bool,
    },
    /// There are too many members to compare.
    Unchecked,
}

/// What the runtime's `translate_strictly` puts in place of a member or flag that would arrive as a
/// different one.
///
/// An enum in which every number is a member has no strict reading, because no number is left to
/// mean "unrecognized".
#[derive(Clone, Copy, PartialEq)]
pub enum StrictReading {
    /// The field gets this number, which is neither a member nor the marker.
    Unrecognized(i128),
    /// The flag `clear` is cleared. The bit `set`, which is no flag, is set, or is 0 if none is
    /// free.
    Flag { clear: u64, set: u64 },
}

/// The source values that have a problem.
#[derive(Clone)]
pub enum Values {
    /// Every value except the marker.
    All,
    Between(RangeInclusive<Number>),
    /// Every value, except the marker, that has all bits of this mask.
    WithFlag(u64),
    /// Values that translating there and back does not restore. `try_translate` finds them by that
    /// round trip, so they need no list.
    NotRestored,
}
