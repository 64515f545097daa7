//! What must hold of an accepted value, whichever number it becomes.
//!
//! It reads only the two definitions, so that a slip in the manual's table cannot excuse a breach.

use translations::families::Number;

use crate::oracle::{Direction, Flag, Side, is_set};

/// How a value and what it became differ in meaning.
pub fn breach(direction: &Direction, from: Number, to: Number) -> Option<&'static str> {
    let Direction { from: source, to: target, copies_numbers, .. } = direction;
    let has_lone_marker = source.version.marker.is_some() != target.version.marker.is_some();
    match (source.is_no_value(from), target.is_no_value(to)) {
        (true, true) => return None,
        (true, false) | (false, true) if *copies_numbers && has_lone_marker => return None,
        (true, false) => return Some("a marker became a value"),
        (false, true) => return Some("a value became a marker"),
        (false, false) => {}
    }

    // The rule vouches for the names that only one version has.
    let is_vouched_for = |name: &&str| {
        let has = |side: &Side| side.member(name).is_some() || side.flag(name).is_some();
        *copies_numbers && has(source) != has(target)
    };
    let (before, after) = (source.names_of(from), target.names_of(to));
    let is_another = !before.is_empty() && !after.is_empty() && are_disjoint(&before, &after);
    if is_another && !before.iter().chain(&after).all(is_vouched_for) {
        return Some("a member arrived as another");
    }

    if source.is_flag_set() && target.is_flag_set() {
        let (before, after) = (raised(source, from), raised(target, to));
        let is_missing = |names: &Vec<&str>, among: &[Vec<&str>]| {
            are_disjoint(names, &among.concat()) && !names.iter().all(is_vouched_for)
        };
        if before.iter().any(|names| is_missing(names, &after)) {
            return Some("a flag vanished");
        }
        if after.iter().any(|names| is_missing(names, &before)) {
            return Some("a flag appeared");
        }
    }
    None
}

/// The names of each flag that is set.
fn raised(side: &Side, value: Number) -> Vec<Vec<&'static str>> {
    let names = |flag: &Flag| {
        side.flags.iter().filter(|alias| alias.mask == flag.mask).map(|alias| alias.name).collect()
    };
    side.flags.iter().filter(|flag| is_set(flag.mask, side.bits(value))).map(names).collect()
}

fn are_disjoint(a: &[&str], b: &[&str]) -> bool {
    !a.iter().any(|name| b.contains(name))
}
