//! Versions of an enum.

use fastrand::Rng;

use super::{NAMES, chance, pick};
use crate::families::{Constant, Entry, Kind, Number, Rule, Type, Version};

pub(super) fn versions(types: &[Type], rng: &mut Rng) -> Vec<Version> {
    let mut versions: Vec<_> =
        types.iter().map(|&element| Version::new(element, Kind::Enum, &[])).collect();
    for (index, name) in NAMES[..pick(&[2, 3, 4, 5], rng)].iter().enumerate() {
        let mut wanted = None;
        for version in &mut versions {
            // The first is never missing, since an enum needs a member.
            if index > 0 && chance(20, rng) {
                continue;
            }
            let kept = wanted.filter(|&value| is_free(value, version) && chance(65, rng));
            let value = kept.unwrap_or_else(|| free_number(version, rng));
            version.constants.push(Constant { name, value });
            wanted = Some(value);
        }
    }
    if chance(25, rng) {
        for version in &mut versions {
            let value = match rng.u8(..10) {
                0..6 => version.constants[0].value,
                6..8 => pick(&version.constants, rng).value,
                _ => continue,
            };
            version.constants.push(Constant { name: "ALIAS", value });
        }
    }
    versions
}

/// Maps some members, above all those that the other version lacks.
pub(super) fn rule(old: &Version, new: &Version, rng: &mut Rng) -> Rule {
    let map_up = map(old, new, rng);
    let mut map_down = map(new, old, rng);
    for Entry { from, to } in &map_up {
        if chance(50, rng) && map_down.iter().all(|entry| entry.from != *to) {
            map_down.push(Entry { from: *to, to: *from });
        }
    }
    Rule { map_up, map_down, ..Rule::default() }
}

fn map(from: &Version, to: &Version, rng: &mut Rng) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for member in &from.constants {
        let is_shared = to.constants.iter().any(|other| other.name == member.name);
        let value = Number::Integer(member.value);
        if chance(if is_shared { 5 } else { 40 }, rng)
            && entries.iter().all(|entry| entry.from != value)
        {
            let target =
                if chance(80, rng) { pick(&to.constants, rng).value } else { free_number(to, rng) };
            entries.push(Entry { from: value, to: Number::Integer(target) });
        }
    }
    entries
}

/// Gives a member a name that no other version has, so that its number may be taken for a reuse.
pub(super) fn rename_one(version: &mut Version, name: &'static str) {
    if let [_, .., last] = &mut version.constants[..] {
        last.name = name;
    }
}

fn is_free(value: i128, version: &Version) -> bool {
    version.element.holds(value) && version.constants.iter().all(|other| other.value != value)
}

fn free_number(version: &Version, rng: &mut Rng) -> i128 {
    let (min, max) = (version.element.min(), version.element.max());
    let mut pool = vec![0, 1, 2, 3, 4, 5, 6, 7, -1, 127, 255, 300, min, max - 1, max];
    pool.retain(|&value| is_free(value, version));
    pick(&pool, rng)
}
