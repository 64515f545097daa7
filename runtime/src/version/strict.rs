//! The strict translation, which never turns an enum member or a flag into a different one.

use super::TranslateFrom;
use super::check::{Kind, LossCheck, Target};
use crate::descriptor::outline::{Fields, Outline, Scalar};
use crate::{Message, wire};

/// Translates as `Message::translate` does, except that an enum member or a flag never arrives as a
/// different one.
///
/// If a number has another name in the target, the member may have been renamed, or the number may
/// have been reused. `translate` keeps such a number, and this function makes it unrecognized. Such
/// a flag is cleared, and an undeclared bit is set instead if the target has one.
pub fn translate_strictly<S: Message, T: TranslateFrom<S>>(source: &S) -> T {
    let (before, mut after) =
        (wire::uorb_bytes(source), wire::uorb_bytes(&T::translate_from(source)));
    let from = MessageAt { fields: Outline::of::<S>().fields, base: 0 };
    let to = MessageAt { fields: Outline::of::<T>().fields, base: 0 };
    replace_misread(T::CHECKS, from, before.as_ref(), to, after.as_mut());
    T::from_uorb(after.as_ref()).expect("this is the message's own size")
}

/// The fields of a message, and the offset at which it starts in the outermost uORB struct.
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
