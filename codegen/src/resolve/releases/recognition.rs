//! Recognises the PX4 release from the layouts of the messages.
//!
//! A message is evidence for each release that has its layout. A message that is missing, or that a
//! fork has added or changed, is evidence for none.

use std::collections::HashMap;

use super::table::ReleaseTable;
use crate::common::CollectVec;
use crate::model::{Model, Release, ReleaseMatch};

/// A release is ruled out if the messages that favour the closest release outnumber those that
/// favour it by more than this factor. That allows for a fork that mixes in a few messages from
/// another release.
const MAJORITY: usize = 2;
/// Definitions with this many of PX4's message names count as PX4's, even if no layout matches.
const MIN_KNOWN_NAMES: usize = 8;

/// Returns the releases that the definitions fit. The model must still hold all of its messages.
pub fn recognize(model: &Model, table: &ReleaseTable) -> ReleaseMatch {
    let hashes: HashMap<_, _> =
        model.messages().map(|message| (message.name.as_str(), message.layout.hash)).collect();
    let present = table.messages.iter();
    let present =
        present.filter_map(|known| Some((known, *hashes.get(known.name.as_str())?))).collect_vec();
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
    let others = releases.filter(is_possible).collect_vec();
    match others.is_empty() {
        true => ReleaseMatch::Certain(closest),
        false => ReleaseMatch::Uncertain { closest, others },
    }
}
