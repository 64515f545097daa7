//! Reports users' rules that matched no message, field, enum, command or step.

use crate::common::{CollectVec, suggest};
use crate::model::Model;
use crate::resolve::declare::{Declarations, Declared};
use crate::rules::{Rules, TargetKind, Unmatched};
use crate::{Code, Diagnostics};

pub fn report(all: &Declarations<'_>, model: &Model, rules: &Rules, diagnostics: &mut Diagnostics) {
    let is_named = |message: &Declared<'_>, name: &str| {
        let exact = message.version.map(|version| format!("{}V{version}", message.family));
        message.family == name || exact.as_deref() == Some(name)
    };
    let unmatched = rules.unmatched().collect_vec();
    for rules in unmatched.chunk_by(|a, b| a.message == b.message) {
        let named = all.iter().filter(|message| is_named(message, rules[0].message)).collect_vec();
        // The rule's target may be missing only because of an error that is already reported.
        let is_broken = named.iter().any(|message| model.get(message.id).is_none());
        for rule in rules {
            let is_lost =
                named.iter().any(|message| message.definition.broken_line_mentions(rule.target));
            if is_lost || (is_broken && rule.kind != TargetKind::Field) {
                continue;
            }
            let (problem, help) = explain(all, model, &named, rule);
            diagnostics.about(&subject(rule), |diagnostics| {
                diagnostics.report(Code::RuleUnmatched, rule.span.clone(), problem).help_with(help);
            });
        }
    }
}

/// Returns the message that the error is filed under. For a step, that is the older version.
fn subject(rule: &Unmatched<'_>) -> String {
    if rule.kind != TargetKind::Step {
        return rule.message.to_owned();
    }
    let ends = rule.target.split("-to-");
    let other_message = ends.clone().find(|end| end.parse::<u32>().is_err()).map(str::to_owned);
    let older = ends.filter_map(|version| version.parse::<u32>().ok()).min();
    other_message.unwrap_or_else(|| format!("{}V{}", rule.message, older.unwrap_or(0)))
}

fn explain(
    all: &Declarations<'_>,
    model: &Model,
    named: &[&Declared<'_>],
    rule: &Unmatched<'_>,
) -> (String, String) {
    let Unmatched { message, target, .. } = *rule;
    let messages = named.iter().filter_map(|message| model.get(message.id));
    match rule.kind {
        TargetKind::Field if !named.is_empty() => (
            format!("`{message}` has no field `{target}`"),
            suggest(target, named.iter().flat_map(|found| found.fields.names()), "remove the rule"),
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
            "a step joins two neighbouring versions, or one and another message, under the name without `Vn`"
                .to_owned(),
        ),
        _ => (
            format!("there is no message `{message}`"),
            suggest(message, all.names(), "add its definition to the inputs, or remove the rule"),
        ),
    }
}
