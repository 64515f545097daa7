//! Versions of a flag set.

use fastrand::Rng;

use super::{NAMES, chance, pick};
use crate::families::{Constant, Kind, Type, Version};

pub(super) fn versions(types: &[Type], rng: &mut Rng) -> Vec<Version> {
    let mut versions: Vec<_> = types
        .iter()
        .map(|&element| {
            Version::new(element, pick(&[Kind::Bits, Kind::Masks, Kind::Masks], rng), &[])
        })
        .collect();
    let allows_wide = versions.iter().all(|version| version.kind == Kind::Masks);
    for (index, name) in NAMES[..pick(&[2, 3, 4], rng)].iter().enumerate() {
        let pattern = if allows_wide && index == 0 && chance(35, rng) { 0b11 } else { 1 };
        let mut wanted = None;
        for version in &mut versions {
            if index > 0 && chance(20, rng) {
                continue;
            }
            let free = free_masks(pattern, version);
            let kept = wanted.filter(|mask| free.contains(mask) && chance(65, rng));
            let mask = kept.unwrap_or_else(|| pick(&free, rng));
            let value = match version.kind {
                Kind::Bits => mask.trailing_zeros().into(),
                _ => version.element.with_bits(mask),
            };
            version.constants.push(Constant { name, value });
            wanted = Some(mask);
        }
    }
    let (has_alias, has_shorthand) = (chance(15, rng), chance(45, rng));
    for version in &mut versions {
        if has_alias && chance(75, rng) {
            let value = pick(&version.constants, rng).value;
            version.constants.push(Constant { name: "ALIAS", value });
        }
        if has_shorthand && version.kind == Kind::Masks {
            add_shorthand(version);
        }
    }
    versions
}

/// Adds zero, and the union of the single bits if there are several.
fn add_shorthand(version: &mut Version) {
    let union = masks(version).filter(|mask| mask.is_power_of_two()).fold(0, |a, b| a | b);
    if union.count_ones() > 1 {
        version.constants.push(Constant { name: "ALL", value: version.element.with_bits(union) });
    }
    version.constants.push(Constant { name: "NONE", value: 0 });
}

fn masks(version: &Version) -> impl Iterator<Item = u64> {
    version.constants.iter().map(|constant| match version.kind {
        Kind::Bits => 1 << constant.value,
        _ => version.element.bits_of(constant.value),
    })
}

fn free_masks(pattern: u64, version: &Version) -> Vec<u64> {
    // The sign bit can be set, but the generator takes no name for it.
    let highest = version.element.max().count_ones() - pattern.count_ones();
    let positions = [0, 1, 2, 3, 4, 5, 7, 8, highest].into_iter().filter(|&at| at <= highest);
    let candidates = positions.map(|position| pattern << position);
    candidates.filter(|mask| masks(version).all(|taken| taken & mask == 0)).collect()
}
