//! What a rule says of the change of a message from one firmware to another.

use super::{StepField, Value};
use crate::model::{Release, ReleaseNumber};
use crate::toml_reader::Setting;

/// The table `[history.Message."from-1.14"]` or `[firmwares.Message."from-NAME"]`.
#[derive(Debug)]
pub struct ChangeRule<End> {
    pub end: End,
    pub way: Way,
    /// By the name of the field that each fills.
    pub fields: Vec<Setting<FieldChange>>,
}

/// Which way a table leads, seen from the end that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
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

/// Something about a field that is so only in the old form.
#[derive(Clone, Debug)]
pub struct Sign {
    pub field: String,
    pub state: FieldState,
}

#[derive(Clone, Debug)]
pub enum FieldState {
    Present,
    Absent,
    /// It has this type, as written with its length.
    Typed(String),
}
