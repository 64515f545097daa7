//! Telling the release from the layouts of the messages.
//!
//! A message counts for each release that has its layout. One that a fork has added or changed
//! counts for none, and so does one that is missing.

use std::collections::HashMap;

use super::table::ReleaseTable;
use crate::model::{Model, Release, ReleaseMatch};

/// A release is ruled out if more than this many messages are against it for each that is for it.
/// That leaves room for a fork that has taken a few messages from another release.
const MAJORITY: usize = 2;
/// So many of PX4's names are no coincidence, whatever the layouts.
const MIN_KNOWN_NAMES: usize = 8;

/// The model must not be narrowed to a selection yet.
pub fn recognize(model: &Model, table: &ReleaseTable) -> ReleaseMatch {
    let hashes: HashMap<_, _> =
        model.messages().map(|message| (message.name.as_str(), message.layout.hash)).collect();
    let present = table.messages.iter();
    let present: Vec<_> =
        present.filter_map(|known| Some((known, *hashes.get(known.name.as_str())?))).collect();
    let fitting =
        |release| present.iter().filter(move |(known, hash)| known.has_hash(release, *hash));
    let favouring = |release: Release, over: Release| {
        fitting(release).filter(|(known, hash)| !known.has_hash(over, *hash)).count()
    };

    let releases = table.releases.iter().copied();
    let closest = releases.clone().max_by_key(|&release| fitting(release).count());
    let is_px4 =
        |&closest: &Release| fitting(closest).count() > 0 || present.len() >= MIN_KNOWN_NAMES;
    let Some(closest) = closest.filter(is_px4) else { return ReleaseMatch::Unrelated };
    let is_possible = |&other: &Release| {
        other != closest && favouring(closest, other) <= MAJORITY * favouring(other, closest)
    };
    let others: Vec<_> = releases.filter(is_possible).collect();
    match others.is_empty() {
        true => ReleaseMatch::Certain(closest),
        false => ReleaseMatch::Uncertain { closest, others },
    }
}
