//! Pairs that were once translated wrongly.

use super::Kind::{Bits, Enum, Masks, Untagged};
use super::Type::{Signed, Unsigned};
use super::{Family, Number, Version};

pub(super) fn pairs() -> Vec<Family> {
    let flags = [("X", 0), ("Y", 1)];
    vec![
        pair(
            "GrownUnion",
            Version::new(Unsigned(8), Masks, &[("X", 1), ("Y", 2), ("ALL", 3)]),
            Version::new(Unsigned(8), Masks, &[("X", 1), ("Y", 2), ("Z", 4), ("ALL", 7)]),
        ),
        pair(
            "NegativeMember",
            Version::new(Unsigned(8), Enum, &[("DISARM", 0)]),
            Version::new(Signed(8), Enum, &[("UNKNOWN", -1), ("DISARM", 0)]),
        ),
        pair(
            "WideMember",
            Version::new(Unsigned(8), Enum, &[("KILL", 255)]),
            Version::new(Unsigned(16), Enum, &[("KILL", 255), ("LAND", 300)]),
        ),
        Family::pair(
            "WideFlag".to_owned(),
            Version::new(Unsigned(8), Bits, &flags),
            Version::new(Unsigned(16), Bits, &[("X", 0), ("Y", 1), ("Z", 8)]),
            true,
        ),
        pair(
            "MarkedFlags",
            marked(255, Version::new(Unsigned(8), Bits, &flags)),
            marked(65535, Version::new(Unsigned(16), Bits, &flags)),
        ),
        pair(
            "LoneMarker",
            marked(255, Version::new(Unsigned(8), Untagged, &[])),
            Version::new(Unsigned(16), Untagged, &[]),
        ),
    ]
}

fn pair(name: &str, old: Version, new: Version) -> Family {
    Family::pair(name.to_owned(), old, new, false)
}

pub(super) fn marked(marker: i128, version: Version) -> Version {
    Version { marker: Some(Number::Integer(marker)), ..version }
}
