//! The rules for reading a message from a flight log that another firmware wrote.
//!
//! A log has the names and types of fields, but no constants and no units. The generator writes the
//! missing knowledge into a message's descriptor, as rules that `uorbgen-ulog` applies. Nothing
//! here runs on a vehicle.
//!
//! - A *rule* says where one field gets its value.
//! - The *history* is the list of known changes between PX4's releases. A *stage* holds the rules
//!   for the changes after one release.
//! - A *form* is the message as an earlier version or a named firmware defines it. Its *steps* are
//!   the translations that lead from it to our message.

mod formula;
mod rule;

pub use formula::{Input, Op};
pub use rule::{Condition, Guard, Precedence, Rule, Sign, Source};

/// The names that a generated table of rules uses. It imports them, because a message's own types
/// may have taken any of these names.
pub mod prelude {
    pub use core::option::Option::{None, Some};

    pub use crate::Number::{F32, F64, Int};
    pub use crate::log::{Condition, Form, Input, NamedFirmware, Op, Release, Rule, Rules, Sign};
    pub use crate::log::{Precedence, Source, Span, Stage};
}

/// All rules for reading one message from logs.
#[derive(Debug)]
#[non_exhaustive]
pub struct Rules {
    /// The releases that our own definitions may be from, if they are PX4's.
    pub releases: Option<Span>,
    /// The changes between other releases and ours, in the order in which they are carried out.
    pub history: &'static [Stage],
    /// The forms of the message whose definitions the generator has seen.
    pub forms: &'static [Form],
}

impl Rules {
    /// Creates an empty set of rules.
    pub const fn new(releases: Option<Span>) -> Self {
        Self { releases, history: &[], forms: &[] }
    }

    setters! {
        history(stages: &'static [Stage]) { history = stages }
        forms(forms: &'static [Form]) { forms = forms }
    }
}

/// All rules are equal, so that they play no part in comparing descriptors. Two descriptors are
/// equal if they define the same message, and these rules are about other definitions.
impl PartialEq for Rules {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A release of PX4 with all of its patches. A later one is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Release {
    /// The major version, such as the 1 of 1.15.
    pub major: u8,
    /// The minor version, such as the 15 of 1.15.
    pub minor: u8,
    /// Whether this is not that release, but the main branch after it.
    pub is_main: bool,
}

impl Release {
    /// A release by its number.
    pub const fn new(major: u8, minor: u8) -> Self {
        Self { major, minor, is_main: false }
    }

    /// The main branch after a release.
    pub const fn main_after(major: u8, minor: u8) -> Self {
        Self { major, minor, is_main: true }
    }
}

/// A range of releases, given by the earliest and the latest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span(pub Release, pub Release);

/// One of the two forms that a message has before and after a change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The form before the change.
    Old,
    /// The form after it.
    New,
}

/// What changed after one release. All of its rules read the fields as they were before the stage.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stage {
    /// The last release with the old form.
    pub last: Release,
    /// The form that a log must have for the rules to apply. The rules convert it to the other
    /// form.
    pub from: Side,
    /// The rules.
    pub rules: &'static [Rule],
}

impl Stage {
    /// Creates a stage that converts a log of `last` or earlier to the next form.
    pub const fn onward(last: Release, rules: &'static [Rule]) -> Self {
        Self { last, from: Side::Old, rules }
    }

    /// Creates a stage that converts a log of a later release back to the form of `last`.
    pub const fn back(last: Release, rules: &'static [Rule]) -> Self {
        Self { last, from: Side::New, rules }
    }
}

/// The message as an earlier version or a named firmware has it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Form {
    /// The [`fingerprint`] of its fields.
    pub fingerprint: u32,
    /// The named firmwares that have this form. The list is empty for an earlier version.
    pub firmwares: &'static [NamedFirmware],
    /// The rules of each step that leads from this form to our message. A field that has no rule is
    /// copied.
    pub steps: &'static [&'static [Rule]],
}

impl Form {
    /// The form of an earlier version.
    pub const fn new(fingerprint: u32, steps: &'static [&'static [Rule]]) -> Self {
        Self { fingerprint, firmwares: &[], steps }
    }

    setters! {
        of(firmwares: &'static [NamedFirmware]) { firmwares = firmwares }
    }
}

/// A firmware that was named when the bindings were generated.
#[derive(Debug)]
#[non_exhaustive]
pub struct NamedFirmware {
    /// The name that it was given.
    pub name: &'static str,
    /// The releases that its definitions may be from, if they are PX4's.
    pub releases: Option<Span>,
}

impl NamedFirmware {
    /// A firmware by its name.
    pub const fn new(name: &'static str, releases: Option<Span>) -> Self {
        Self { name, releases }
    }
}

/// One field, as both a log's format and a definition can describe it.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    /// The name of the field.
    pub name: &'a str,
    /// The type as a `.msg` file spells it. It is `None` for a nested message, because a log uses
    /// another name for such a type.
    pub primitive: Option<&'a str>,
    /// The length of an array.
    pub array_length: Option<usize>,
}

/// A hash of the fields of a format, which must come in the order of their offsets.
///
/// PX4's own hash cannot serve, since a log does not keep the order of declaration.
pub fn fingerprint<'a>(fields: impl IntoIterator<Item = Declaration<'a>>) -> u32 {
    const FNV_BASIS: u32 = 0x811c_9dc5;
    const FNV_PRIME: u32 = 0x0100_0193;
    fields.into_iter().fold(FNV_BASIS, |hash, Declaration { name, primitive, array_length }| {
        let length = (array_length.unwrap_or(0) as u32).to_le_bytes();
        let parts = [primitive.unwrap_or("").as_bytes(), &length, name.as_bytes(), b";"];
        let bytes = parts.into_iter().flatten();
        bytes.fold(hash, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(FNV_PRIME))
    })
}
