//! Noticing an `@enum` that is likely a bit set, which only a rule can settle.

use super::annotations::EnumTag;
use super::members::Selection;
use super::site::Site;
use crate::model::{EnumKind, Member, Model};

fn are_masks(members: &[Member]) -> bool {
    let set = members.iter().filter(|member| member.value != 0);
    set.clone().count() >= 3
        && set.clone().all(|member| member.value > 0 && member.value.count_ones() == 1)
        && set.clone().any(|member| member.value >= 4)
}

/// `@enum` also marks bit sets. Taking one for an enum would hide every combination of its bits.
pub fn looks_like_flags(model: &Model, site: Site<'_>, text: &str, members: &[Member]) -> bool {
    const WORDS: [&str; 8] =
        ["bitmask", "bitmap", "bitfield", "bitset", "bitwise", "bits", "mask", "flags"];
    let name = match site {
        Site::Field { message, index } => model[message].fields[index].name.as_str(),
        Site::Param { .. } => "",
    };
    let text =
        format!("{name} {text}").to_lowercase().replace("bit ", "bit").replace("bit-", "bit");
    text.split(|c: char| !c.is_alphanumeric()).any(|word| WORDS.contains(&word))
        || are_masks(members)
}

pub fn flags_help(
    model: &Model,
    site: Site<'_>,
    tag: &EnumTag<'_>,
    selection: &Selection,
) -> String {
    let likely = if are_masks(&selection.members) { EnumKind::Masks } else { EnumKind::Bits };
    format!(
        "say what the constants are with a rule: `bits` for bit positions, `masks`, or `enum`\n{} = {{ {} = \"{}\" }}",
        site.rule_head(model),
        likely.key(),
        tag.prefixes.join(" "),
    )
}
