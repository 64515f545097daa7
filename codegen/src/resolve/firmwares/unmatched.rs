//! Errors for users' rules about a firmware or a message that is not there.

use crate::common::suggest;
use crate::model::Model;
use crate::rules::{Origin, Rules};
use crate::{Code, Diagnostics};

/// Without any other firmware these rules are idle, as when the same file serves a second build.
pub fn report(model: &Model, firmwares: &[String], rules: &Rules, diagnostics: &mut Diagnostics) {
    let of_firmwares = rules.firmwares.all().map(|rule| (rule.origin, rule.message(), &rule.span));
    let of_history = rules.history.all().map(|rule| (rule.origin, rule.message(), &rule.span));
    for (origin, name, span) in of_firmwares.chain(of_history) {
        if origin != Origin::Preset && !model.with_adopted().any(|message| message.family == name) {
            let help =
                suggest(name, model.names(), "name a message without `Vn`, or remove the rule");
            diagnostics
                .report(Code::RuleUnmatched, span.clone(), format!("there is no message `{name}`"))
                .help_with(help);
        }
    }
    for rule in rules.firmwares.all().filter(|rule| !firmwares.contains(&rule.body.end.0)) {
        let name = &rule.body.end.0;
        let help = suggest(
            name,
            firmwares.iter().map(String::as_str),
            "name that firmware, or remove the rule",
        );
        diagnostics
            .report(
                Code::RuleUnmatched,
                rule.span.clone(),
                format!("there is no firmware `{name}`"),
            )
            .help_with(help);
    }
}
