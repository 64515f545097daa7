//! The contents of the rules for fields, enums and commands.

use std::collections::HashMap;

use crate::common::primitive::{Number, Primitive};
use crate::model::{EnumKind, Range, Repetition, Role};
use crate::parse::toml_reader::Setting;

/// A number, or the name of a constant that stands for one.
#[derive(Clone, Debug)]
pub enum Value {
    Number(Number),
    Constant(String),
}

/// Which constants give a field or a param its type.
#[derive(Debug)]
pub enum Binding {
    /// The field is a plain number, whatever an annotation says.
    Plain,
    /// The field is an enum or a flag set, made of the first alternative that matches a constant.
    Members { kind: EnumKind, alternatives: Vec<Prefixes> },
}

#[derive(Debug)]
pub struct Prefixes {
    /// The message that declares the constants, if it is another one.
    pub message: Option<String>,
    pub prefixes: Vec<String>,
}

/// The settings that rules for fields and rules for params have in common.
#[derive(Debug)]
pub struct Quantity {
    pub binding: Option<Setting<Binding>>,
    pub unit: Option<String>,
    pub range: Option<Setting<Range>>,
    pub frame: Option<String>,
    pub text: Option<String>,
    pub note: Option<String>,
    pub default: Option<Setting<Value>>,
    pub replaces: Replaces,
}

/// The values in a definition that a rule is meant to correct. With `replaces = { unit = "K" }`,
/// the rule's unit replaces a stated `[K]`, and any other stated unit stays.
#[derive(Debug, Default)]
pub struct Replaces {
    pub unit: Option<String>,
    pub frame: Option<String>,
    pub range: Option<Range>,
    pub invalid: Option<Number>,
    pub prefixes: Option<Vec<String>>,
}

impl Quantity {
    /// Returns the alternatives of the binding, if the rule asks for an enum or a flag set.
    pub fn choices(&self) -> &[Prefixes] {
        match self.binding.as_ref().map(|binding| &binding.value) {
            Some(Binding::Members { alternatives, .. }) => alternatives,
            _ => &[],
        }
    }
}

/// An entry of `[fields.Message]`: alternatives, of which the first that fits is taken.
pub type FieldRules = Vec<FieldRule>;

#[derive(Debug)]
pub struct FieldRule {
    pub quantity: Quantity,
    pub invalid: Option<Setting<Value>>,
    /// Whether `invalid` in an array's first element means that the whole array has no value.
    pub is_first_only: bool,
    pub needs: Vec<Setting<Condition>>,
}

/// An entry of `needs`: a field or a constant that must exist for the rule to apply.
#[derive(Debug)]
pub struct Condition {
    /// The message that declares it, if that is another one.
    pub message: Option<String>,
    pub name: String,
    pub wanted: Expected,
}

#[derive(Debug)]
pub enum Expected {
    /// A field of this type, as written.
    Type(String),
    /// A constant of this value.
    Value(Number),
}

/// An entry of `[enums.Message]`, for the enum with that prefix: alternatives, as for a field.
pub type EnumRules = Vec<EnumRule>;

#[derive(Debug)]
pub struct EnumRule {
    pub name: Option<String>,
    pub note: Option<String>,
    /// The conditions, including that each renumbered constant has the value given as `from`.
    pub needs: Vec<Setting<Condition>>,
    /// The numbers that the firmware really uses, keyed by the full names of the constants whose
    /// declared values are wrong.
    pub renumbered: Option<HashMap<String, i128>>,
    pub include: Option<Setting<Vec<String>>>,
    pub exclude: Option<Setting<Vec<String>>>,
    /// Members for which the definition has no constants.
    pub values: Option<Vec<ExtraMember>>,
}

#[derive(Debug)]
pub struct ExtraMember {
    pub name: String,
    pub value: i128,
}

/// The table `[commands.Message]`.
#[derive(Debug)]
pub struct CommandsRule {
    pub prefix: Option<Setting<String>>,
    pub roles: Vec<RoleRule>,
}

/// Names the field that plays a role in the command protocol.
#[derive(Debug)]
pub struct RoleRule {
    pub role: Role,
    pub field: Setting<String>,
}

/// The table `[params.Message.COMMAND]`.
#[derive(Debug)]
pub struct ParamsRule {
    pub note: Option<String>,
    pub is_ignored: Option<bool>,
    pub repetition: Option<Repetition>,
    pub has_position: Option<bool>,
    /// Groups of slots, counted from 0, of which a caller must set all or none.
    pub together: Option<Setting<Vec<Vec<usize>>>>,
    /// The rule for each param, starting with `param1`.
    pub slots: [Option<Setting<ParamRule>>; 7],
    pub constants: Vec<ConstantEntry>,
}

/// An entry of `[params.Message.COMMAND.constants]`.
#[derive(Debug)]
pub struct ConstantEntry {
    pub name: String,
    /// `None` removes the constant of this name that a weaker rule defines.
    pub rule: Option<ConstantRule>,
}

#[derive(Debug)]
pub struct ConstantRule {
    pub text: Option<String>,
    /// The value of each param, starting with `param1`.
    pub values: [Option<Setting<Value>>; 7],
    pub needs: Vec<Setting<Condition>>,
}

#[derive(Debug)]
pub struct ParamRule {
    pub quantity: Quantity,
    pub name: Option<String>,
    pub value_type: Option<ValueType>,
    pub is_required: Option<bool>,
    pub is_ignored: Option<bool>,
}

#[derive(Clone, Copy, Debug)]
pub enum ValueType {
    Float,
    Integer(Primitive),
    Bool { true_value: u32 },
}

impl Value {
    /// Whether both are the same number, or both name the same constant.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.same_as(*b),
            (Self::Constant(a), Self::Constant(b)) => a == b,
            _ => false,
        }
    }
}
