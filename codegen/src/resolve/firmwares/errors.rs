//! Keeps the errors in another firmware's definitions. They do not stop the build, and only make
//! the affected topics unusable on that firmware.

use crate::common::CollectVec;
use crate::model::Message;
use crate::resolve::steps::PlanError;
use crate::{Code, Diagnostic, Diagnostics, Severity};

/// The errors about rules, which are ignored here. The user wrote the rules for our definitions,
/// and they apply to another firmware only as far as they fit.
const ABOUT_RULES: [Code; 3] = [Code::RuleUnmatched, Code::RuleMisfit, Code::InvalidSetting];

pub struct DefinitionErrors(Vec<Diagnostic>);

impl DefinitionErrors {
    pub fn among(diagnostics: &Diagnostics) -> Self {
        let counts = |diagnostic: &&Diagnostic| {
            diagnostic.code().default_severity() == Severity::Error
                && !ABOUT_RULES.contains(&diagnostic.code())
        };
        Self(diagnostics.iter().filter(counts).cloned().collect_vec())
    }

    /// Returns the first error in the file of `message`, which may have lost a field or a constant.
    pub fn of(&self, message: &Message) -> Option<PlanError> {
        let error = self
            .0
            .iter()
            .find(|diagnostic| diagnostic.subject().as_ref() == Some(&message.family))?;
        Some(plan_error(error, message))
    }

    /// Explains why the firmware's model lacks our `message`, although it has a file of that name.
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
