//! The strict reading of a translation.

use super::TranslateFrom;
use super::check::{Kind, LossCheck, Target};
use crate::descriptor::outline::{Fields, Outline, Scalar};
use crate::{Message, wire};

/// As `Message::translate`, except that a member never arrives as another, nor a flag.
///
/// A number that has only taken another name may have been renamed or reused. `translate` keeps it,
/// and here it is unrecognized. Such a flag is cleared, and a bit that is no flag is set if there is one.
pub fn translate_strictly<S: Message, T: TranslateFrom<S>>(source: &S) -> T {
    let (before, mut after) =
        (wire::uorb_bytes(source), wire::uorb_bytes(&T::translate_from(source)));
    let from = MessageAt { fields: Outline::of::<S>().fields, base: 0 };
    let to = MessageAt { fields: Outline::of::<T>().fields, base: 0 };
    replace_misread(T::CHECKS, from, before.as_ref(), to, after.as_mut());
    T::from_uorb(after.as_ref()).expect("this is the message's own size")
}

/// A message within a uORB struct.
#[derive(Clone, Copy)]
struct MessageAt {
    fields: Fields,
    base: usize,
}

fn replace_misread(
    checks: &[LossCheck],
    from: MessageAt,
    source: &[u8],
    to: MessageAt,
    target: &mut [u8],
) {
    for check in checks {
        let Some(&Target { field: name, first, clear, set }) = check.target else { continue };
        let fields = from.fields.named(check.field).zip(to.fields.named(name));
        let Some(((field, inner), (target_field, target_inner))) = fields else { continue };
        for (index, offset) in check.offsets(field, from.base, source).enumerate() {
            let start = target_field.offset_of(to.base, first + index);
            match &check.kind {
                Kind::Within(checks) => {
                    let from = MessageAt { fields: inner, base: offset };
                    let to = MessageAt { fields: target_inner, base: start };
                    replace_misread(checks, from, source, to, target);
                }
                Kind::Refuse(values)
                    if values.contains(Scalar { field, offset }.read(source), field) =>
                {
                    let masks = clear.to_le_bytes().into_iter().zip(set.to_le_bytes());
                    let bytes = &mut target[start..][..target_field.size()];
                    for (byte, (clear, set)) in bytes.iter_mut().zip(masks) {
                        *byte = *byte & !clear | set;
                    }
                }
                _ => {}
            }
        }
    }
}
