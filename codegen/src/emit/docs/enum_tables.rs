//! Decides which enums share a table on a page.
//!
//! The same constants can make several types, such as an enum and a set of flags, and the page
//! lists the constants only once.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::common::CollectVec;
use crate::model::{Enum, EnumId, Model};

/// Returns, for each enum in `ids`, the enum whose table lists its members. That may be itself.
pub fn table_owners(model: &Model, ids: &[EnumId]) -> Vec<EnumId> {
    let mut by_prefixes: HashMap<_, Vec<_>> = HashMap::new();
    for &id in ids {
        by_prefixes.entry(&model[id].prefixes).or_default().push(id);
    }
    let table_owner = |&id: &EnumId| {
        let alike = by_prefixes[&model[id].prefixes].iter().copied();
        let rank = |other: &EnumId| {
            let Enum { members, kind, .. } = &model[*other];
            (members.len(), !kind.is_flags(), Reverse(other.index))
        };
        alike.filter(|&other| covers(&model[other], &model[id])).max_by_key(rank).unwrap_or(id)
    };
    ids.iter().map(table_owner).collect_vec()
}

fn covers(whole: &Enum, part: &Enum) -> bool {
    part.members.names().all(|name| whole.members.named(name).is_some())
}
