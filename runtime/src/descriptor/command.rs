//! The descriptors of a command and its params.

use core::ops::RangeInclusive;

use super::EnumDescriptor;
use super::repetition::Repetition;
use super::slot::Slot;
use crate::number::{Number, equality};

/// A command.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CommandDescriptor {
    /// The value of the command field.
    pub id: u32,
    /// The name without the shared prefix, such as `NAV_TAKEOFF`.
    pub name: &'static str,
    /// The name of the constant, such as `VEHICLE_CMD_NAV_TAKEOFF`.
    pub constant: &'static str,
    /// What the command does.
    pub text: &'static str,
    /// A remark that a rule adds to the text, such as where the firmware behaves differently.
    pub note: Option<&'static str>,
    /// Whether the autopilot ignores the command. A mission or another component may still act on
    /// it.
    pub is_ignored: bool,
    /// Whether the command may run twice.
    pub repetition: Repetition,
    /// Whether params 5 and 6 are a horizontal position, which is set whole or not at all.
    pub has_position: bool,
    /// Further groups of params, each of which is set whole or not at all.
    pub together: &'static [&'static [Slot]],
    /// One entry for each param field of the message. `params[0]` is `param1`.
    pub params: &'static [ParamDescriptor],
}

impl CommandDescriptor {
    #[doc(hidden)]
    pub const fn new(
        id: u32,
        name: &'static str,
        constant: &'static str,
        text: &'static str,
        params: &'static [ParamDescriptor],
    ) -> Self {
        Self {
            id,
            name,
            constant,
            text,
            note: None,
            is_ignored: false,
            repetition: Repetition::Unknown,
            has_position: false,
            together: &[],
            params,
        }
    }

    /// Returns a copy. A builder uses it because a reference into the table of all commands would
    /// link the whole table into the program.
    #[doc(hidden)]
    pub const fn detached(&self) -> Self {
        Self { ..*self }
    }

    setters! {
        note(note: &'static str) { note = Some(note) }
        ignored() { is_ignored = true }
        harmless_twice() { repetition = Repetition::Harmless }
        harmful_twice() { repetition = Repetition::Harmful }
        position() { has_position = true }
        together(groups: &'static [&'static [Slot]]) { together = groups }
    }
}

/// One param of a command.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParamDescriptor {
    /// The name, such as `altitude`, or `param3` if it has no other.
    pub name: &'static str,
    /// Whether the command reads the param.
    pub usage: ParamUsage,
    /// What its number stands for.
    pub param_type: ParamType,
    /// The comment, without its annotations.
    pub text: &'static str,
    /// A remark that a rule adds to the text, such as where the firmware behaves differently.
    pub note: Option<&'static str>,
    /// Whether the autopilot ignores the param, although it is documented.
    pub is_ignored: bool,
    /// Whether `build` refuses to leave the param unset.
    pub is_required: bool,
    /// The unit, or `None` if there is none or none is stated.
    pub unit: Option<&'static str>,
    /// The frame of reference.
    pub frame: Option<&'static str>,
    /// The valid values. An open end is infinite.
    pub range: Option<RangeInclusive<f64>>,
    /// A value that stands for "no value", and that passes the range check.
    pub invalid: Option<Number>,
    /// The enum or flag set that the param holds.
    pub enumeration: Option<&'static EnumDescriptor>,
    /// The value that a new builder starts with. `None` means NaN.
    pub default: Option<f64>,
    pub(crate) required_setter: Option<&'static str>,
}

equality!(ParamDescriptor {
    name, usage, param_type, text, note, is_ignored, is_required, unit, frame, range, enumeration,
    required_setter;
    invalid, default
});

impl ParamDescriptor {
    setters! {
        unit(unit: &'static str) { unit = Some(unit) }
        range(min: f64, max: f64) { range = Some(min..=max) }
        frame(frame: &'static str) { frame = Some(frame) }
        invalid(value: Number) { invalid = Some(value) }
        integer() { param_type = ParamType::Integer }
        boolean(true_value: u32) { param_type = ParamType::Bool { true_value } }
        values(values: &'static EnumDescriptor) {
            param_type = ParamType::Enum, enumeration = Some(values)
        }
        note(note: &'static str) { note = Some(note) }
        ignored() { is_ignored = true }
        required(setter: &'static str) { is_required = true, required_setter = Some(setter) }
        or(value: f64) { default = Some(value) }
    }
}

/// Whether a command is known to use a param.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParamUsage {
    /// A comment or a rule describes it.
    Documented,
    /// Its comment calls it unused. It can be set all the same.
    Unused,
    /// Nothing says whether the command reads it.
    Undocumented,
}

/// What the number in a param stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParamType {
    /// A quantity.
    Float,
    /// A whole number.
    Integer,
    /// Yes or no.
    Bool {
        /// The number that means yes. 0 means no.
        true_value: u32,
    },
    /// A value of [`ParamDescriptor::enumeration`].
    Enum,
}
