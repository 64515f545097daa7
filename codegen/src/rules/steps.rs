//! What a rule for a step between versions says.

use super::Value;
use crate::toml_reader::Setting;

/// The table `[steps.Message.0-to-1]`.
#[derive(Debug)]
pub struct StepRule {
    pub from: StepEnd,
    pub to: StepEnd,
    /// By the name of the field that each fills.
    pub fields: Vec<Setting<StepField>>,
}

#[derive(Debug)]
pub enum StepEnd {
    /// A version of the message under which the rule stands.
    Version(u32),
    /// Any message, by the name of its file.
    Message(String),
}

#[derive(Clone, Debug)]
pub struct StepField {
    pub name: String,
    pub source: StepSource,
    pub fill: Option<Value>,
    pub map: Vec<MapEntry>,
    /// Whether numbers are copied as they are, whatever constants and types say.
    pub keeps_numbers: bool,
}

#[derive(Clone, Debug)]
pub struct MapEntry {
    pub from: Value,
    pub to: Value,
}

#[derive(Clone, Debug)]
pub enum StepSource {
    /// The field of the same name.
    Namesake,
    /// The same field under its other name, which also holds on the way back.
    Rename(String),
    Copy(String),
    Default(Value),
    Expression(Expression),
}

/// Rust over `source`, which syn has accepted.
#[derive(Clone, Debug)]
pub struct Expression {
    pub code: String,
    /// The fields of `source` that it reads, by their Rust names without `r#`.
    pub reads: Vec<String>,
    /// The types that it relies on.
    pub needs: Vec<Need>,
}

#[derive(Clone, Debug)]
pub struct Need {
    pub field: String,
    pub type_text: String,
}
