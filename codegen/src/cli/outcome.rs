//! The exit status of a command.

use crate::{Code, Diagnostics};

/// How a run ends.
pub enum Outcome {
    Fine = 0,
    /// Errors in the input, stale output, a breaking change or no match.
    Failed = 1,
    /// Wrong usage or an I/O failure.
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
