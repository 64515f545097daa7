//! Finds the known name that is nearest to a misspelt one, for "did you mean" help.

use crate::common::collect::CollectVec;

/// A file can hold thousands of unknown names and as many known ones, so only this many known names
/// are considered.
const MAX_CANDIDATES: usize = 1000;
/// The edit distance is costly, so it is computed only for this many of the likeliest names.
const MAX_MEASURED: usize = 8;

/// Returns help that suggests the nearest known name, or `otherwise` if none is near.
pub(crate) fn suggest<'a>(
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    // A name is near if at most two in five of its characters differ.
    let most_edits = |known: &str| name.len().max(known.len()) * 2 / 5;
    let name_letters = letters(name);
    let near = known.into_iter().take(MAX_CANDIDATES).filter_map(|known| {
        let differing_letters = (letters(known) ^ name_letters).count_ones() as usize;
        (known.len().abs_diff(name.len()) <= most_edits(known))
            .then(|| (differing_length(name, known) + differing_letters, known))
    });
    let mut near = near.collect_vec();
    near.dedup();
    if near.len() > MAX_MEASURED {
        near.select_nth_unstable(MAX_MEASURED);
    }
    let name = name.to_lowercase();
    let measured = near.iter().take(MAX_MEASURED);
    let measured =
        measured.map(|&(_, known)| (strsim::osa_distance(&name, &known.to_lowercase()), known));
    match measured.filter(|&(edits, known)| edits <= most_edits(known)).min() {
        Some((_, nearest)) => format!("did you mean `{nearest}`?"),
        None => otherwise.to_owned(),
    }
}

/// Returns how many bytes of the longer name remain without the common prefix and suffix.
fn differing_length(a: &str, b: &str) -> usize {
    let is_same = |(a, b): &(u8, u8)| a.eq_ignore_ascii_case(b);
    let start = a.bytes().zip(b.bytes()).take_while(is_same).count();
    let end = a.bytes().rev().zip(b.bytes().rev()).take_while(is_same).count();
    a.len().max(b.len()).saturating_sub(start + end)
}

/// Returns a bit set of the characters that occur in `name`, ignoring case.
fn letters(name: &str) -> u64 {
    name.bytes().fold(0, |bits, byte| bits | 1 << (byte.to_ascii_uppercase() % 64))
}
