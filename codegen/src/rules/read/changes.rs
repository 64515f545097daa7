//! Reads the sections `[history]` and `[firmwares]`.

use std::ops::RangeInclusive;

use super::steps::{STEP_KEYS, step_field};
use super::values::value;
use crate::common::CollectVec;
use crate::model::{FieldState, ReleaseNumber, Sign};
use crate::parse::toml_reader::Node;
use crate::rules::{
    ChangeRule, ConditionalField, FieldChange, FieldValue, FirmwareName, LastRelease, Move,
    StepSource, TableDirection,
};

pub fn history_rule(node: &Node<'_>) -> Option<ChangeRule<LastRelease>> {
    const HELP: &str = "name the last release with the old form, in quotes, as in `\"from-1.14\"`";
    let end = way(node).and_then(|(way, release)| match release {
        "main" => Some((way, LastRelease::Main)),
        _ => Some((way, LastRelease::Stable(ReleaseNumber::parse(release)?))),
    });
    let (way, end) = end.or_else(|| node.refuse_key("this names no release", HELP))?;
    Some(ChangeRule {
        end,
        way,
        fields: fields(node, &["when", "shown_by", "renumber", "move_bits"]),
    })
}

pub fn firmware_rule(node: &Node<'_>) -> Option<ChangeRule<FirmwareName>> {
    const HELP: &str =
        "write `\"from-NAME\"` or `\"to-NAME\"`, in quotes, with the firmware's name";
    let (way, name) = way(node).or_else(|| node.refuse_key("this names no firmware", HELP))?;
    Some(ChangeRule { end: FirmwareName(name.to_owned()), way, fields: fields(node, &["when"]) })
}

fn way<'a>(node: &Node<'a>) -> Option<(TableDirection, &'a str)> {
    match node.key.split_once('-')? {
        ("from", end) => Some((TableDirection::From, end)),
        ("to", end) => Some((TableDirection::To, end)),
        _ => None,
    }
}

fn fields(table: &Node<'_>, more_keys: &[&str]) -> Vec<crate::rules::Setting<FieldChange>> {
    let keys = [&STEP_KEYS[..], more_keys].concat();
    let field = |entry: &Node<'_>| Some(entry.setting(field_change(entry, &keys)?));
    table.entries().iter().filter_map(field).collect_vec()
}

fn field_change(node: &Node<'_>, keys: &[&str]) -> Option<FieldChange> {
    let mut change = FieldChange::plain(node.key, None);
    let elements = node.elements();
    if elements.is_empty() {
        return node.expected("at least one rule");
    }
    for element in &elements {
        let record = element.record(keys);
        let rule = step_field(node.key, &record)?;
        change.signs.extend(record.get("shown_by", signs).unwrap_or_default());
        let members = record.get("renumber", |table| moves(table, &MEMBERS)).unwrap_or_default();
        let bits = record.get("move_bits", |table| moves(table, &BITS)).unwrap_or_default();
        let renumbers = !(members.is_empty() && bits.is_empty());
        change.renumbering.members.extend(members);
        change.renumbering.bits.extend(bits);
        match record.node("when") {
            // An entry that only renumbers is for logs alone. It sets no rule for the field, so
            // another firmware's members are still matched by the names of their constants.
            None if renumbers && STEP_KEYS.iter().all(|key| record.node(key).is_none()) => {}
            Some(when)
                if !matches!(rule.source, StepSource::SameName)
                    || rule.keeps_numbers
                    || renumbers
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

const MEMBERS: RangeInclusive<i128> = i64::MIN as i128..=u64::MAX as i128;
const BITS: RangeInclusive<i128> = 0..=63;

fn moves(node: &Node<'_>, limits: &RangeInclusive<i128>) -> Option<Vec<Move>> {
    let expected = format!("a whole number from {} to {}", limits.start(), limits.end());
    let one = |entry: &Node<'_>| {
        let from = entry.key.parse().ok().filter(|number| limits.contains(number));
        let help = "a log has no constants, so write the number that the firmware wrote";
        let from = from.or_else(|| entry.refuse_key(format!("this is not {expected}"), help))?;
        if entry.value.as_bool() == Some(false) {
            return Some(Move { from, to: None });
        }
        let to = entry.number()?.as_int().filter(|number| limits.contains(number));
        let to = to.or_else(|| entry.expected(&format!("{expected}, or `false`")))?;
        Some(Move { from, to: Some(to) })
    };
    node.entries().iter().map(one).collect()
}
