//! What each real firmware sent and logged in a flight, through the bindings of its own checkout.

mod bindings;
mod fields;
mod format_requests;
mod logs;
mod names;
mod payloads;
mod translated;

use serde_json::{Map, Value};

use crate::read_json;

/// The topics of `dds.json` or the keys of `zenoh.json`.
fn capture(release: &str, bridge: &str) -> Map<String, Value> {
    read_json(&format!("px4/real/{release}/{bridge}.json")).as_object().unwrap().clone()
}

fn samples(topic: &Value) -> &[Value] {
    topic["samples"].as_array().unwrap()
}
