//! Finds the first value that would be lost when a message is sent to another firmware.

use super::loss::first_lost;
use super::{Dropped, Loss, LossCheck};
use crate::descriptor::FieldPath;
use crate::descriptor::outline::{Fields, Outline, Scalar};
use crate::{Message, wire};

/// Fails if sending `message` would lose a value. `returned` is `message` after the round trip
/// through the firmware's layout.
pub(crate) fn check_sent<M: Message>(
    message: &M,
    returned: &M,
    checks: &[LossCheck],
    dropped: &[Dropped],
) -> Result<(), Loss> {
    let outline = Outline::of::<M>();
    let [before, after, default] = [message, returned, &M::default()].map(wire::uorb_bytes);
    let (before, after, default) = (before.as_ref(), after.as_ref(), default.as_ref());
    // A field that the firmware lacks is no loss if it is NaN or has its default.
    let must_return = |scalar: &Scalar| {
        let value = scalar.read(before);
        let is_unset = value.is_nan() || value.same_as(scalar.read(default));
        !(is_unset && is_dropped(dropped, outline.fields, 0, scalar.offset))
    };
    match first_lost(outline, checks, before, after, &must_return) {
        Some(Scalar { field, offset }) => {
            Err(Loss { field: field.name, path: FieldPath::new(outline, offset), target: M::NAME })
        }
        None => Ok(()),
    }
}

/// Whether the scalar at `offset` is among the dropped parts of a message that starts at `base`.
fn is_dropped(dropped: &[Dropped], fields: Fields, base: usize, offset: usize) -> bool {
    dropped.iter().any(|part| {
        let (Dropped::Field(name) | Dropped::Elements(name, _) | Dropped::Within(name, _)) = part;
        let Some((field, inner)) = fields.named(name) else { return false };
        let holds = |&(_, start): &(usize, usize)| (start..start + field.size()).contains(&offset);
        let Some((index, start)) = field.offsets(base).enumerate().find(holds) else {
            return false;
        };
        match part {
            Dropped::Field(_) => true,
            Dropped::Elements(_, elements) => elements.contains(&index),
            Dropped::Within(_, parts) => is_dropped(parts, inner, start, offset),
        }
    })
}
