//! Decides which constants belong to an enum, and what they are called in Rust.

use std::collections::HashSet;

use heck::{ToShoutySnakeCase, ToUpperCamelCase};

use crate::Diagnostics;
use crate::common::names::{Scope, after_prefix, starts_of};
use crate::common::suggest;
use crate::common::text::tidy;
use crate::common::{CollectVec, order};
use crate::model::{Constant, EnumKind, Member, NamedList, QUEUE_CONSTANT, VERSION_CONSTANT};
use crate::resolve::declare::Declared;
use crate::resolve::needs::Chosen;
use crate::rules::{EnumRule, Misfit, Origin, Setting};

/// The constants that a list of prefixes selects, and the settings of the rules for them.
#[derive(Clone, Default)]
pub struct Selected {
    pub candidates: Vec<Candidate>,
    /// The indices of the constants that only count the members, such as `MODE_COUNT`.
    pub counters: Vec<usize>,
    /// The name that a rule gives to the type.
    pub name: Option<String>,
    pub note: Option<String>,
}

/// A member as it is declared.
#[derive(Clone)]
pub struct Candidate {
    pub name: String,
    pub short_name: String,
    pub value: i128,
    /// The index of the constant, unless a rule supplied the member.
    pub constant: Option<usize>,
}

/// Selects the constants that have one of `prefixes`. `claimed` holds every prefix in use in the
/// message, and a constant belongs to the longest: `MODE_AUTO_LAND` to `MODE_AUTO`, not to `MODE`.
pub fn select(
    message: &Declared<'_>,
    prefixes: &[String],
    claimed: &HashSet<String>,
    rules: &[Chosen<'_, EnumRule>],
    diagnostics: &mut Diagnostics,
) -> Selected {
    let included = listed(message, rules, |rule| &rule.include, diagnostics);
    let excluded = listed(message, rules, |rule| &rule.exclude, diagnostics);
    let wanted: HashSet<_> = prefixes.iter().map(String::as_str).collect();
    let prefixed =
        wanted.iter().flat_map(|prefix| message.constants.starting_with(&format!("{prefix}_")));
    let indices = order::distinct(prefixed.chain(&included).copied().collect_vec());

    let renumbered = rules.iter().find_map(|chosen| chosen.alternative.renumbered.as_ref());
    let mut selected = Selected {
        name: rules.iter().find_map(|chosen| chosen.alternative.name.clone()),
        note: rules
            .iter()
            .find_map(|chosen| chosen.alternative.note.clone())
            .filter(|note| !note.is_empty()),
        ..Selected::default()
    };
    let mut highest = None;
    for index in indices {
        let constant = &message.constants[index];
        let name = constant.name.as_str();
        let longest =
            starts_of(name).rfind(|start| wanted.contains(start) || claimed.contains(*start));
        let short_name = longest
            .filter(|start| wanted.contains(start))
            .and_then(|start| after_prefix(name, start));
        let is_included = included.contains(&index);
        let is_wanted = is_included || (short_name.is_some() && !excluded.contains(&index));
        let is_reserved = [VERSION_CONSTANT, QUEUE_CONSTANT].contains(&name);
        let Some(value) = constant.value.as_int().filter(|_| is_wanted && !is_reserved) else {
            continue;
        };
        let short_name = short_name.unwrap_or(name).to_owned();
        if !is_included
            && is_counter(&short_name, constant)
            && highest.is_some_and(|top| top < value)
        {
            selected.counters.push(index);
        } else {
            highest = highest.max(Some(value));
            let value = renumbered.and_then(|all| all.get(name).copied()).unwrap_or(value);
            let name = name.to_owned();
            selected.candidates.push(Candidate { name, short_name, value, constant: Some(index) });
        }
    }
    for extra in
        rules.iter().find_map(|chosen| chosen.alternative.values.as_ref()).into_iter().flatten()
    {
        let (name, short_name) = (format!("{}_{}", prefixes[0], extra.name), extra.name.clone());
        if message.constants.named(&name).is_none() {
            selected.candidates.push(Candidate {
                name,
                short_name,
                value: extra.value,
                constant: None,
            });
        }
    }
    selected
}

/// Returns whether a constant counts the members. `SPEED_MAX` may well be a speed, so `MAX` and
/// `NUM` are counters only if their comment says so.
fn is_counter(short_name: &str, constant: &Constant) -> bool {
    let says = |words: &str| constant.text.to_lowercase().contains(words);
    match short_name {
        "COUNT" | "ENUM_END" => true,
        "MAX" | "NUM" => ["counter", "number of", "last element"].into_iter().any(says),
        _ => false,
    }
}

/// Returns the constants that the strongest rule's `list` names, in full or as `START_*`.
fn listed(
    message: &Declared<'_>,
    rules: &[Chosen<'_, EnumRule>],
    list: fn(&EnumRule) -> &Option<Setting<Vec<String>>>,
    diagnostics: &mut Diagnostics,
) -> HashSet<usize> {
    let mut indices = HashSet::new();
    let found =
        rules.iter().find_map(|chosen| Some((chosen.rule, list(chosen.alternative).as_ref()?)));
    let Some((rule, setting)) = found else { return indices };
    for pattern in order::distinct(setting.value.iter().collect_vec()) {
        let exact = message.constants.position(pattern);
        let start = pattern.strip_suffix('*');
        let matches =
            start.map_or(exact.as_slice(), |start| message.constants.starting_with(start));
        indices.extend(matches);
        // The preset lists the constants of many releases, so some of them are always missing.
        if matches.is_empty() && rule.origin != Origin::Preset {
            let otherwise = "write a constant's full name, or `START_*`";
            let misfit = Misfit::new(
                format!("`{pattern}` matches no constant of `{}`", message.name),
                suggest(pattern, message.constants.names(), otherwise),
            );
            rule.misfit(&setting.span, misfit, diagnostics);
        }
    }
    indices
}

/// Names each candidate, and marks those of an enum that repeat a value.
///
/// A short name that is illegal or taken gains the prefix's last word: `FIX_2D` becomes `Fix2d`.
pub fn name<'a>(
    message: &Declared<'_>,
    candidates: impl IntoIterator<Item = &'a Candidate>,
    kind: EnumKind,
    prefix: &str,
) -> NamedList<Member> {
    let (mut scope, convert): (_, fn(&str) -> String) = match kind {
        EnumKind::Enum => (Scope::reserving(["Unrecognized", "Raw"]), str::to_upper_camel_case),
        _ => (Scope::reserving(["MEMBERS", "DESCRIPTOR"]), str::to_shouty_snake_case),
    };
    let last_word = prefix.rsplit('_').next().unwrap_or(prefix);
    let mut values = HashSet::new();
    let member = |candidate: &Candidate| {
        let Candidate { name, short_name, constant, .. } = candidate;
        let value = kind.field_value(candidate.value)?;
        let rust_names = (0..3).map(|attempt| match attempt {
            0 => convert(short_name),
            1 => convert(&format!("{last_word}_{short_name}")),
            _ => convert(name),
        });
        let declared = constant.map(|index| &message.constants[index]);
        let stated = declared
            .map(|constant| constant.value)
            .filter(|constant| constant.as_int() != Some(candidate.value));
        let correction = stated.map(|stated| {
            format!(
                "The firmware uses {} for this, and not the constant's {stated}.",
                candidate.value
            )
        });
        let text = declared.map(|constant| constant.text.as_str()).unwrap_or_default();
        Some(Member {
            name: name.clone(),
            short_name: short_name.clone(),
            rust_name: scope.claim_first(rust_names),
            value,
            text: correction
                .as_ref()
                .map_or(text.to_owned(), |first| tidy(&format!("{first} {text}"))),
            constant: *constant,
            is_alias: !values.insert(value) && kind == EnumKind::Enum,
            correction,
        })
    };
    candidates.into_iter().filter_map(member).collect()
}
