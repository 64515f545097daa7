//! Chooses the place at which to report an item that a file no longer has.

use crate::common::CollectVec;

/// Takes the new place of each old item, which is `None` for a removed item. Fills each such gap
/// with the place of the next item that remains, or of the last one if none follows.
pub fn nearest_kept<T: Copy>(places: impl IntoIterator<Item = Option<T>>) -> Vec<Option<T>> {
    let mut places = places.into_iter().collect_vec();
    let mut next = places.iter().rev().find_map(|place| *place);
    for place in places.iter_mut().rev() {
        next = place.or(next);
        *place = next;
    }
    places
}
