//! The parts of a source that reach no field of the target.

use std::ops::Range;
use std::sync::Arc;

use crate::common::order;
use crate::model::{Dropped, Message, Route};

/// Some elements of a source field that arrive.
pub struct Carried {
    pub field: usize,
    pub elements: Range<usize>,
    /// The route of the messages that they hold, if they hold any and are translated.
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
            // A text counts as a whole.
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

/// What one way drops of a nested message may arrive by another.
fn common_route(carried: &[Carried]) -> Option<&Arc<Route>> {
    let route = carried.first()?.nested.as_ref()?;
    carried
        .iter()
        .all(|part| part.nested.as_ref().is_some_and(|nested| nested.id == route.id))
        .then_some(route)
}
