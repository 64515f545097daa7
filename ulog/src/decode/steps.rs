//! Reads a payload of an earlier version through that version's steps.

use std::collections::HashMap;

use uorbgen_runtime::support::{Dropped, EarlierVersion};
use uorbgen_runtime::{Message, OnLoss, VersionError};

use super::numbers::is_blank;
use super::{Misfit, released};
use crate::compare::Transfer;
use crate::format::{Element, Format};
use crate::scalar::Scalar;

pub struct Steps<M: 'static> {
    earlier: &'static EarlierVersion<M>,
    /// By offset. `None` if losses are allowed.
    demands: Option<Vec<Demand>>,
}

/// Whether a value must survive the steps.
#[derive(Clone, Copy)]
enum Demand {
    Never,
    Always,
    /// Its array arrives, but without this element.
    UnlessBlank(Scalar),
}

impl<M: Message> Steps<M> {
    pub fn new(earlier: &'static EarlierVersion<M>, by_name: &[Transfer], on_loss: OnLoss) -> Self {
        Self { earlier, demands: (on_loss == OnLoss::Refuse).then(|| demands(earlier, by_name)) }
    }

    pub fn read(&self, payload: &[u8]) -> Result<M, Misfit> {
        let version = self.earlier.descriptor();
        let uorb = &payload[..version.uorb_size_no_padding];
        let result = match &self.demands {
            Some(demands) => self.earlier.try_read(uorb, &|offset| match demands[offset] {
                Demand::Never => false,
                Demand::Always => true,
                Demand::UnlessBlank(scalar) => !is_blank(scalar.read(&uorb[offset..])),
            }),
            None => self.earlier.read(uorb),
        };
        result.map_err(|error| {
            let VersionError::Loss(loss) = error else { unreachable!("the size is the version's") };
            // The path starts with the name of the message and a dot.
            Misfit { field: loss.path.to_string().split_off(version.name.len() + 1), value: None }
        })
    }
}

/// A dropped field is in the plan, and no fault of each record. So only what arrives must come back.
fn demands<M: Message>(earlier: &EarlierVersion<M>, by_name: &[Transfer]) -> Vec<Demand> {
    let format = Format::of(earlier.descriptor());
    let mut arrives = match earlier.dropped() {
        Some(dropped) => {
            let mut arrives = vec![true; format.size];
            clear_dropped(&format, 0, dropped, &mut arrives);
            arrives
        }
        None => released::arriving_bytes(earlier, &format),
    };
    // The plan does not list a field that both versions have, even if one between them drops it.
    for &Transfer { from, count, .. } in by_name {
        // A text counts as a whole.
        let text_length = from.array_length.filter(|_| from.scalar == Scalar::Char);
        arrives[from.bytes(text_length.unwrap_or(count))].fill(true);
    }
    let mut has_any_arrival = vec![false; format.size];
    format.each_scalar(|_, at, first| has_any_arrival[first] |= arrives[at]);
    let mut demands = vec![Demand::Never; format.size];
    format.each_scalar(|scalar, at, first| {
        if arrives[at] {
            demands[at] = Demand::Always;
        } else if has_any_arrival[first] {
            demands[at] = Demand::UnlessBlank(scalar);
        }
    });
    demands
}

/// Clears the bytes of what is dropped from a message that starts at `base`.
fn clear_dropped(format: &Format, base: usize, dropped: &[Dropped], arrives: &mut [bool]) {
    let fields: HashMap<_, _> = format.fields.iter().map(|own| (own.name.as_str(), own)).collect();
    for part in dropped {
        let (Dropped::Field(name) | Dropped::Elements(name, _) | Dropped::Within(name, _)) = part;
        let Some(field) = fields.get(name) else { continue };
        let start = |index| base + field.offset_of(index);
        match (part, &field.element) {
            (Dropped::Within(_, parts), Element::Nested(nested)) => {
                (0..field.count())
                    .for_each(|index| clear_dropped(nested, start(index), parts, arrives));
            }
            (Dropped::Elements(_, range), _) => {
                arrives[start(range.start)..start(range.end)].fill(false)
            }
            _ => arrives[start(0)..start(field.count())].fill(false),
        }
    }
}
