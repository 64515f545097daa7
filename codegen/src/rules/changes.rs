//! The rules for how a message differs between releases of PX4, or between two firmwares.

use super::{StepField, Value};
use crate::common::CollectVec;
use crate::model::{Release, ReleaseNumber, Sign};
use crate::parse::toml_reader::Setting;

/// The table `[history.Message."from-1.14"]` or `[firmwares.Message."from-NAME"]`.
#[derive(Debug)]
pub struct ChangeRule<End> {
    /// The release or firmware that the table's key names.
    pub end: End,
    pub way: TableDirection,
    /// One entry for each field that the table fills.
    pub fields: Vec<Setting<FieldChange>>,
}

/// Whether a table translates from the release or firmware in its key, or to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableDirection {
    From,
    To,
}

/// The last release that has the old form of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LastRelease {
    Stable(ReleaseNumber),
    /// The change came after the last release that the preset knows, so only a message's fields can
    /// show which form it has.
    Main,
}

impl LastRelease {
    /// Whether the number of a release alone says that it has the old form.
    pub fn covers(self, release: Release) -> bool {
        match release {
            Release::UpTo(number) | Release::Stable(number) => Self::Stable(number) <= self,
            Release::Main => false,
        }
    }
}

/// The name under which the generator was given a firmware.
#[derive(Debug)]
pub struct FirmwareName(pub String);

/// Where one field gets its value.
#[derive(Clone, Debug)]
pub struct FieldChange {
    pub name: String,
    /// Further changes to the value. Each applies only while its conditions hold.
    pub cases: Vec<ConditionalField>,
    /// The rule that applies unconditionally. Without one, the field is copied by name.
    pub otherwise: Option<StepField>,
    /// The `shown_by` conditions, which tell the old form from the new. All of them must hold.
    pub signs: Vec<Sign>,
    pub renumbering: Renumbering,
}

impl FieldChange {
    /// Returns a change without conditions, signs or renumbering.
    pub fn plain(name: &str, otherwise: Option<StepField>) -> Self {
        let (cases, signs, renumbering) = Default::default();
        Self { name: name.to_owned(), cases, otherwise, signs, renumbering }
    }
}

#[derive(Clone, Debug)]
pub struct ConditionalField {
    /// The conditions, of which there is at least one.
    pub when: Vec<FieldValue>,
    pub rule: StepField,
}

/// A condition that a scalar field of our own message has a certain value.
#[derive(Clone, Debug)]
pub struct FieldValue {
    pub field: String,
    pub value: Value,
}

/// The enum members and flags whose numbers a change moves. Only logs need this, because two
/// definitions can be matched by the names of their constants.
#[derive(Clone, Debug, Default)]
pub struct Renumbering {
    pub members: Vec<Move>,
    /// The flags that move, as bit positions and not as masks.
    pub bits: Vec<Move>,
}

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub from: i128,
    /// The new number, or `None` if the other form has no counterpart.
    pub to: Option<i128>,
}

impl Renumbering {
    pub fn is_empty(&self) -> bool {
        self.members.is_empty() && self.bits.is_empty()
    }

    /// Returns the renumbering for the opposite direction.
    pub fn inverse(&self) -> Self {
        Self { members: invert(&self.members), bits: invert(&self.bits) }
    }
}

/// Inverts the moves. Where several numbers became one, that number goes back to the first of them.
/// But if it is also listed as moving to itself, it stays.
fn invert(moves: &[Move]) -> Vec<Move> {
    let numbers = moves.iter().flat_map(|entry| [Some(entry.from), entry.to]).flatten();
    let back = crate::common::order::distinct(numbers.collect_vec()).into_iter().map(|number| {
        let origins = moves.iter().filter(|entry| entry.to == Some(number)).map(|entry| entry.from);
        Move { from: number, to: origins.min_by_key(|&origin| origin != number) }
    });
    back.filter(|entry| entry.to != Some(entry.from)).collect_vec()
}
