//! Random families. Numbers come from small pools, so that they often collide.

mod flags;
mod members;
mod quantities;

use fastrand::Rng;

use super::{Entry, Family, Kind, Number, Rule, Shape, Type, Version};

const NAMES: [&str; 6] = ["ASH", "BEECH", "CEDAR", "ELM", "FIR", "OAK"];

/// Two versions of any integer or float, bound to constants in any way.
pub(super) fn pair(name: String, rng: &mut Rng) -> Family {
    let old = integer(rng);
    let types = [old, if chance(35, rng) { old } else { integer(rng) }];
    let mut versions = match rng.u8(..100) {
        0..45 => members::versions(&types, rng),
        45..82 => flags::versions(&types, rng),
        82..84 => {
            vec![members::versions(&types, rng).remove(0), flags::versions(&types, rng).remove(1)]
        }
        _ => types.map(|integer| plain(integer, rng)).into(),
    };
    vary_binding(&mut versions[0], rng);
    // Either version may be the one with the other binding.
    if rng.bool() {
        versions.reverse();
    }
    vary_markers_and_shapes(&mut versions, rng);
    let rule = Rule { copies_numbers: chance(10, rng), ..Rule::default() };
    Family { name, versions, rules: vec![rule] }
}

/// Up to four versions of an enum with maps, or of a flag set.
pub(super) fn chain(name: String, rng: &mut Rng) -> Family {
    let first = pick(&[Type::Unsigned(8), Type::Signed(8)], rng);
    let count = pick(&[2, 3, 3, 3, 4, 4], rng);
    let types: Vec<_> =
        (0..count).map(|_| if chance(80, rng) { first } else { integer(rng) }).collect();
    let is_enum = chance(80, rng);
    let mut versions =
        if is_enum { members::versions(&types, rng) } else { flags::versions(&types, rng) };
    for (version, name) in versions.iter_mut().zip(["LARCH", "MAPLE", "PINE", "YEW"]) {
        if is_enum && chance(35, rng) {
            members::rename_one(version, name);
        }
    }
    vary_markers_and_shapes(&mut versions, rng);
    let rule = |pair: &[Version]| match is_enum {
        true => members::rule(&pair[0], &pair[1], rng),
        false => Rule::default(),
    };
    let rules = versions.windows(2).map(rule).collect();
    Family { name, versions, rules }
}

/// Up to four versions of a measured value.
pub(super) fn quantity(name: String, rng: &mut Rng) -> Family {
    let units = quantities::units(pick(&[2, 2, 3, 3, 4], rng), rng);
    let mut versions = quantities::versions(&units, rng);
    vary_markers_and_shapes(&mut versions, rng);
    let rule = |to: usize| {
        quantities::rule(&versions[to - 1], &versions[to], [units[to - 1], units[to]], rng)
    };
    let rules = (1..units.len()).map(rule).collect();
    Family { name, versions, rules }
}

/// Three versions of a `bool`, of which some are a small integer.
pub(super) fn switch(name: String, rng: &mut Rng) -> Family {
    let types = [Type::Bool, Type::Bool, Type::Unsigned(8), Type::Signed(8)];
    let versions: Vec<_> =
        (0..3).map(|_| Version::new(pick(&types, rng), Kind::Untagged, &[])).collect();
    let rule = |pair: &[Version]| {
        let [from, to] = [&pair[0], &pair[1]]
            .map(|own| Number::Integer(if own.element == Type::Bool { 1 } else { 2 }));
        match rng.u8(..10) {
            0..4 => Rule { copies_numbers: true, ..Rule::default() },
            4..8 => Rule {
                map_up: vec![Entry { from, to }],
                map_down: vec![Entry { from: to, to: from }],
                ..Rule::default()
            },
            _ => Rule::default(),
        }
    };
    let rules = versions.windows(2).map(rule).collect();
    Family { name, versions, rules }
}

fn vary_markers_and_shapes(versions: &mut [Version], rng: &mut Rng) {
    let (has_markers, is_array, is_nested) = (chance(40, rng), chance(20, rng), chance(10, rng));
    for version in &mut *versions {
        version.marker = (has_markers && chance(75, rng)).then(|| marker(version.element, rng));
        if is_array {
            version.shape = Shape::Array(pick(&[1, 2, 3], rng));
        }
        version.holder = is_nested.then_some(Shape::Scalar);
    }
    if is_nested && rng.bool() {
        for version in versions {
            version.holder = Some(Shape::Array(pick(&[1, 2], rng)));
        }
    }
}

fn vary_binding(version: &mut Version, rng: &mut Rng) {
    match rng.u8(..100) {
        0..10 => version.prefix = "SORT",
        // An untagged side could not tell positions from masks, so it is only tried on enums.
        10..28 if version.kind == Kind::Enum => version.kind = Kind::Untagged,
        28..35 => *version = Version::new(version.element, Kind::Untagged, &[]),
        _ => {}
    }
}

fn integer(rng: &mut Rng) -> Type {
    // Mostly 8 bits, where every value is tried.
    let width = pick(&[8, 8, 8, 8, 16, 16, 32, 64], rng);
    if chance(35, rng) { Type::Signed(width) } else { Type::Unsigned(width) }
}

fn plain(integer: Type, rng: &mut Rng) -> Version {
    let element = pick(&[integer, integer, integer, Type::Float(32), Type::Float(64)], rng);
    Version::new(element, Kind::Untagged, &[])
}

fn marker(element: Type, rng: &mut Rng) -> Number {
    if element.is_float() {
        return Number::Float(pick(&[f64::NAN, f64::NAN, -1.0, 0.0], rng));
    }
    let all_bits = element.with_bits(u64::MAX);
    Number::Integer(pick(&[all_bits, all_bits, element.max(), element.min(), 0, 3], rng))
}

fn chance(percent: u8, rng: &mut Rng) -> bool {
    rng.u8(..100) < percent
}

fn pick<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    // A `u32` gives the same sequence on every platform.
    choices[rng.u32(..choices.len() as u32) as usize]
}
