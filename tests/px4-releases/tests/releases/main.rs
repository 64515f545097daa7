//! The product against PX4's own files, which are read in place.

include!(concat!(env!("OUT_DIR"), "/lists.rs"));

mod bindings;
mod bridges;
mod bytes;
mod compiles;
mod definitions;
mod firmwares;
mod flight;
#[path = "../../../../codegen/tests/generator/markdown.rs"]
mod markdown;
mod mavlink_modes;
mod mavlink_preset;
mod pages;
mod releases;
mod replay;
mod setpoints;
mod steps;
mod topics;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

/// Folders below `px4`, oldest first.
const RELEASES: [&str; 6] = ["v1.13", "v1.14", "v1.15", "v1.16", "v1.17", "main"];
/// The same for PX4-Autopilot itself.
const CHECKOUTS: [&str; 6] = [
    "real/1.13/checkout",
    "real/1.14/checkout",
    "real/1.15/checkout",
    "real/1.16/checkout",
    "real/1.17/checkout",
    "real/main/checkout",
];

fn in_corpus(path: &str) -> PathBuf {
    Path::new(env!("PX4_CORPUS")).join(path)
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn read_json(path: &str) -> Value {
    serde_json::from_slice(&std::fs::read(in_corpus(path)).unwrap()).unwrap()
}

fn unhex(text: &Value) -> Vec<u8> {
    let text = text.as_str().unwrap();
    (0..text.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&text[at..at + 2], 16).unwrap())
        .collect()
}

/// Runs the binary, which belongs to another package.
fn uorbgen(arguments: &[&str], paths: &[PathBuf]) -> Output {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(in_repository("")).args(["run", "--quiet", "--"]).args(arguments).args(paths);
    cargo.output().unwrap()
}

/// What `inspect` says of a release, by message.
fn inspect(release: &str, flags: &[&str]) -> Value {
    let output = uorbgen(&[&["inspect"], flags].concat(), &[in_corpus("px4").join(release)]);
    let model: Value = serde_json::from_slice(&output.stdout).unwrap();
    let by_name = |message: &Value| (message["name"].as_str().unwrap().to_owned(), message.clone());
    Value::Object(model["messages"].as_array().unwrap().iter().map(by_name).collect())
}

/// Each scalar of a message under a path such as `esc[0].timestamp`.
fn leaves(value: &mut Value, path: String, visit: &mut impl FnMut(String, &mut Value)) {
    match value {
        Value::Object(fields) => {
            let dot = if path.is_empty() { "" } else { "." };
            fields
                .iter_mut()
                .for_each(|(name, field)| leaves(field, format!("{path}{dot}{name}"), visit));
        }
        Value::Array(items) => items
            .iter_mut()
            .enumerate()
            .for_each(|(index, item)| leaves(item, format!("{path}[{index}]"), visit)),
        scalar => visit(path, scalar),
    }
}

fn flatten(mut value: Value) -> std::collections::BTreeMap<String, Value> {
    let mut flat = std::collections::BTreeMap::new();
    leaves(&mut value, String::new(), &mut |path, leaf| _ = flat.insert(path, leaf.take()));
    flat
}
