//! The form in which release `84c3aee` calls `message!`.

use crate::descriptor::{FieldType, MessageDescriptor};

/// Calls today's `message!` with the arguments that the old form lacks.
///
/// The numbers of fields and parts are computed from the descriptor. The old form does not say
/// whether the message has earlier versions, so `_HISTORY` is always named. That is the constant
/// which `versions!` defines on the struct or, failing that, the empty default in `Message`.
#[doc(hidden)]
#[macro_export]
macro_rules! __released_message {
    ($name:ident, $descriptor:ident, $size:literal, $($field:ident @ $offset:literal),*) => {
        $crate::__message!(
            $name with _HISTORY, $descriptor, $size bytes,
            { $descriptor.fields.len() } fields in { $crate::support::count_parts(&$descriptor) } parts,
            $($field @ $offset),*
        );
    };
}

/// Counts the fields of a message, and for each field that is a message, the fields of that too.
pub const fn count_parts(message: &MessageDescriptor) -> usize {
    let (mut count, mut rest) = (0, message.fields);
    while let [field, later @ ..] = rest {
        count += 1;
        if let FieldType::Message(nested) = field.field_type {
            count += count_parts(nested);
        }
        rest = later;
    }
    count
}
