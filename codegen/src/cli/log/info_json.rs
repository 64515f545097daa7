//! The summary of a log as JSON. Times are in microseconds.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};
use uorbgen_runtime::Number;
use uorbgen_ulog::{Info, InfoValue, ParameterValue, Summary};

pub fn json(summary: &Summary) -> Value {
    let Summary { info, topics, messages, parameter_changes, dropouts, errors, .. } = summary;
    json!({
        "system": info.system(),
        "release": info.release().map(|release| release.to_string()),
        "git_revision": info.git_revision(),
        "hardware": info.hardware(),
        "start_us": info.start,
        "duration_us": summary.end.saturating_sub(info.start),
        "info": object(&info.values, |_, entry| value(entry)),
        "multi_part_info": object(&info.multi_part, |_, values| {
            list(values, |whole| list(&whole.parts, value))
        }),
        "topics": list(topics, |topic| {
            json!({ "name": topic.name, "instance": topic.instance, "records": topic.records })
        }),
        "has_defaults": info.has_defaults,
        "parameters": object(&info.parameters, |name, value| parameter(info, name, *value)),
        "parameter_changes": list(parameter_changes, |change| json!({
            "timestamp_us": change.timestamp,
            "name": change.name,
            "value": number(change.value),
            "previous": change.previous.map(number),
        })),
        "messages": list(messages, |message| json!({
            "timestamp_us": message.timestamp,
            "level": message.level.to_string(),
            "tag": message.tag,
            "text": message.text,
        })),
        "dropouts": list(dropouts, |dropout| {
            let duration = dropout.duration.as_micros() as u64;
            json!({ "timestamp_us": dropout.timestamp, "duration_us": duration })
        }),
        "warnings": list(errors, |error| error.to_string().into()),
    })
}

fn list<T>(items: &[T], item: impl Fn(&T) -> Value) -> Value {
    items.iter().map(item).collect()
}

fn object<T>(
    entries: &BTreeMap<String, T>,
    entry: impl Fn(&str, &T) -> Value,
) -> Map<String, Value> {
    entries.iter().map(|(key, item)| (key.clone(), entry(key, item))).collect()
}

fn parameter(info: &Info, name: &str, value: ParameterValue) -> Value {
    json!({
        "value": number(value),
        "system_default": info.system_defaults.get(name).copied().map(number),
        "airframe_default": info.airframe_defaults.get(name).copied().map(number),
    })
}

fn value(value: &InfoValue) -> Value {
    match value {
        InfoValue::Text(text) => text.as_str().into(),
        InfoValue::Number(element) => number(*element),
        InfoValue::Numbers(all) => list(all, |element| number(*element)),
        InfoValue::Bytes(bytes) => {
            json!({ "hex": bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>() })
        }
        _ => Value::Null,
    }
}

/// Converts a number, keeping the shortest digits of a `float32`. JSON has no NaN and no infinity,
/// so these become strings.
fn number(number: impl Into<Number>) -> Value {
    match number.into() {
        Number::Int(whole) => serde_json::Number::from_i128(whole).into(),
        float if float.to_f64().is_finite() => float.to_string().parse::<f64>().ok().into(),
        float => float.to_string().into(),
    }
}
