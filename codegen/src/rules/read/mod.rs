//! Reads rules files from TOML into [`Rules`]. Each submodule reads some of the sections.

mod changes;
mod commands;
mod steps;

use std::sync::Arc;

use changes::{firmware_rule, history_rule};
use commands::{commands_rule, params_rule, role_rules};
use steps::step_rule;

use super::*;
use crate::common::primitive::Number;
use crate::common::suggest;
use crate::model::{EnumKind, Range, Role};
use crate::parse::toml_reader::{Node, Record, read_document};
use crate::parse::{IDENTIFIER_HELP, is_identifier, named_number};

const QUANTITY_KEYS: [&str; 9] =
    ["enum", "bits", "masks", "unit", "range", "default", "text", "note", "replaces"];

pub fn read_into(
    rules: &mut Rules,
    file: &Arc<SourceFile>,
    origin: Origin,
    diagnostics: &mut Diagnostics,
) {
    let keys =
        ["fields", "enums", "commands", "params", "acks", "steps", "history", "firmwares", "lints"];
    read_document(file, &keys, diagnostics, |top| {
        let section = |key| top.node(key).map(Node::entries).unwrap_or_default();
        add_entries(&mut rules.fields, section("fields"), origin, |node| {
            alternatives(node, field_rule)
        });
        add_entries(&mut rules.enums, section("enums"), origin, |node| {
            alternatives(node, enum_rule)
        });
        add_entries(&mut rules.params, section("params"), origin, params_rule);
        add_entries(&mut rules.steps, section("steps"), origin, step_rule);
        add_entries(&mut rules.history, section("history"), origin, history_rule);
        add_entries(&mut rules.firmwares, section("firmwares"), origin, firmware_rule);
        for message in section("commands") {
            rules.commands.add(
                message.key,
                "",
                origin,
                message.key_span(),
                commands_rule(&message),
            );
        }
        for message in section("acks") {
            let keys: Vec<_> = Role::OF_ACK.iter().map(|role| role.name()).collect();
            let roles = role_rules(&message.record(&keys), Role::OF_ACK);
            rules.acks.add(message.key, "", origin, message.key_span(), roles);
        }
        rules.levels.extend(section("lints").iter().filter_map(level));
    });
}

fn add_entries<T>(
    section: &mut Section<T>,
    messages: Vec<Node<'_>>,
    origin: Origin,
    read: fn(&Node<'_>) -> Option<T>,
) {
    for message in messages {
        for entry in message.entries() {
            if let Some(body) = read(&entry) {
                section.add(message.key, entry.key, origin, entry.key_span(), body);
            }
        }
    }
}

fn alternatives<T>(node: &Node<'_>, read: fn(&Node<'_>) -> T) -> Option<Vec<T>> {
    let alternatives: Vec<_> = node.elements().iter().map(read).collect();
    if alternatives.is_empty() { node.expected("at least one rule") } else { Some(alternatives) }
}

fn field_rule(node: &Node<'_>) -> FieldRule {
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

fn needs(record: &Record<'_>) -> Vec<Setting<Condition>> {
    let needs = record.node("needs").map(Node::entries).unwrap_or_default();
    needs.iter().filter_map(|need| Some(need.setting(condition(need)?))).collect()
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

fn quantity(record: &Record<'_>) -> Quantity {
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

/// Reads text that ends up in the output. It is cleaned again, because a TOML escape can spell an
/// invisible character that decoding the file would have removed.
fn prose(node: &Node<'_>) -> Option<String> {
    Some(crate::common::text::tidy(&crate::input::clean_text(&node.string()?)))
}

fn identifier(node: &Node<'_>) -> Option<String> {
    let name = node.string()?;
    match is_identifier(&name) {
        true => Some(name),
        false => node.refuse("this is not a valid name", IDENTIFIER_HELP),
    }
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

fn value(node: &Node<'_>) -> Option<Value> {
    match node.value.as_str() {
        Some(text) => Some(value_from_text(text)),
        None => node.number().map(Value::Number),
    }
}

fn value_from_text(text: &str) -> Value {
    named_number(text).map_or_else(|| Value::Constant(text.to_owned()), Value::Number)
}

fn range(node: &Node<'_>) -> Option<Range> {
    let bounds: Vec<_> = node.elements().iter().map(value).collect::<Option<_>>()?;
    match bounds[..] {
        [Value::Number(min), Value::Number(max)] if min.is_at_most(max) => Some(Range { min, max }),
        _ => node
            .refuse("this is no range", "write two numbers, the lower first, such as `[0, inf]`"),
    }
}

fn enum_rule(node: &Node<'_>) -> EnumRule {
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

fn whole_number(node: &Node<'_>) -> Option<i128> {
    node.number()?.as_int().or_else(|| node.expected("a whole number"))
}

fn level(node: &Node<'_>) -> Option<(Code, Option<Severity>)> {
    let Some(&code) = Code::ALL.iter().find(|code| code.name() == node.key) else {
        let names = Code::ALL.iter().map(|code| code.name());
        let help = suggest(node.key, names, "use a code as a diagnostic shows it in brackets");
        return node.refuse_key(format!("unknown code `{}`", node.key), help);
    };
    if code.default_severity() == Severity::Error {
        let help = "only warnings and lints can be allowed or denied";
        return node.refuse_key(format!("`{code}` is always an error"), help);
    }
    let choices =
        [("allow", None), ("warn", Some(Severity::Warning)), ("deny", Some(Severity::Error))];
    Some((code, node.choice(&choices)?))
}
