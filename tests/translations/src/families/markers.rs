//! Markers that are also something else, which chance seldom gives.

use super::Kind::{Bits, Enum};
use super::Type::{Signed, Unsigned};
use super::named::marked;
use super::{Family, Version};

/// Each with and without `numbers = true`.
pub(super) fn pairs() -> Vec<Family> {
    let members = || Version::new(Unsigned(8), Enum, &[("ASH", 0), ("ELM", 1)]);
    let flags = |element, position| Version::new(element, Bits, &[("ASH", position)]);
    let cases = [
        ("MemberIsOneMarker", members(), marked(0, members())),
        ("MemberIsOtherMarker", marked(255, members()), marked(0, members())),
        ("SignIsOneMarker", flags(Unsigned(8), 0), marked(-128, flags(Signed(8), 0))),
        ("SignIsOtherMarker", marked(0, flags(Unsigned(8), 0)), marked(-128, flags(Signed(8), 0))),
        ("FlagMovesToMarker", flags(Unsigned(8), 0), marked(2, flags(Unsigned(8), 1))),
    ];
    let variants = cases.into_iter().flat_map(|(name, old, new)| {
        [("", false), ("Copied", true)].map(|(suffix, copies_numbers)| {
            Family::pair(format!("{name}{suffix}"), old.clone(), new.clone(), copies_numbers)
        })
    });
    variants.collect()
}
