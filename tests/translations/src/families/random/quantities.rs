//! Versions of a measured value, with units, frames and ranges, and rules for some of the changes.

use fastrand::Rng;

use super::{chance, pick};
use crate::families::Type::{Float, Signed, Unsigned};
use crate::families::{Aspect, Conversion, Entry, Kind, Linear, Range, Rule, Type, Unit, Version};

/// No integer is so wide that the oracle's `f64` would round it.
const TYPES: [Type; 8] =
    [Float(32), Float(32), Float(32), Float(64), Unsigned(8), Signed(16), Unsigned(16), Signed(32)];

/// Each version has a unit, which it may leave unsaid.
pub(super) fn units(count: usize, rng: &mut Rng) -> Vec<Unit> {
    let kind = pick(&Unit::KINDS, rng);
    (0..count).map(|_| pick(kind, rng)).collect()
}

pub(super) fn versions(units: &[Unit], rng: &mut Rng) -> Vec<Version> {
    let (has_frames, has_ranges) = (chance(25, rng), chance(45, rng));
    // Expressions need floats, which chance alone would seldom give to a whole chain.
    let common_type = chance(40, rng).then(|| pick(&[Float(32), Float(32), Float(64)], rng));
    let version = |&unit| Version {
        unit: chance(75, rng).then_some(unit),
        frame: (has_frames && chance(70, rng)).then(|| pick(&["NED", "ENU"], rng)),
        range: (has_ranges && chance(85, rng)).then(|| range(rng)),
        ..Version::new(common_type.unwrap_or_else(|| pick(&TYPES, rng)), Kind::Untagged, &[])
    };
    units.iter().map(version).collect()
}

fn range(rng: &mut Rng) -> Range {
    Range { min: pick(&[0.0, 0.0, 1.0], rng), max: pick(&[2.0, 100.0, 100.0, 200.0], rng) }
}

/// `units` are those that the two versions really have.
pub(super) fn rule(old: &Version, new: &Version, units: [Unit; 2], rng: &mut Rng) -> Rule {
    let mut rule = Rule::default();
    if !units[0].is(units[1]) && chance(70, rng) {
        rule.conversion = Some(conversion(old, new, units[0].to(units[1]), rng));
    } else if chance(8, rng) {
        // An axis that is turned round.
        rule.conversion = Some(conversion(old, new, Linear { factor: -1.0, offset: 0.0 }, rng));
    }
    if rule.conversion.is_some_and(Conversion::is_expression) {
        return rule;
    }
    if chance(20, rng) {
        let from = old.marker.filter(|_| rng.bool()).unwrap_or(old.element.number(7));
        let to = new.element.number(pick(&[0, 9], rng));
        rule.map_up.push(Entry { from, to });
        rule.map_down.extend(rng.bool().then_some(Entry { from: to, to: from }));
    }
    let aspects = [Aspect::Unit, Aspect::Frame, Aspect::Range, Aspect::Type, Aspect::Marker];
    rule.accepted = aspects.into_iter().filter(|_| chance(12, rng)).collect();
    rule
}

fn conversion(old: &Version, new: &Version, linear: Linear, rng: &mut Rng) -> Conversion {
    let is_scalar_float = old.element.is_float() && old.element == new.element && old.is_scalar();
    match rng.u8(..10) {
        0..4 if is_scalar_float => Conversion::Arithmetic(linear),
        4..6 if is_scalar_float => Conversion::Call(linear),
        _ => Conversion::Scale(linear),
    }
}
