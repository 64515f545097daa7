//! Pairing fields that went with fields that came.

use crate::model::Message;

/// How far apart, among those that went and came, the two may be. It keeps the search linear.
const REACH: usize = 16;
/// Comparing two names costs the product of their lengths.
const MOST_CHARACTERS: usize = 48;

/// Indices of fields.
pub struct Rename {
    pub from: usize,
    pub to: usize,
}

/// Pairs that have one type, and a like name or the same place. No field is in two.
pub fn likely_renames(from: &Message, gone: &[usize], to: &Message, new: &[usize]) -> Vec<Rename> {
    let mut free: Vec<_> = gone.iter().copied().map(Some).collect();
    let renames = new.iter().enumerate().filter_map(|(place, &index)| {
        let centre = place * gone.len() / new.len();
        let mut near = free.iter_mut().skip(centre.saturating_sub(REACH)).take(2 * REACH + 1);
        let went = near.find_map(|went| went.take_if(|went| are_alike(from, *went, to, index)))?;
        Some(Rename { from: went, to: index })
    });
    renames.collect()
}

fn are_alike(older: &Message, gone: usize, newer: &Message, new: usize) -> bool {
    fn before(message: &Message, index: usize) -> Option<&str> {
        Some(&message.fields[index.checked_sub(1)?].name)
    }
    let (from, to) = (&older.fields[gone], &newer.fields[new]);
    let is_near = || {
        from.name.len().max(to.name.len()) <= MOST_CHARACTERS
            && strsim::normalized_levenshtein(&from.name, &to.name) >= 0.5
    };
    (&from.type_name, from.array_length) == (&to.type_name, to.array_length)
        && (before(older, gone) == before(newer, new)
            || from.name.contains(&to.name)
            || to.name.contains(&from.name)
            || is_near())
}
