//! Reads the sections `[commands]`, `[acks]` and `[params]`.

use super::fields::{QUANTITY_KEYS, needs, quantity};
use super::values::{identifier, prose, value};
use crate::common::primitive::Primitive;
use crate::common::{CollectVec, order};
use crate::model::{Repetition, Role};
use crate::parse::is_identifier;
use crate::parse::toml_reader::{Node, Record};
use crate::rules::{
    CommandsRule, ConstantEntry, ConstantRule, ParamRule, ParamsRule, RoleRule, ValueType,
};

const SLOTS: [&str; 7] = ["param1", "param2", "param3", "param4", "param5", "param6", "param7"];

pub fn commands_rule(node: &Node<'_>) -> CommandsRule {
    let keys = Role::OF_COMMAND.iter().map(|role| role.name()).chain(["prefix"]).collect_vec();
    let record = node.record(&keys);
    CommandsRule {
        prefix: record.setting("prefix", identifier),
        roles: role_rules(&record, Role::OF_COMMAND),
    }
}

pub fn role_rules(record: &Record<'_>, roles: &[Role]) -> Vec<RoleRule> {
    let rule =
        |&role: &Role| Some(RoleRule { role, field: record.setting(role.name(), identifier)? });
    roles.iter().filter_map(rule).collect_vec()
}

pub fn params_rule(node: &Node<'_>) -> Option<ParamsRule> {
    let keys = ["position", "together", "note", "ignored", "repetition", "constants"];
    let record = node.record(&[&SLOTS[..], &keys].concat());
    let constants = record.node("constants").map(Node::entries).unwrap_or_default();
    Some(ParamsRule {
        note: record.get("note", prose),
        is_ignored: record.get("ignored", Node::boolean),
        repetition: record.get("repetition", repetition),
        has_position: record.get("position", Node::boolean),
        together: record.setting("together", |all| all.elements().iter().map(slot_group).collect()),
        slots: SLOTS.map(|slot| record.setting(slot, param_rule)),
        constants: constants.iter().filter_map(constant_entry).collect_vec(),
    })
}

fn constant_entry(node: &Node<'_>) -> Option<ConstantEntry> {
    let name = node.key;
    if !is_identifier(name) || name.contains(char::is_lowercase) {
        let help = "use capitals, digits and `_`, and start with a capital";
        return node.refuse_key("this is not a valid name for a constant", help);
    }
    if name == "DESCRIPTOR" {
        return node.refuse_key("every builder has a `DESCRIPTOR`", "choose another name");
    }
    let rule = match node.value.as_bool() {
        Some(false) => None,
        _ => Some(constant_rule(node)?),
    };
    Some(ConstantEntry { name: name.to_owned(), rule })
}

fn constant_rule(node: &Node<'_>) -> Option<ConstantRule> {
    if !node.value.is_table() {
        return node.expected("the params that it sets, such as `{ param1 = 3 }`, or `false`");
    }
    let record = node.record(&[&SLOTS[..], &["text", "needs"]].concat());
    Some(ConstantRule {
        text: record.get("text", prose),
        values: SLOTS.map(|slot| record.setting(slot, value)),
        needs: needs(&record),
    })
}

fn repetition(node: &Node<'_>) -> Option<Repetition> {
    node.choice(&Repetition::ALL.map(|repetition| (repetition.name(), repetition)))
}

fn slot_group(node: &Node<'_>) -> Option<Vec<usize>> {
    let slot = |node: &Node<'_>| node.number()?.as_int()?.checked_sub(1)?.try_into().ok();
    let slots: Option<Vec<usize>> = node.elements().iter().map(slot).collect();
    let is_group =
        |slots: &Vec<usize>| slots.len() > 1 && slots.iter().all(|&slot| slot < SLOTS.len());
    slots.map(order::distinct).filter(is_group).or_else(|| {
        node.refuse(
            "this is no group of params",
            "write lists of two or more numbers from 1 to 7, such as `[[1, 2], [5, 6, 7]]`",
        )
    })
}

fn param_rule(node: &Node<'_>) -> Option<ParamRule> {
    let keys = [&["name", "type", "true_value", "required", "ignored"], &QUANTITY_KEYS[..]];
    let record = node.record(&keys.concat());
    let mut value_type = record.get("type", value_type);
    let is_type_refused = match record.node("type") {
        Some(_) => value_type.is_none(),
        None => record.explains_missing("type"),
    };
    if let Some(node) = record.node("true_value").filter(|_| !is_type_refused) {
        let number = node.number()?.as_int().and_then(|value| u32::try_from(value).ok());
        value_type = match (value_type, number) {
            (Some(ValueType::Bool { .. }), Some(true_value @ 1..)) => {
                Some(ValueType::Bool { true_value })
            }
            _ => node.refuse(
                "this cannot be a `true_value`",
                "write a whole number above 0, beside `type = \"bool\"`",
            ),
        };
    }
    Some(ParamRule {
        quantity: quantity(&record),
        name: record.get("name", identifier),
        value_type,
        is_required: record.get("required", Node::boolean),
        is_ignored: record.get("ignored", Node::boolean),
    })
}

/// 64-bit integers are left out, since no param can hold them all.
fn value_type(node: &Node<'_>) -> Option<ValueType> {
    node.choice(&[
        ("float", ValueType::Float),
        ("bool", ValueType::Bool { true_value: 1 }),
        ("uint8", ValueType::Integer(Primitive::U8)),
        ("uint16", ValueType::Integer(Primitive::U16)),
        ("uint32", ValueType::Integer(Primitive::U32)),
        ("int8", ValueType::Integer(Primitive::I8)),
        ("int16", ValueType::Integer(Primitive::I16)),
        ("int32", ValueType::Integer(Primitive::I32)),
    ])
}
