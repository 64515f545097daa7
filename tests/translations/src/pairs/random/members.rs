//! Two versions of an enum.

use fastrand::Rng;

use super::{NAMES, chance, pick};
use crate::pairs::{Constant, Kind, Type, Version};

pub(super) fn versions(types: [Type; 2], rng: &mut Rng) -> [Version; 2] {
    let mut versions = types.map(|element| Version::new(element, Kind::Enum, &[]));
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

fn is_free(value: i128, version: &Version) -> bool {
    version.element.holds(value) && version.constants.iter().all(|other| other.value != value)
}

fn free_number(version: &Version, rng: &mut Rng) -> i128 {
    let (min, max) = (version.element.min(), version.element.max());
    let mut pool = vec![0, 1, 2, 3, 4, 5, 6, 7, -1, 127, 255, 300, min, max - 1, max];
    pool.retain(|&value| is_free(value, version));
    pick(&pool, rng)
}
