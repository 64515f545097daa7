//! Detects an `@enum` that is probably a bit set. Such a field needs a rule to get a type.

use super::members::Candidate;
use super::site::Site;
use super::tag::EnumTag;
use crate::model::EnumKind;

fn are_masks(members: &[Candidate]) -> bool {
    let set = members.iter().filter(|member| member.value != 0);
    set.clone().all(|member| member.value > 0 && member.value.count_ones() == 1)
        && set.clone().count() >= 3
        && set.clone().any(|member| member.value >= 4)
}

/// Returns whether the constants are clearly not of this `kind`: they are masks where a rule
/// expects bit positions, or the reverse.
pub fn contradict(kind: EnumKind, members: &[Candidate]) -> bool {
    let any_is_called = |words: &[&str], member: &Candidate| {
        member.short_name.split('_').any(|word| words.contains(&word))
    };
    let with_value = |value| members.iter().find(|member| member.value == value);
    match kind {
        EnumKind::Enum => false,
        EnumKind::Bits => {
            members.iter().all(|member| member.value == 0 || any_is_called(&["MASK"], member))
                && members.iter().any(|member| member.value != 0)
                || (are_masks(members) && members.iter().any(|member| member.value >= 8))
        }
        EnumKind::Masks => {
            let run = (0..).map_while(with_value).count();
            let zero_is_a_flag = with_value(0).is_some_and(|zero| {
                !any_is_called(&["NONE", "NO", "OK", "DEFAULT", "UNKNOWN"], zero)
            });
            run > 5 || (run == members.len() && zero_is_a_flag)
        }
    }
}

/// Returns whether the field looks like a bit set, which PX4 also tags with `@enum`. As an enum, it
/// would show every combination of its bits as unrecognized.
pub fn looks_like_flags(site: Site<'_>, text: &str, members: &[Candidate]) -> bool {
    const WORDS: [&str; 8] =
        ["bitmask", "bitmap", "bitfield", "bitset", "bitwise", "bits", "mask", "flags"];
    let name = match site {
        Site::Field { field, .. } => field.name,
        Site::Param { .. } => "",
    };
    let text =
        format!("{name} {text}").to_lowercase().replace("bit ", "bit").replace("bit-", "bit");
    text.split(|c: char| !c.is_alphanumeric()).any(|word| WORDS.contains(&word))
        || are_masks(members)
}

pub fn flags_help(site: Site<'_>, tag: &EnumTag<'_>, members: &[Candidate]) -> String {
    let likely = if are_masks(members) { EnumKind::Masks } else { EnumKind::Bits };
    format!(
        "say what the constants are with a rule: `bits` for bit positions, `masks`, or `enum`\n{} = {{ {} = \"{}\" }}",
        site.rule_head(),
        likely.key(),
        tag.prefixes.join(" "),
    )
}
