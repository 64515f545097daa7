//! Guesses which removed fields and added fields are really renames.

use crate::common::CollectVec;
use crate::model::Message;

/// An added field is compared only with the removed fields this near to its own relative position,
/// which keeps the search linear.
const MAX_DISTANCE: usize = 16;
/// Longer names are not compared by edit distance, which costs the product of their lengths.
const MAX_CHARACTERS: usize = 48;

/// The index of a field in the old message, and its index under the new name in the new message.
pub struct Rename {
    pub from: usize,
    pub to: usize,
}

/// Pairs removed fields with added fields that have the same type, and either a similar name or the
/// same preceding field. No field is in two pairs.
pub fn likely_renames(
    from: &Message,
    removed: &[usize],
    to: &Message,
    new: &[usize],
) -> Vec<Rename> {
    let mut free = removed.iter().copied().map(Some).collect_vec();
    let renames = new.iter().enumerate().filter_map(|(place, &index)| {
        let centre = place * removed.len() / new.len();
        let mut near =
            free.iter_mut().skip(centre.saturating_sub(MAX_DISTANCE)).take(2 * MAX_DISTANCE + 1);
        let candidate = near.find_map(|candidate| {
            candidate.take_if(|candidate| are_alike(from, *candidate, to, index))
        })?;
        Some(Rename { from: candidate, to: index })
    });
    renames.collect_vec()
}

fn are_alike(older: &Message, removed: usize, newer: &Message, new: usize) -> bool {
    fn before(message: &Message, index: usize) -> Option<&str> {
        Some(&message.fields[index.checked_sub(1)?].name)
    }
    let (from, to) = (&older.fields[removed], &newer.fields[new]);
    (&from.type_name, from.array_length) == (&to.type_name, to.array_length)
        && (before(older, removed) == before(newer, new)
            || from.name.contains(&to.name)
            || to.name.contains(&from.name)
            || are_near(&from.name, &to.name))
}

/// One shared word can make two names look alike, as in `voltage_filtered` and `flow_filtered`.
/// So if they share just one, the other words must be alike too.
fn are_near(old: &str, new: &str) -> bool {
    let is_similar = |a: &str, b: &str| strsim::normalized_levenshtein(a, b) >= 0.5;
    if old.len().max(new.len()) > MAX_CHARACTERS || !is_similar(old, new) {
        return false;
    }
    let (old_rest, new_rest) = (words_only_in(old, new), words_only_in(new, old));
    let shared = old.split('_').count() - old_rest.len();
    shared != 1
        || old_rest.is_empty()
        || new_rest.is_empty()
        || is_similar(&old_rest.concat(), &new_rest.concat())
}

fn words_only_in<'a>(name: &'a str, other: &str) -> Vec<&'a str> {
    name.split('_')
        .filter(|word| !other.split('_').any(|other_word| other_word == *word))
        .collect_vec()
}
