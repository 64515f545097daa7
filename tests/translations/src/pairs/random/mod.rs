//! Random pairs. Numbers come from small pools, so that they often collide.

mod flags;
mod members;

use fastrand::Rng;

use super::{Kind, Number, Pair, Shape, Type, Version};

const NAMES: [&str; 6] = ["ASH", "BEECH", "CEDAR", "ELM", "FIR", "OAK"];

pub(super) fn pair(name: String, rng: &mut Rng) -> Pair {
    let old = integer(rng);
    let types = [old, if chance(35, rng) { old } else { integer(rng) }];
    let mut versions = match rng.u8(..100) {
        0..45 => members::versions(types, rng),
        45..82 => flags::versions(types, rng),
        82..84 => {
            let ([old, _], [_, new]) = (members::versions(types, rng), flags::versions(types, rng));
            [old, new]
        }
        _ => types.map(|integer| plain(integer, rng)),
    };
    vary_binding(&mut versions[0], rng);
    // Either version may be the one with the other binding.
    if rng.bool() {
        versions.reverse();
    }

    let (has_markers, is_array, is_nested) = (chance(40, rng), chance(20, rng), chance(10, rng));
    for version in &mut versions {
        version.marker = (has_markers && chance(75, rng)).then(|| marker(version.element, rng));
        if is_array {
            version.shape = Shape::Array(pick(&[1, 2, 3], rng));
        }
        version.holder = is_nested.then_some(Shape::Scalar);
    }
    if is_nested && rng.bool() {
        for version in &mut versions {
            version.holder = Some(Shape::Array(pick(&[1, 2], rng)));
        }
    }
    let [old, new] = versions;
    Pair { name, old, new, copies_numbers: chance(10, rng) }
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
