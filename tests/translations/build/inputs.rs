//! Writes families as definitions and rules.

use std::path::Path;
use std::{fs, io};

use crate::families::{Constant, Conversion, Entry, Family, Kind, Linear, Rule, Type, Version};

pub fn write(families: &[Family], folder: &Path, rules_file: &Path) -> io::Result<()> {
    // An earlier run may have had other families.
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder)?;
    let mut rules = String::new();
    for family in families {
        let name = &family.name;
        for (number, version) in family.versions.iter().enumerate() {
            let suffix = family.suffix(number);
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
        for (old, rule) in family.rules.iter().enumerate() {
            let new = old + 1;
            rules += &step(&format!("{name}.{old}-to-{new}"), upward_settings(rule));
            rules += &step(&format!("{name}.{new}-to-{old}"), downward_settings(rule));
        }
    }
    fs::write(rules_file, rules)
}

fn body(version: &Version) -> String {
    let Version { element, shape, prefix, kind, .. } = version;
    let binding = if *kind == Kind::Enum { format!(" [@enum {prefix}]") } else { String::new() };
    let mut text = format!("{element}{shape} value #{}{binding} Under test.\n", version.tags());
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

fn step(table: &str, settings: Vec<String>) -> String {
    match settings.is_empty() {
        true => String::new(),
        false => format!("[steps.{table}]\nvalue = {{ {} }}\n", settings.join(", ")),
    }
}

/// What holds both ways is written only here, so that the way back has to follow from it.
fn upward_settings(rule: &Rule) -> Vec<String> {
    let conversion = rule.conversion.map(|conversion| {
        let Linear { factor, offset } = conversion.linear();
        match operand(conversion) {
            Some(value) => format!("expr = '{value} * ({factor:?}) + ({offset:?})'"),
            None => format!("scale = {factor:?}, offset = {offset:?}"),
        }
    });
    let accepted = format!(
        "accept = {:?}",
        rule.accepted.iter().map(|own| format!("{own:?}").to_lowercase()).collect::<Vec<_>>()
    );
    let settings = [
        rule.copies_numbers.then(|| "numbers = true".to_owned()),
        conversion,
        map(&rule.map_up),
        (!rule.accepted.is_empty()).then_some(accepted),
    ];
    settings.into_iter().flatten().collect()
}

fn downward_settings(rule: &Rule) -> Vec<String> {
    let expression = rule.conversion.and_then(|conversion| {
        let Linear { factor, offset } = conversion.linear();
        Some(format!("expr = '({} - ({offset:?})) / ({factor:?})'", operand(conversion)?))
    });
    expression.into_iter().chain(map(&rule.map_down)).collect()
}

/// How an expression reads the field.
fn operand(conversion: Conversion) -> Option<&'static str> {
    match conversion {
        Conversion::Scale(_) => None,
        Conversion::Arithmetic(_) => Some("source.value"),
        Conversion::Call(_) => Some("core::convert::identity(source.value)"),
    }
}

fn map(entries: &[Entry]) -> Option<String> {
    let entries: Vec<_> =
        entries.iter().map(|Entry { from, to }| format!("'{from}' = '{to}'")).collect();
    (!entries.is_empty()).then(|| format!("map = {{ {} }}", entries.join(", ")))
}
