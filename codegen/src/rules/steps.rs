//! The contents of a rule for a step between two versions.

use super::Value;
use crate::common::CollectVec;
use crate::model::{Accepted, Scale};
use crate::parse::toml_reader::Setting;

/// The table `[steps.Message.0-to-1]`.
#[derive(Debug)]
pub struct StepRule {
    pub from: StepEnd,
    pub to: StepEnd,
    /// One entry for each field that the table fills.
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
    pub scale: Option<Scale>,
    pub accepted: Accepted,
}

#[derive(Clone, Debug)]
pub struct MapEntry {
    pub from: Value,
    pub to: Value,
}

#[derive(Clone, Debug)]
pub enum StepSource {
    /// The field of the same name.
    SameName,
    /// The same field under its other name. The opposite direction uses the rename too.
    Rename(String),
    Copy(String),
    /// One element of an array.
    Element {
        array: String,
        index: usize,
    },
    /// Scalars that become the elements of an array, and on the way back come out of it.
    Gather(Vec<String>),
    Default(Value),
    /// The field of the same name means something else, so neither takes the other's value.
    Unknown,
    Expression(Expression),
}

impl StepField {
    /// Returns the rule that applies if none is written, which copies the field of the same name.
    pub fn copying(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            source: StepSource::SameName,
            fill: None,
            map: Vec::new(),
            keeps_numbers: false,
            scale: None,
            accepted: Accepted::default(),
        }
    }

    /// Returns the rules that this one implies for the opposite direction. A `rename` or `gather`
    /// is inverted, and `numbers` and `unknown` hold both ways.
    pub fn reverse_rules(&self) -> Vec<StepField> {
        let (keeps_numbers, accepted) = (self.keeps_numbers, self.accepted);
        let mirrored =
            |name: &String, source| Self { source, keeps_numbers, accepted, ..Self::copying(name) };
        match &self.source {
            StepSource::Rename(other) => {
                vec![mirrored(other, StepSource::Rename(self.name.clone()))]
            }
            StepSource::Gather(names) => {
                let element = |index| StepSource::Element { array: self.name.clone(), index };
                names
                    .iter()
                    .enumerate()
                    .map(|(index, name)| mirrored(name, element(index)))
                    .collect_vec()
            }
            StepSource::SameName if self.keeps_numbers => {
                vec![mirrored(&self.name, StepSource::SameName)]
            }
            StepSource::Unknown => vec![mirrored(&self.name, StepSource::Unknown)],
            _ => Vec::new(),
        }
    }
}

impl StepSource {
    /// Whether both are renames of the same field, or both copy the same element of an array.
    pub fn is_same_place(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rename(a), Self::Rename(b)) => a == b,
            (Self::Element { array: a, index: i }, Self::Element { array: b, index: j }) => {
                (a, i) == (b, j)
            }
            _ => false,
        }
    }
}

/// A Rust expression over the variable `source`, which has been checked to parse.
#[derive(Clone, Debug)]
pub struct Expression {
    pub code: String,
    pub form: ExpressionForm,
    /// The types that fields of `source` must have for the expression to apply.
    pub needs: Vec<Need>,
}

/// What can be told of an expression without compiling it.
#[derive(Clone, Debug, Default)]
pub struct ExpressionForm {
    /// The fields of `source` that it reads, by their Rust names without `r#`.
    pub reads: Vec<String>,
    /// The methods of `source` that it calls.
    pub calls: Vec<String>,
    /// Whether it uses `source` as a whole, as in `convert(source)`.
    pub passes_source: bool,
    /// Whether it only adds, subtracts, multiplies, divides and casts.
    pub is_arithmetic: bool,
    /// Whether it branches, compares or calls the user's code, and so may handle `@invalid` itself.
    pub may_branch: bool,
    /// Whether it casts to an integer, which turns NaN into 0.
    pub casts_to_integer: bool,
    /// Whether it does arithmetic, or calls something.
    pub may_round: bool,
    /// The scale that it applies, if it only scales the one field that it reads.
    pub scale: Option<Scale>,
}

#[derive(Clone, Debug)]
pub struct Need {
    pub field: String,
    pub type_text: String,
}
