//! Errors for users' rules that found nothing to apply to.

use super::catalog::Entry;
use crate::diagnostic::suggest;
use crate::model::{Message, Model};
use crate::rules::{Rules, TargetKind, Unmatched};
use crate::{Code, Diagnostics};

pub fn report(model: &Model, entries: &[Entry<'_>], rules: &Rules, diagnostics: &mut Diagnostics) {
    for rule in rules.unmatched() {
        let is_named = |message: &&Message| {
            let exact = message.version.map(|version| format!("{}V{version}", message.family));
            message.family == rule.message || exact.as_deref() == Some(rule.message)
        };
        let named: Vec<_> = model.messages.iter().filter(is_named).collect();
        if named.iter().any(|message| entries[message.id.0].may_have_lost(rule.target)) {
            continue;
        }
        let (problem, help) = explain(model, &named, &rule);
        diagnostics.about(&subject(&rule), |diagnostics| {
            diagnostics.report(Code::RuleUnmatched, rule.span.clone(), problem).help_with(help);
        });
    }
}

/// A step belongs to the older of its two versions.
fn subject(rule: &Unmatched<'_>) -> String {
    let versions = rule.target.split("-to-").filter_map(|version| version.parse::<u32>().ok());
    match versions.min().filter(|_| rule.kind == TargetKind::Step) {
        Some(older) => format!("{}V{older}", rule.message),
        None => rule.message.to_owned(),
    }
}

fn explain(model: &Model, named: &[&Message], rule: &Unmatched<'_>) -> (String, String) {
    let Unmatched { message, target, .. } = *rule;
    let messages = named.iter();
    match rule.kind {
        TargetKind::Field if !named.is_empty() => (
            format!("`{message}` has no field `{target}`"),
            suggest(target, messages.flat_map(|found| found.field_names()), "remove the rule"),
        ),
        TargetKind::Enum if !named.is_empty() => {
            let prefixes =
                messages.flat_map(|found| &found.enums).map(|known| known.prefixes[0].as_str());
            let otherwise = "bind a field or a param to that prefix, or remove the rule";
            (format!("`{message}` has no enum `{target}`"), suggest(target, prefixes, otherwise))
        }
        TargetKind::Command if !named.is_empty() => {
            let commands = messages.flat_map(|found| &found.commands).flat_map(|set| &set.commands);
            let help =
                suggest(target, commands.map(|command| command.name.as_str()), "remove the rule");
            (format!("`{message}` has no command `{target}`"), help)
        }
        TargetKind::Step if !named.is_empty() => (
            format!("`{message}` has no step `{target}`"),
            "a step joins two neighbouring versions among the inputs, under the name without `Vn`"
                .to_owned(),
        ),
        _ => (
            format!("there is no message `{message}`"),
            suggest(message, model.names(), "add its definition to the inputs, or remove the rule"),
        ),
    }
}
