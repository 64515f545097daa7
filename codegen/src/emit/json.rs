//! Formats the model and the diagnostics as JSON, for `inspect` and `check`.

use serde_json::{Value, json};

use crate::Diagnostics;
use crate::common::primitive::Number;
use crate::model::type_hashes::TypeHashes;
use crate::model::*;

pub fn model(model: &Model) -> Value {
    let hashes = TypeHashes::new(model);
    json!({
        "messages": list(model.messages(), |found| message(model, &hashes, found)),
        "services": list(&model.bridge.services, |found| service(model, &hashes, found)),
        "firmwares": list(model.firmwares.names.iter().enumerate(), |(index, name)| json!({
            "name": name,
            "topics": list(&model.firmwares.topics, |topic| offer(model, topic, &topic.offers[index])),
        })),
    })
}

fn offer(model: &Model, topic: &TopicOffers, offer: &Offer<Form>) -> Value {
    let (state, message, missing, reason) = match offer {
        Offer::Same => ("same", Some(topic.message), &[][..], None),
        Offer::Other(form) if form.is_verbatim => ("same", Some(form.theirs), &[][..], None),
        Offer::Other(form) => ("translated", Some(form.theirs), &form.missing_fields[..], None),
        Offer::Absent => ("absent", None, &[][..], None),
        Offer::LeftOut(reason) => ("left_out", None, &[][..], Some(reason)),
    };
    json!({
        "path": topic.path,
        "state": state,
        "dds_name": message.map(|id| dds_name(&topic.path, None, model[id].version)),
        "missing_fields": missing,
        "reason": reason,
    })
}

pub fn diagnostics(diagnostics: &Diagnostics) -> Value {
    let items = list(diagnostics, |diagnostic| {
        let location = diagnostic.location();
        json!({
            "code": diagnostic.code().name(),
            "severity": diagnostic.severity().to_string(),
            "message": diagnostic.message(),
            "help": diagnostic.help(),
            "file": location.map(|at| at.path.to_string_lossy()),
            "line": location.map(|at| at.line),
            "column": location.map(|at| at.column),
        })
    });
    json!({ "diagnostics": items })
}

fn list<T>(items: impl IntoIterator<Item = T>, convert: impl FnMut(T) -> Value) -> Value {
    items.into_iter().map(convert).collect()
}

/// JSON has no NaN or infinity, so those are the strings `NaN`, `inf` and `-inf`.
fn number(number: Number) -> Value {
    match number {
        Number::Int(value) => {
            serde_json::Number::from_i128(value).map_or(json!(value as f64), Value::Number)
        }
        Number::Float(value) if value.is_finite() => json!(value),
        Number::Float(value) => json!(value.to_string()),
    }
}

fn message(model: &Model, hashes: &TypeHashes<'_>, message: &Message) -> Value {
    let commands = message.commands.iter().flat_map(|set| &set.commands);
    json!({
        "name": message.name,
        "version": message.version,
        "topics": list(&message.topics, |topic| json!(topic.name)),
        "hash": message.layout.hash,
        "type_hash": hashes.of_message(message).to_string(),
        "uorb_size": message.layout.uorb_size,
        "uorb_size_no_padding": message.layout.uorb_size_no_padding,
        "cdr_size": message.layout.cdr.alone(),
        "ulog_format": message.layout.ulog_format,
        "family": message.family,
        "description": message.description.join("\n\n"),
        "queue_length": message.queue_length,
        "dds_type_name": message.dds_type_name(),
        "bridged": list(model.bridged(message), |topic| json!({
            "direction": topic.direction.module(),
            "dds_name": topic.dds_name(message.version),
            "instance": topic.instance,
            "rate_limit": topic.rate_limit,
        })),
        "fields": list(&message.fields, |found| field(model, found)),
        "constants": list(&message.constants, |constant| json!({
            "name": constant.name,
            "type": constant.primitive.name(),
            "value": number(constant.value),
            "text": constant.text,
        })),
        "enums": list(&message.enums, enumeration),
        "commands": list(commands, |command| json!({
            "name": command.name,
            "constant": command.constant,
            "id": command.id,
            "text": command.text,
            "note": command.note,
            "ignored": command.is_ignored,
            "repetition": command.repetition.name(),
            "has_position": command.has_position,
            "together": list(&command.together, |group| list(group, |slot| json!(slot + 1))),
            "params": list(&command.params, |found| param(model, found)),
            "constants": list(&command.constants, |constant| json!({
                "name": constant.name,
                "text": constant.text,
                "values": list(&constant.values, |set| json!({ "param": set.slot + 1, "value": number(set.value) })),
            })),
        })),
    })
}

fn service(model: &Model, hashes: &TypeHashes<'_>, service: &Service) -> Value {
    let [request, response] = service.parts().map(|part| {
        json!({
            "type_hash": hashes.of_part(part).to_string(),
            "cdr_size": part.cdr_size,
            "dds_type_name": part.dds_type_name(),
            "fields": list(&part.fields, |field| json!({ "name": field.name, "type": model[field.message].name })),
        })
    });
    let type_hash = hashes.of_service(service).to_string();
    json!({ "name": service.name, "type_hash": type_hash, "request": request, "response": response })
}

fn field(model: &Model, field: &Field) -> Value {
    let object = json!({
        "name": field.name,
        "type": field.type_name,
        "array_length": field.array_length,
        "uorb_offset": field.uorb_offset,
    });
    with_meaning(object, model, &field.meaning)
}

fn param(model: &Model, param: &Param) -> Value {
    let object = json!({
        "name": param.name,
        "usage": match param.usage {
            Usage::Documented => "documented",
            Usage::Unused => "unused",
            Usage::Undocumented => "undocumented",
        },
        "type": match param.param_type {
            ParamType::Float(primitive) | ParamType::Integer(primitive) => primitive.name(),
            ParamType::Bool { .. } => "bool",
            ParamType::Enum(_) => "enum",
        },
        "required": param.is_required,
        "ignored": param.is_ignored,
    });
    with_meaning(object, model, &param.meaning)
}

fn with_meaning(mut value: Value, model: &Model, meaning: &Meaning) -> Value {
    value["unit"] = json!(meaning.unit);
    value["frame"] = json!(meaning.frame);
    value["invalid"] = json!(meaning.invalid.as_ref().map(|invalid| number(invalid.value)));
    value["range"] = json!(meaning.range.map(|range| [number(range.min), number(range.max)]));
    value["enum"] = json!(
        meaning
            .enumeration
            .map(|id| json!({ "message": model[id.owner].name, "name": model[id].rust_name }))
    );
    value["default"] = json!(meaning.default.map(number));
    value["text"] = json!(meaning.text);
    value["note"] = json!(meaning.note);
    value
}

fn enumeration(definition: &Enum) -> Value {
    json!({
        "name": definition.rust_name,
        "prefixes": definition.prefixes,
        "kind": definition.kind.key(),
        "type": definition.raw.name(),
        "note": definition.note,
        "members": list(&definition.members, |member| json!({
            "name": member.name,
            "rust_name": member.rust_name,
            "value": number(Number::Int(member.value)),
        })),
    })
}
