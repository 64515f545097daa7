//! Writes pairs as definitions and rules.

use std::path::Path;
use std::{fs, io};

use crate::pairs::{Constant, Kind, Pair, Type, Version};

pub fn write(pairs: &[Pair], folder: &Path, rules_file: &Path) -> io::Result<()> {
    // An earlier run may have had other pairs.
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder)?;
    let mut rules = String::new();
    for Pair { name, old, new, copies_numbers } in pairs {
        for (number, suffix, version) in [(0, "V0", old), (1, "", new)] {
            let head = format!("uint32 MESSAGE_VERSION = {number}\nuint64 timestamp\n");
            fs::write(folder.join(format!("{name}{suffix}.msg")), head.clone() + &body(version))?;
            if let Some(shape) = version.holder {
                let text = format!("{head}{name}{suffix}{shape} inner\n");
                fs::write(folder.join(format!("{name}Holder{suffix}.msg")), text)?;
            }
            if let Some(key) = rule_key(version) {
                let prefix = version.prefix;
                rules += &format!("[fields.{name}V{number}]\nvalue = {{ {key} = '{prefix}' }}\n");
            }
        }
        if *copies_numbers {
            rules += &format!("[steps.{name}.0-to-1]\nvalue = {{ numbers = true }}\n");
        }
    }
    fs::write(rules_file, rules)
}

fn body(version: &Version) -> String {
    let Version { element, shape, prefix, kind, .. } = version;
    let mut text = format!("{element}{shape} value #");
    if *kind == Kind::Enum {
        text += &format!(" [@enum {prefix}]");
    }
    if let Some(marker) = version.marker {
        text += &format!(" [@invalid {marker}]");
    }
    text += " Under test.\n";
    let constant_type = if *kind == Kind::Bits { Type::Unsigned(8) } else { *element };
    for Constant { name, value } in &version.constants {
        text += &format!("{constant_type} {prefix}_{name} = {value}\n");
    }
    text
}

/// The rule that binds the field, where a tag cannot.
fn rule_key(version: &Version) -> Option<&'static str> {
    let looks_like_flags = version.constants.iter().all(|member| member.value.count_ones() <= 1);
    match version.kind {
        Kind::Untagged => None,
        Kind::Enum => looks_like_flags.then_some("enum"),
        Kind::Bits => Some("bits"),
        Kind::Masks => Some("masks"),
    }
}
