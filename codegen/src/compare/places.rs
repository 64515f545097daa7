//! Where to point at something that a file no longer has.

/// Takes the new place of each old item, which is `None` if the item is gone. Gives an item that is
/// gone the place of the next one that stays, or else of the last.
pub fn nearest_kept<T: Copy>(places: impl IntoIterator<Item = Option<T>>) -> Vec<Option<T>> {
    let mut places: Vec<_> = places.into_iter().collect();
    let mut next = places.iter().rev().find_map(|place| *place);
    for place in places.iter_mut().rev() {
        next = place.or(next);
        *place = next;
    }
    places
}
