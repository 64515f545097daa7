//! The tables `[history]` and `[firmwares]`.

use super::steps::{STEP_KEYS, step_field};
use super::value;
use crate::model::ReleaseNumber;
use crate::rules::{
    ChangeRule, ConditionalField, FieldChange, FieldState, FieldValue, FirmwareName, LastRelease,
    Sign, StepSource, Way,
};
use crate::toml_reader::Node;

pub fn history_rule(node: &Node<'_>) -> Option<ChangeRule<LastRelease>> {
    const HELP: &str = "name the last release with the old form, in quotes, as in `\"from-1.14\"`";
    let end = way(node).and_then(|(way, release)| match release {
        "main" => Some((way, LastRelease::Main)),
        _ => Some((way, LastRelease::Stable(ReleaseNumber::parse(release)?))),
    });
    let (way, end) = end.or_else(|| node.refuse_key("this names no release", HELP))?;
    Some(ChangeRule { end, way, fields: fields(node, &["when", "shown_by"]) })
}

pub fn firmware_rule(node: &Node<'_>) -> Option<ChangeRule<FirmwareName>> {
    const HELP: &str =
        "write `\"from-NAME\"` or `\"to-NAME\"`, in quotes, with the firmware's name";
    let (way, name) = way(node).or_else(|| node.refuse_key("this names no firmware", HELP))?;
    Some(ChangeRule { end: FirmwareName(name.to_owned()), way, fields: fields(node, &["when"]) })
}

fn way<'a>(node: &Node<'a>) -> Option<(Way, &'a str)> {
    match node.key.split_once('-')? {
        ("from", end) => Some((Way::From, end)),
        ("to", end) => Some((Way::To, end)),
        _ => None,
    }
}

fn fields(table: &Node<'_>, more_keys: &[&str]) -> Vec<crate::rules::Setting<FieldChange>> {
    let keys = [&STEP_KEYS[..], more_keys].concat();
    let field = |entry: &Node<'_>| Some(entry.setting(field_change(entry, &keys)?));
    table.entries().iter().filter_map(field).collect()
}

fn field_change(node: &Node<'_>, keys: &[&str]) -> Option<FieldChange> {
    let name = node.key.to_owned();
    let mut change = FieldChange { name, cases: Vec::new(), otherwise: None, signs: Vec::new() };
    let elements = node.elements();
    if elements.is_empty() {
        return node.expected("at least one rule");
    }
    for element in &elements {
        let record = element.record(keys);
        let rule = step_field(node.key, &record)?;
        change.signs.extend(record.get("shown_by", signs).unwrap_or_default());
        match record.node("when") {
            Some(when)
                if !matches!(rule.source, StepSource::Namesake)
                    || rule.keeps_numbers
                    || rule.fill.is_some() =>
            {
                return when.refuse_key(
                    "`when` goes only with `map`, `scale` and `offset`",
                    "put the rest into a rule without `when`",
                );
            }
            None if change.otherwise.is_some() => {
                return element.refuse("this is a second rule without `when`", "join the two");
            }
            Some(when) => change.cases.push(ConditionalField { when: conditions(when)?, rule }),
            None => change.otherwise = Some(rule),
        }
    }
    Some(change)
}

fn conditions(node: &Node<'_>) -> Option<Vec<FieldValue>> {
    let condition =
        |entry: &Node<'_>| Some(FieldValue { field: entry.key.to_owned(), value: value(entry)? });
    let conditions: Vec<_> = node.entries().iter().map(condition).collect::<Option<_>>()?;
    match conditions.is_empty() && node.value.is_table() {
        true => node.expected("fields and their values, such as `{ mode = 2 }`"),
        false => Some(conditions),
    }
}

fn signs(node: &Node<'_>) -> Option<Vec<Sign>> {
    let sign = |entry: &Node<'_>| {
        let state = match entry.value.as_bool() {
            Some(true) => FieldState::Present,
            Some(false) => FieldState::Absent,
            None => FieldState::Typed(entry.string()?),
        };
        Some(Sign { field: entry.key.to_owned(), state })
    };
    node.entries().iter().map(sign).collect()
}
