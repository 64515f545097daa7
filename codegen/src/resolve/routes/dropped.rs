//! Finds the parts of the source message that reach no field of the target.

use std::ops::Range;
use std::sync::Arc;

use crate::common::order;
use crate::model::{Dropped, Message, Route};

/// A range of elements of a source field that reach the target.
pub struct Carried {
    pub field: usize,
    pub elements: Range<usize>,
    /// The route of the elements, if they are nested messages that are translated.
    pub nested: Option<Arc<Route>>,
}

pub fn all(source: &Message, mut carried: Vec<Carried>) -> Option<Vec<Dropped>> {
    order::sort_by_key(&mut carried, |part| (part.field, part.elements.start));
    let (mut dropped, mut rest) = (Vec::new(), &carried[..]);
    for (index, field) in source.fields.iter().enumerate() {
        let parts;
        (parts, rest) = rest.split_at(rest.partition_point(|part| part.field == index));
        match parts {
            [] => dropped.push(Dropped::Field(index)),
            // A string counts as one value, so a shorter target drops no elements.
            _ if field.is_string() => {}
            _ => {
                dropped.extend(gaps(parts, field.count()).map(|gap| Dropped::Elements(index, gap)))
            }
        }
        if let Some(route) = common_route(parts)
            && !route.dropped.as_ref()?.is_empty()
        {
            dropped.push(Dropped::Within(index, Arc::clone(route)));
        }
    }
    Some(dropped)
}

fn gaps(carried: &[Carried], count: usize) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    let ranges =
        carried.iter().map(|part| part.elements.clone()).chain(std::iter::once(count..count));
    ranges.filter_map(move |range| {
        let gap = next..range.start;
        next = next.max(range.end);
        (!gap.is_empty()).then_some(gap)
    })
}

/// Returns the nested route if all parts share one. Otherwise, what one route drops may arrive
/// through another, so nothing counts as dropped.
fn common_route(carried: &[Carried]) -> Option<&Arc<Route>> {
    let route = carried.first()?.nested.as_ref()?;
    carried
        .iter()
        .all(|part| part.nested.as_ref().is_some_and(|nested| nested.id == route.id))
        .then_some(route)
}
