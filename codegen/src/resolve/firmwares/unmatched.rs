//! Reports users' rules that name a firmware or a message that does not exist.

use std::collections::HashSet;

use crate::common::suggest;
use crate::model::Model;
use crate::rules::{Origin, Rule, Rules};
use crate::{Code, Diagnostics};

/// Reports the `[history]` rules whose message does not exist. The log reader uses these rules too,
/// so they count even if no other firmware is named.
pub fn report_history(
    model: &Model,
    found: &HashSet<String>,
    rules: &Rules,
    diagnostics: &mut Diagnostics,
) {
    // A file with an error is not in the model, and has been reported already.
    let is_broken = |name: &str| found.contains(name) && model.names().all(|known| known != name);
    for rule in rules.history.all().filter(|rule| !is_broken(rule.message())) {
        report_unknown_message(model, rule, diagnostics);
    }
}

/// Reports the `[firmwares]` rules that match nothing. This runs only if there are other firmwares,
/// so that the same file of rules can also serve a build without them.
pub fn report(model: &Model, firmwares: &[String], rules: &Rules, diagnostics: &mut Diagnostics) {
    rules.firmwares.all().for_each(|rule| report_unknown_message(model, rule, diagnostics));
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

fn report_unknown_message<T>(model: &Model, rule: &Rule<T>, diagnostics: &mut Diagnostics) {
    let name = rule.message();
    if rule.origin != Origin::Preset && !model.all_messages().any(|message| message.family == name)
    {
        let help = suggest(name, model.names(), "name a message without `Vn`, or remove the rule");
        diagnostics
            .report(Code::RuleUnmatched, rule.span.clone(), format!("there is no message `{name}`"))
            .help_with(help);
    }
}
