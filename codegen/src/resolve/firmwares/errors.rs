//! Errors in another firmware's definitions, which cost the topics that they touch and no more.

use crate::model::Message;
use crate::resolve::steps::PlanError;
use crate::{Code, Diagnostic, Diagnostics, Severity};

/// The user's rules were written for our own definitions, and hold for others as far as they fit.
const ABOUT_RULES: [Code; 3] = [Code::RuleUnmatched, Code::RuleMisfit, Code::InvalidSetting];

pub struct DefinitionErrors(Vec<Diagnostic>);

impl DefinitionErrors {
    pub fn among(diagnostics: &Diagnostics) -> Self {
        let counts = |diagnostic: &&Diagnostic| {
            diagnostic.code().default_severity() == Severity::Error
                && !ABOUT_RULES.contains(&diagnostic.code())
        };
        Self(diagnostics.iter().filter(counts).cloned().collect())
    }

    /// The first error in the file of `message`, which may have cost it a field or a constant.
    pub fn of(&self, message: &Message) -> Option<PlanError> {
        let error = self
            .0
            .iter()
            .find(|diagnostic| diagnostic.subject().as_ref() == Some(&message.family))?;
        Some(plan_error(error, message))
    }

    /// Why the firmware has no namesake of our `message`, though it has a file for one.
    pub fn explain_absence(&self, message: &Message) -> Option<PlanError> {
        self.of(message).or_else(|| Some(plan_error(self.0.first()?, message)))
    }
}

fn plan_error(error: &Diagnostic, message: &Message) -> PlanError {
    PlanError {
        span: error.span.clone().unwrap_or_else(|| message.file.start()),
        cause: format!("its `{}` cannot be read: {}", message.family, error.message()),
        help: error.help().to_owned(),
    }
}
