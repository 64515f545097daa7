//! Reports users' rules that name a firmware or a message that does not exist.

use crate::common::suggest;
use crate::model::Model;
use crate::rules::{Origin, Rules};
use crate::{Code, Diagnostics};

/// Reports the rules that match nothing. This runs only if there are other firmwares, so that the
/// same file of rules can also serve a build without them.
pub fn report(model: &Model, firmwares: &[String], rules: &Rules, diagnostics: &mut Diagnostics) {
    let of_firmwares = rules.firmwares.all().map(|rule| (rule.origin, rule.message(), &rule.span));
    let of_history = rules.history.all().map(|rule| (rule.origin, rule.message(), &rule.span));
    for (origin, name, span) in of_firmwares.chain(of_history) {
        if origin != Origin::Preset && !model.all_messages().any(|message| message.family == name) {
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
