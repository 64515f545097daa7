//! Which constants belong to an enum, and what they are called in Rust.

use std::collections::HashSet;

use heck::{ToShoutySnakeCase, ToUpperCamelCase};

use crate::Diagnostics;
use crate::diagnostic::suggest;
use crate::model::{Constant, EnumKind, Member, Message, QUEUE_CONSTANT, VERSION_CONSTANT};
use crate::names::Scope;
use crate::rules::{EnumRule, Misfit, Origin, Rule, strongest};
use crate::toml_reader::Setting;

/// The members that some prefixes select, with the values of their constants.
#[derive(Default)]
pub struct Selection {
    pub members: Vec<Member>,
    pub counters: Vec<usize>,
}

/// What follows `PREFIX_` in `name`.
pub fn after_prefix<'a>(name: &'a str, prefix: &str) -> Option<&'a str> {
    name.strip_prefix(prefix)?.strip_prefix('_').filter(|rest| !rest.is_empty())
}

/// `claimed` lists every prefix in use in the message. A constant belongs to the longest.
pub fn select(
    message: &Message,
    prefixes: &[String],
    claimed: &[String],
    strangers: &HashSet<usize>,
    rules: &[&Rule<EnumRule>],
    diagnostics: &mut Diagnostics,
) -> Selection {
    let included = patterns(message, rules, |rule| &rule.include, diagnostics);
    let excluded = patterns(message, rules, |rule| &rule.exclude, diagnostics);
    let is_nested = |other: &&String| prefixes.iter().any(|own| after_prefix(other, own).is_some());
    let rivals: Vec<_> = prefixes.iter().chain(claimed.iter().filter(is_nested)).collect();
    let mut selection = Selection::default();
    for (index, constant) in message.constants.iter().enumerate() {
        let name = constant.name.as_str();
        if [VERSION_CONSTANT, QUEUE_CONSTANT].contains(&name) || strangers.contains(&index) {
            continue;
        }
        let holders = rivals.iter().filter(|prefix| after_prefix(name, prefix).is_some());
        let own =
            holders.max_by_key(|prefix| prefix.len()).filter(|prefix| prefixes.contains(prefix));
        let is_included = included.iter().any(|pattern| matches(pattern, name));
        let is_excluded = || excluded.iter().any(|pattern| matches(pattern, name));
        let Some(value) = constant.value.as_int() else { continue };
        if !is_included && (own.is_none() || is_excluded()) {
            continue;
        }
        let short_name = own.and_then(|prefix| after_prefix(name, prefix)).unwrap_or(name);
        let is_highest = || selection.members.iter().all(|member| member.value < value);
        if !is_included
            && is_counter(short_name, constant)
            && !selection.members.is_empty()
            && is_highest()
        {
            selection.counters.push(index);
        } else {
            selection.members.push(member(name, short_name, value, &constant.text, Some(index)));
        }
    }
    for extra in strongest(rules, |rule| &rule.values).into_iter().flatten() {
        let name = format!("{}_{}", prefixes[0], extra.name);
        if message.constant(&name).is_none() {
            selection.members.push(member(&name, &extra.name, extra.value, "", None));
        }
    }
    selection
}

fn member(
    name: &str,
    short_name: &str,
    value: i128,
    text: &str,
    constant: Option<usize>,
) -> Member {
    let (name, short_name, text) = (name.to_owned(), short_name.to_owned(), text.to_owned());
    Member { name, short_name, rust_name: String::new(), value, text, constant, is_alias: false }
}

/// `SPEED_MAX` may well be a speed, so `MAX` counts only where its comment says so.
fn is_counter(short_name: &str, constant: &Constant) -> bool {
    let says = |words: &str| constant.text.to_lowercase().contains(words);
    match short_name {
        "COUNT" | "ENUM_END" => true,
        "MAX" | "NUM" => ["counter", "number of", "last element"].into_iter().any(says),
        _ => false,
    }
}

fn matches(pattern: &str, name: &str) -> bool {
    pattern.strip_suffix('*').map_or(pattern == name, |start| name.starts_with(start))
}

fn patterns<'a>(
    message: &Message,
    rules: &[&'a Rule<EnumRule>],
    list: fn(&EnumRule) -> &Option<Setting<Vec<String>>>,
    diagnostics: &mut Diagnostics,
) -> &'a [String] {
    let Some((rule, setting)) =
        rules.iter().find_map(|rule| Some((rule, list(&rule.body).as_ref()?)))
    else {
        return &[];
    };
    // The preset lists the constants of many releases.
    for pattern in setting.value.iter().filter(|_| rule.origin != Origin::Preset) {
        if !message.constant_names().any(|name| matches(pattern, name)) {
            let help = suggest(
                pattern,
                message.constant_names(),
                "write a constant's full name, or `START_*`",
            );
            let misfit =
                Misfit::new(format!("`{pattern}` matches no constant of `{}`", message.name), help);
            rule.misfit(&setting.span, misfit, diagnostics);
        }
    }
    &setting.value
}

/// Names each member, and marks those of an enum that repeat a value.
///
/// A short name that is illegal or taken gains the prefix's last word: `FIX_2D` becomes `Fix2d`.
pub fn name(members: &mut [Member], kind: EnumKind, prefix: &str) {
    let (mut scope, convert): (_, fn(&str) -> String) = match kind {
        EnumKind::Enum => (Scope::reserving(["Unrecognized", "Raw"]), str::to_upper_camel_case),
        _ => (Scope::reserving(["MEMBERS", "DESCRIPTOR"]), str::to_shouty_snake_case),
    };
    let last_word = prefix.rsplit('_').next().unwrap_or(prefix);
    let mut values = HashSet::new();
    for member in members {
        let candidates = (0..3).map(|attempt| match attempt {
            0 => convert(&member.short_name),
            1 => convert(&format!("{last_word}_{}", member.short_name)),
            _ => convert(&member.name),
        });
        member.rust_name = scope.claim_first(candidates);
        member.is_alias = !values.insert(member.value) && kind == EnumKind::Enum;
    }
}
