//! Reads the section `[steps]`.

use super::values::{value, value_from_text};
use crate::common::CollectVec;
use crate::model::{Accepted, Aspect, LogInput, Scale};
use crate::parse::is_identifier;
use crate::parse::toml_reader::{Node, Record};
use crate::rules::{
    Expression, MapEntry, Need, StepEnd, StepField, StepRule, StepSource, Value, expression,
};

const SOURCES: [&str; 6] = ["rename", "copy", "gather", "default", "expr", "unknown"];
const MODIFIERS: [&str; 5] = ["fill", "map", "numbers", "scale", "offset"];
pub const STEP_KEYS: [&str; 13] = [
    "rename", "copy", "gather", "default", "expr", "unknown", "fill", "map", "numbers", "scale",
    "offset", "needs", "accept",
];

pub fn step_rule(node: &Node<'_>) -> Option<StepRule> {
    let end = |text: &str| match text.parse() {
        Ok(version) => Some(StepEnd::Version(version)),
        Err(_) => {
            is_identifier(text).then(|| StepEnd::Message(crate::common::names::message_name(text)))
        }
    };
    let Some((Some(from), Some(to))) =
        node.key.split_once("-to-").map(|(from, to)| (end(from), end(to)))
    else {
        let help =
            "write the two versions, as in `0-to-1`, or another message, as in `Barrel-to-1`";
        return node.refuse_key("this names no step", help);
    };
    let field =
        |entry: &Node<'_>| Some(entry.setting(step_field(entry.key, &entry.record(&STEP_KEYS))?));
    Some(StepRule { from, to, fields: node.entries().iter().filter_map(field).collect_vec() })
}

pub fn step_field(name: &str, record: &Record<'_>) -> Option<StepField> {
    let values_with_modifiers =
        ["default", "expr", "unknown"].map(|key| MODIFIERS.map(|modifier| [key, modifier]));
    let others = [["default", "accept"], ["numbers", "scale"], ["numbers", "offset"]];
    for keys in values_with_modifiers.iter().flatten().chain(&others) {
        if record.node(keys[0]).is_some() {
            record.one_of(keys)?;
        }
    }
    if let (Some(needs), None) = (record.node("needs"), record.node("expr"))
        && !record.explains_missing("expr")
    {
        return needs.refuse_key("`needs` goes with `expr`", "remove it");
    }
    let source = match record.one_of(&SOURCES) {
        None => StepSource::SameName,
        Some(node) if node.key == "rename" => StepSource::Rename(node.string()?),
        Some(node) if node.key == "copy" => copied(node.string()?),
        Some(node) if node.key == "gather" => StepSource::Gather(gathered(node)?),
        Some(node) if node.key == "default" => StepSource::Default(value(node)?),
        Some(node) if node.key == "unknown" => match node.boolean()? {
            true => StepSource::Unknown,
            false => StepSource::SameName,
        },
        Some(node) => StepSource::Expression(step_expression(node, record)?),
    };
    let entry =
        |entry: &Node<'_>| Some(MapEntry { from: value_from_text(entry.key), to: value(entry)? });
    Some(StepField {
        name: name.to_owned(),
        source,
        fill: record.get("fill", value),
        map: record.get("map", |map| map.entries().iter().map(entry).collect()).unwrap_or_default(),
        keeps_numbers: record.get("numbers", Node::boolean).unwrap_or(false),
        scale: scale(record),
        accepted: record.get("accept", accepted).unwrap_or_default(),
    })
}

/// Parses the value of `copy`, which is a field or an element such as `position[0]`.
fn copied(text: String) -> StepSource {
    match LogInput::parse(&text) {
        LogInput { field: array, element: Some(index) } => StepSource::Element { array, index },
        LogInput { element: None, .. } => StepSource::Copy(text),
    }
}

fn gathered(node: &Node<'_>) -> Option<Vec<String>> {
    let names = node.strings()?;
    if names.is_empty() {
        node.expected("a list of fields, such as `[\"x\", \"y\"]`")
    } else {
        Some(names)
    }
}

fn scale(record: &Record<'_>) -> Option<Scale> {
    let finite = |node: &Node<'_>| match value(node)? {
        Value::Number(number)
            if number.as_int().is_some_and(|integer| integer as f64 as i128 != integer) =>
        {
            node.refuse(
                format!("`{}` has more digits than a `float64` holds", node.key),
                "use an `expr` for each direction",
            )
        }
        Value::Number(number) if number.to_f64().is_finite() => Some(number.to_f64()),
        _ => {
            node.refuse(format!("`{}` must be a finite number", node.key), "write one such as 0.01")
        }
    };
    let factor = record.get("scale", |node| match finite(node)? {
        factor if factor.is_normal() => Some(factor),
        _ => node.refuse("a scale of 0 has no way back", "for a fixed value, use `default`"),
    });
    let offset = record.get("offset", finite);
    factor.or(offset)?;
    Some(Scale { factor: factor.unwrap_or(1.0), offset: offset.unwrap_or(0.0), is_inverse: false })
}

fn accepted(node: &Node<'_>) -> Option<Accepted> {
    let choices = Aspect::ALL.map(|aspect| (aspect.key(), aspect));
    let add = |all: Accepted, word: &Node<'_>| Some(all.with(word.choice(&choices)?));
    node.elements().iter().try_fold(Accepted::default(), add)
}

fn step_expression(node: &Node<'_>, record: &Record<'_>) -> Option<Expression> {
    let code = crate::input::clean_text(&node.string()?);
    let need =
        |entry: &Node<'_>| Some(Need { field: entry.key.to_owned(), type_text: entry.string()? });
    let needs = record.get("needs", |needs| needs.entries().iter().map(need).collect());
    match expression::check(&code) {
        Ok(form) => Some(Expression { code, form, needs: needs.unwrap_or_default() }),
        Err(misfit) => node.refuse(misfit.message, misfit.help),
    }
}
