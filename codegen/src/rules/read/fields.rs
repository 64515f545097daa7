//! Reads the sections `[fields]` and `[enums]`, and the settings that params share with fields.

use super::values::{identifier, prose, range, value, whole_number};
use crate::common::CollectVec;
use crate::common::primitive::Number;
use crate::model::EnumKind;
use crate::parse::toml_reader::{Node, Record, Setting};
use crate::parse::{IDENTIFIER_HELP, is_identifier};
use crate::rules::{
    Binding, Condition, EnumRule, Expected, ExtraMember, FieldRule, Prefixes, Quantity, Replaces,
};

pub const QUANTITY_KEYS: [&str; 9] =
    ["enum", "bits", "masks", "unit", "range", "default", "text", "note", "replaces"];

pub fn field_rule(node: &Node<'_>) -> FieldRule {
    let keys = [&QUANTITY_KEYS[..], &["frame", "invalid", "first_only", "needs"]].concat();
    let record = node.record(&keys);
    if let (Some(first_only), None) = (record.node("first_only"), record.node("invalid"))
        && !record.explains_missing("invalid")
    {
        first_only.refuse_key::<()>("`first_only` goes with `invalid`", "give the invalid value");
    }
    FieldRule {
        quantity: quantity(&record),
        invalid: record.setting("invalid", value),
        is_first_only: record.get("first_only", Node::boolean).unwrap_or(false),
        needs: needs(&record),
    }
}

pub fn quantity(record: &Record<'_>) -> Quantity {
    let binding_node = record.one_of(&["enum", "bits", "masks"]);
    Quantity {
        binding: binding_node.and_then(|node| Some(node.setting(binding(node)?))),
        unit: record.get("unit", prose),
        range: record.setting("range", range),
        frame: record.get("frame", prose),
        text: record.get("text", prose),
        note: record.get("note", prose),
        default: record.setting("default", value),
        replaces: record.get("replaces", replaces).unwrap_or_default(),
    }
}

fn replaces(node: &Node<'_>) -> Option<Replaces> {
    let record = node.record(&["unit", "frame", "range", "invalid", "enum"]);
    Some(Replaces {
        unit: record.get("unit", prose),
        frame: record.get("frame", prose),
        range: record.get("range", range),
        invalid: record.get("invalid", Node::number),
        prefixes: record.get("enum", prefixes).map(|stated| stated.prefixes),
    })
}

fn binding(node: &Node<'_>) -> Option<Binding> {
    if node.value.as_bool() == Some(false) {
        return Some(Binding::Plain);
    }
    let kind = match node.key {
        "bits" => EnumKind::Bits,
        "masks" => EnumKind::Masks,
        _ => EnumKind::Enum,
    };
    let alternatives: Vec<_> = node.elements().iter().map(prefixes).collect::<Option<_>>()?;
    match alternatives.is_empty() {
        true => node.expected("a prefix in quotes"),
        false => Some(Binding::Members { kind, alternatives }),
    }
}

fn prefixes(node: &Node<'_>) -> Option<Prefixes> {
    let text = node.string()?;
    let (message, list) = text.split_once('.').map_or((None, &*text), |(a, b)| (Some(a), b));
    let prefixes = crate::parse::enum_prefixes(list).filter(|_| message.is_none_or(is_identifier));
    match prefixes {
        Some(prefixes) => {
            Some(Prefixes { message: message.map(crate::common::names::message_name), prefixes })
        }
        None => node.refuse(
            "this is no prefix of constants",
            "write `\"MODE\"`, `\"WARNING STATE\"` for two, or `\"OtherMessage.MODE\"`",
        ),
    }
}

pub fn needs(record: &Record<'_>) -> Vec<Setting<Condition>> {
    let needs = record.node("needs").map(Node::entries).unwrap_or_default();
    needs.iter().filter_map(|need| Some(need.setting(condition(need)?))).collect_vec()
}

fn condition(node: &Node<'_>) -> Option<Condition> {
    let (message, name) = node.key.split_once('.').map_or((None, node.key), |(a, b)| (Some(a), b));
    let wanted = match node.value.as_str() {
        Some(type_text) => Expected::Type(type_text.to_owned()),
        None if node.value.is_table() => {
            return node
                .refuse_key("this names no field or constant", "put `\"Message.name\"` in quotes");
        }
        None => Expected::Value(node.number()?),
    };
    Some(Condition {
        message: message.map(crate::common::names::message_name),
        name: name.to_owned(),
        wanted,
    })
}

pub fn enum_rule(node: &Node<'_>) -> EnumRule {
    let record =
        node.record(&["name", "include", "exclude", "values", "renumber", "note", "needs"]);
    let member = |entry: &Node<'_>| match is_identifier(entry.key) {
        true => Some(ExtraMember { name: entry.key.to_owned(), value: whole_number(entry)? }),
        false => entry.refuse_key("this is not a valid name", IDENTIFIER_HELP),
    };
    let mut needs = needs(&record);
    let mut renumbered = |entry: &Node<'_>| {
        let ends = entry.record(&["from", "to"]);
        let (Some(from), Some(to)) = (ends.node("from"), ends.node("to")) else {
            return entry.refuse("a number is missing", "write both, as in `{ from = 9, to = 8 }`");
        };
        let name = format!("{}_{}", node.key, entry.key);
        let wanted = Expected::Value(Number::Int(whole_number(from)?));
        needs.push(from.setting(Condition { message: None, name: name.clone(), wanted }));
        Some((name, whole_number(to)?))
    };
    EnumRule {
        name: record.get("name", identifier),
        note: record.get("note", prose),
        include: record.setting("include", Node::strings),
        exclude: record.setting("exclude", Node::strings),
        values: record.get("values", |values| values.entries().iter().map(member).collect()),
        renumbered: record
            .get("renumber", |all| all.entries().iter().map(&mut renumbered).collect()),
        needs,
    }
}
