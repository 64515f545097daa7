//! What the rules for fields, enums and commands say.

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
    /// None: it is a plain number, whatever an annotation says.
    Plain,
    /// The first alternative that matches anything.
    Members { kind: EnumKind, alternatives: Vec<Prefixes> },
}

#[derive(Debug)]
pub struct Prefixes {
    /// The message that declares the constants, if it is another one.
    pub message: Option<String>,
    pub prefixes: Vec<String>,
}

/// What fields and params have in common.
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

/// The stated values that a rule corrects. It leaves any other value of such a setting alone.
#[derive(Debug, Default)]
pub struct Replaces {
    pub unit: Option<String>,
    pub frame: Option<String>,
    pub range: Option<Range>,
    pub invalid: Option<Number>,
    pub prefixes: Option<Vec<String>>,
}

impl Quantity {
    /// The alternatives of its binding, if it asks for an enum or a flag set.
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
    /// Whether `invalid` in an array's first element speaks for all.
    pub is_first_only: bool,
    pub needs: Vec<Setting<Condition>>,
}

/// A field or a constant by which a rule knows the definitions that it is meant for.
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
    /// With the number that each renumbered constant is said to have.
    pub needs: Vec<Setting<Condition>>,
    /// The numbers that the firmware uses, by the full names of constants that state others.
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
    /// Groups of slots, counted from 0, that are set whole or not at all.
    pub together: Option<Setting<Vec<Vec<usize>>>>,
    /// By slot, from `param1`.
    pub slots: [Option<Setting<ParamRule>>; 7],
    pub constants: Vec<ConstantEntry>,
}

/// An entry of `[params.Message.COMMAND.constants]`.
#[derive(Debug)]
pub struct ConstantEntry {
    pub name: String,
    /// `None` withdraws a weaker rule's constant of this name.
    pub rule: Option<ConstantRule>,
}

#[derive(Debug)]
pub struct ConstantRule {
    pub text: Option<String>,
    /// By slot, from `param1`.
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
    /// Whether the two are written as one number, or as one name.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.same_as(*b),
            (Self::Constant(a), Self::Constant(b)) => a == b,
            _ => false,
        }
    }
}
