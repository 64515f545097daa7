//! What a flight log of another firmware means in a message's own terms.
//!
//! A log has names and types, but no constants and no units. The generator writes the rest into a
//! message's descriptor, as data that `uorbgen-ulog` carries out. Nothing here runs on a vehicle.

mod formula;
mod rule;

pub use formula::{Input, Op};
pub use rule::{Condition, Guard, Precedence, Rule, Sign, Source};

/// What a generated table names. A message's own types may have taken any of these names.
pub mod prelude {
    pub use core::option::Option::{None, Some};

    pub use crate::Number::{F32, F64, Int};
    pub use crate::log::{Condition, Form, Input, NamedFirmware, Op, Release, Rule, Rules, Sign};
    pub use crate::log::{Precedence, Source, Span, Stage};
}

/// All that the bindings know of how logs have a message.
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
    /// Rules that say nothing yet.
    pub const fn new(releases: Option<Span>) -> Self {
        Self { releases, history: &[], forms: &[] }
    }

    setters! {
        history(stages: &'static [Stage]) { history = stages }
        forms(forms: &'static [Form]) { forms = forms }
    }
}

/// Descriptors are compared by what they define, and these rules are about other definitions.
impl PartialEq for Rules {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A release of PX4 with all of its patches. A later one is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Release {
    /// The 1 of 1.15.
    pub major: u8,
    /// The 15 of 1.15.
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

/// The earliest and the latest of some releases in a row.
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
    /// The form that a log must have for the rules to apply. They lead to the other.
    pub from: Side,
    /// The rules.
    pub rules: &'static [Rule],
}

impl Stage {
    /// Leads a log of `last` or earlier to the next form.
    pub const fn onward(last: Release, rules: &'static [Rule]) -> Self {
        Self { last, from: Side::Old, rules }
    }

    /// Leads a later log back to the form of `last`.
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
    /// The firmwares that have it. An earlier version has none.
    pub firmwares: &'static [NamedFirmware],
    /// The rules of each step that leads from it to our message. A field without one is copied.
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
    /// The type as a `.msg` file spells it. It is `None` for a nested message, which logs name otherwise.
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
