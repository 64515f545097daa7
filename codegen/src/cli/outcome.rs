//! The exit status of a command.

use crate::{Code, Diagnostics};

/// The result of a command. Each discriminant is an exit status.
pub enum Outcome {
    Fine = 0,
    /// The input has errors, the output is stale, a change is breaking, or nothing matches a log.
    Failed = 1,
    /// The usage is wrong, or reading or writing failed.
    UsageOrIoError = 2,
}

impl Outcome {
    pub fn on_errors(diagnostics: &Diagnostics) -> Self {
        match diagnostics.iter().any(|diagnostic| diagnostic.code() == Code::Unreadable) {
            true => Self::UsageOrIoError,
            false => Self::Failed,
        }
    }
}
