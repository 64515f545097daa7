//! The table `[steps]`.

use super::{value, value_from_text};
use crate::parse::is_identifier;
use crate::rules::{
    Expression, MapEntry, Need, StepEnd, StepField, StepRule, StepSource, expression,
};
use crate::toml_reader::{Node, Record};

pub fn step_rule(node: &Node<'_>) -> Option<StepRule> {
    let end = |text: &str| match text.parse() {
        Ok(version) => Some(StepEnd::Version(version)),
        Err(_) => is_identifier(text).then(|| StepEnd::Message(crate::names::message_name(text))),
    };
    let Some((Some(from), Some(to))) =
        node.key.split_once("-to-").map(|(from, to)| (end(from), end(to)))
    else {
        let help =
            "write the two versions, as in `0-to-1`, or another message, as in `Barrel-to-1`";
        return node.refuse_key("this names no step", help);
    };
    let field = |entry: &Node<'_>| Some(entry.setting(step_field(entry)?));
    Some(StepRule { from, to, fields: node.entries().iter().filter_map(field).collect() })
}

fn step_field(node: &Node<'_>) -> Option<StepField> {
    let record =
        node.record(&["rename", "copy", "default", "expr", "needs", "fill", "map", "numbers"]);
    for own_value in ["default", "expr"].into_iter().filter(|key| record.node(key).is_some()) {
        for modifier in ["fill", "map", "numbers"] {
            record.one_of(&[own_value, modifier])?;
        }
    }
    if let (Some(needs), None) = (record.node("needs"), record.node("expr")) {
        return needs.refuse_key("`needs` goes with `expr`", "remove it");
    }
    let source = match record.one_of(&["rename", "copy", "default", "expr"]) {
        None => StepSource::Namesake,
        Some(node) if node.key == "rename" => StepSource::Rename(node.string()?),
        Some(node) if node.key == "copy" => StepSource::Copy(node.string()?),
        Some(node) if node.key == "default" => StepSource::Default(value(node)?),
        Some(node) => StepSource::Expression(step_expression(node, &record)?),
    };
    let entry =
        |entry: &Node<'_>| Some(MapEntry { from: value_from_text(entry.key), to: value(entry)? });
    Some(StepField {
        name: node.key.to_owned(),
        source,
        fill: record.get("fill", value),
        map: record.get("map", |map| map.entries().iter().map(entry).collect()).unwrap_or_default(),
        keeps_numbers: record.get("numbers", Node::boolean).unwrap_or(false),
    })
}

fn step_expression(node: &Node<'_>, record: &Record<'_>) -> Option<Expression> {
    let code = crate::input::clean_text(&node.string()?);
    let need =
        |entry: &Node<'_>| Some(Need { field: entry.key.to_owned(), type_text: entry.string()? });
    let needs = record.get("needs", |needs| needs.entries().iter().map(need).collect());
    match expression::check(&code) {
        Ok(reads) => Some(Expression { code, reads, needs: needs.unwrap_or_default() }),
        Err(misfit) => node.refuse(misfit.message, misfit.help),
    }
}
