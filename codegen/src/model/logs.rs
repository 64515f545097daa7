//! The rules by which the log reader turns a logged message into ours.
//!
//! These types are the owned forms of those in `uorbgen_runtime::log`, which documents their
//! fields.

use uorbgen_runtime::Number;
use uorbgen_runtime::log::{Op, Precedence, Release, Side, Span};

use super::Scale;
use crate::common::CollectVec;

pub struct LogRules {
    pub releases: Option<Span>,
    pub history: Vec<LogStage>,
    pub forms: Vec<LogForm>,
}

pub struct LogStage {
    pub last: Release,
    pub from: Side,
    pub rules: Vec<LogRule>,
}

pub struct LogForm {
    pub fingerprint: u32,
    pub firmwares: Vec<LogFirmware>,
    pub steps: Vec<Vec<LogRule>>,
}

#[derive(Clone)]
pub struct LogFirmware {
    pub name: String,
    pub releases: Option<Span>,
}

#[derive(Clone, Debug, Default)]
pub struct LogRule {
    pub field: String,
    pub source: LogSource,
    pub map: Vec<(Number, Number)>,
    pub lost_members: Vec<i128>,
    pub flags: Vec<(i128, i128)>,
    pub lost_flags: i128,
    pub scale: Option<Scale>,
    pub fill: Option<Number>,
    pub guard: Option<LogGuard>,
    pub when: Vec<LogCondition>,
    pub signs: Vec<Sign>,
    pub keeps_numbers: bool,
    pub is_uncertain: bool,
    pub precedence: Precedence,
    pub is_correction: bool,
}

#[derive(Clone, Debug, Default)]
pub enum LogSource {
    #[default]
    SameName,
    Rename(String),
    Copy(String),
    Element(String, usize),
    Gather(Vec<LogInput>),
    Value(Number),
    Formula(Formula),
    Code,
    Unknown,
}

#[derive(Clone, Debug)]
pub struct LogCondition {
    pub field: String,
    pub value: Number,
}

#[derive(Clone, Debug)]
pub struct LogGuard {
    pub markers: Vec<LogCondition>,
    pub no_value: Number,
}

/// An expression in postfix order.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    pub inputs: Vec<LogInput>,
    pub ops: Vec<Op>,
}

/// A scalar, or one element of an array.
#[derive(Clone, Debug, PartialEq)]
pub struct LogInput {
    pub field: String,
    pub element: Option<usize>,
}

/// A property of a field by which the old form of a message is recognised.
#[derive(Clone, Debug)]
pub struct Sign {
    pub field: String,
    pub state: FieldState,
}

#[derive(Clone, Debug)]
pub enum FieldState {
    Present,
    Absent,
    /// The field has this type, written as in a `.msg` file, such as `float32[3]`.
    Typed(String),
}

impl LogInput {
    /// Reads `speed` or `position[0]`.
    pub fn parse(text: &str) -> Self {
        let parts = text.strip_suffix(']').and_then(|rest| rest.split_once('['));
        match parts.map(|(array, index)| (array, index.parse())) {
            Some((array, Ok(index))) => Self { field: array.to_owned(), element: Some(index) },
            _ => Self { field: text.to_owned(), element: None },
        }
    }
}

impl LogRule {
    pub fn new(field: &str, source: LogSource) -> Self {
        Self { field: field.to_owned(), source, ..Self::default() }
    }

    /// Whether the rule only copies the field of the same name, which the reader does anyway.
    pub fn is_idle(&self) -> bool {
        matches!(self.source, LogSource::SameName)
            && (self.map.is_empty() && self.lost_members.is_empty())
            && (self.flags.is_empty() && self.lost_flags == 0)
            && (self.scale.is_none() && self.fill.is_none() && self.guard.is_none())
            && !(self.keeps_numbers || self.is_uncertain)
    }

    /// Returns the names of the fields from which the rule takes its value.
    pub fn sources(&self) -> Vec<&str> {
        match &self.source {
            LogSource::SameName => vec![&self.field],
            LogSource::Rename(name) | LogSource::Copy(name) | LogSource::Element(name, _) => {
                vec![name]
            }
            LogSource::Gather(inputs) | LogSource::Formula(Formula { inputs, .. }) => {
                inputs.iter().map(|input| input.field.as_str()).collect_vec()
            }
            LogSource::Value(_) | LogSource::Code | LogSource::Unknown => Vec::new(),
        }
    }
}
