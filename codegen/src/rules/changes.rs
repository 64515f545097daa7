//! What a rule says of the change of a message from one firmware to another.

use super::{StepField, Value};
use crate::model::{Release, ReleaseNumber, Sign};
use crate::parse::toml_reader::Setting;

/// The table `[history.Message."from-1.14"]` or `[firmwares.Message."from-NAME"]`.
#[derive(Debug)]
pub struct ChangeRule<End> {
    pub end: End,
    pub way: TableDirection,
    /// By the name of the field that each fills.
    pub fields: Vec<Setting<FieldChange>>,
}

/// Which way a table leads, seen from the end that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableDirection {
    From,
    To,
}

/// The last release that has the old form of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LastRelease {
    Stable(ReleaseNumber),
    /// The change came after the last release that the preset knows, so only a format can show it.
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
    /// Each whose conditions hold changes the value further.
    pub cases: Vec<ConditionalField>,
    /// What holds for every message. Without it, the field is copied by name.
    pub otherwise: Option<StepField>,
    /// What tells the old form from the new. All of them must hold.
    pub signs: Vec<Sign>,
    pub renumbering: Renumbering,
}

impl FieldChange {
    /// A change that holds for every message, and that nothing in the format shows.
    pub fn plain(name: &str, otherwise: Option<StepField>) -> Self {
        let (cases, signs, renumbering) = Default::default();
        Self { name: name.to_owned(), cases, otherwise, signs, renumbering }
    }
}

#[derive(Clone, Debug)]
pub struct ConditionalField {
    /// There is at least one.
    pub when: Vec<FieldValue>,
    pub rule: StepField,
}

/// The value that a scalar of our own message has.
#[derive(Clone, Debug)]
pub struct FieldValue {
    pub field: String,
    pub value: Value,
}

/// The numbers that a change moves. Only logs need them, since definitions have constants.
#[derive(Clone, Debug, Default)]
pub struct Renumbering {
    pub members: Vec<Move>,
    /// By position.
    pub bits: Vec<Move>,
}

#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub from: i128,
    /// `None` if the other form has no counterpart.
    pub to: Option<i128>,
}

impl Renumbering {
    pub fn is_empty(&self) -> bool {
        self.members.is_empty() && self.bits.is_empty()
    }

    /// The way back.
    pub fn inverse(&self) -> Self {
        Self { members: undo(&self.members), bits: undo(&self.bits) }
    }
}

/// Where several numbers became one, it goes back to the first, unless it is listed as staying.
fn undo(moves: &[Move]) -> Vec<Move> {
    let numbers = moves.iter().flat_map(|own| [Some(own.from), own.to]).flatten();
    let back = crate::common::order::distinct(numbers.collect()).into_iter().map(|number| {
        let origins = moves.iter().filter(|own| own.to == Some(number)).map(|own| own.from);
        Move { from: number, to: origins.min_by_key(|&origin| origin != number) }
    });
    back.filter(|own| own.to != Some(own.from)).collect()
}
