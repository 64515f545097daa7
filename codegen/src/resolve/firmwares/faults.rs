//! Errors in another firmware's definitions, which cost the topics that they touch and no more.

use crate::model::Message;
use crate::resolve::steps::Obstacle;
use crate::{Code, Diagnostic, Diagnostics, Severity};

/// The user's rules were written for our own definitions, and hold for others as far as they fit.
const ABOUT_RULES: [Code; 3] = [Code::RuleUnmatched, Code::RuleMisfit, Code::InvalidSetting];

pub struct Faults(Vec<Diagnostic>);

impl Faults {
    pub fn among(diagnostics: &Diagnostics) -> Self {
        let counts = |own: &&Diagnostic| {
            own.code().default_severity() == Severity::Error && !ABOUT_RULES.contains(&own.code())
        };
        Self(diagnostics.iter().filter(counts).cloned().collect())
    }

    /// The first error in the file of `message`, which may have cost it a field or a constant.
    pub fn of(&self, message: &Message) -> Option<Obstacle> {
        let error = self.0.iter().find(|own| own.subject().as_ref() == Some(&message.family))?;
        Some(obstacle(error, message))
    }

    /// Why the firmware has no namesake of our `message`, though it has a file for one.
    pub fn explain_absence(&self, message: &Message) -> Option<Obstacle> {
        self.of(message).or_else(|| Some(obstacle(self.0.first()?, message)))
    }
}

fn obstacle(error: &Diagnostic, message: &Message) -> Obstacle {
    Obstacle {
        span: error.span.clone().unwrap_or_else(|| message.file.start()),
        cause: format!("its `{}` cannot be read: {}", message.family, error.message()),
        help: error.help().to_owned(),
    }
}
