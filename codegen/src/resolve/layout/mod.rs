//! Computes sizes, offsets, the ULog format and the hash, by PX4's rules.
//!
//! The *uORB struct* is the message as it lies in PX4's memory, with its fields sorted by size and
//! padded. *CDR* is the encoding on the bridges, which keeps the order of declaration.

mod hash;
mod nesting;

use std::cmp::Reverse;

use hash::Hashes;

use super::declare::{Declarations, Declared};
use crate::common::names::px4_snake_case;
use crate::common::primitive::Primitive;
use crate::common::{CollectVec, order};
use crate::model::{CdrSizes, Layout, with_length};
use crate::{Code, Diagnostics};

/// PX4 stores the size of a struct in 16 bits.
pub const MAX_BYTES: u64 = 65_535;
/// The alignment of nested structs and of a struct's end. No scalar needs more.
const ALIGNMENT: usize = 8;

/// A message's layout, and where its fields are in the uORB struct.
pub struct MessageLayout {
    pub layout: Layout,
    pub offsets: Vec<usize>,
}

/// The sizes of a message, which are needed to lay out the messages that contain it.
#[derive(Clone, Copy)]
struct Sizes {
    uorb: usize,
    cdr: CdrSizes,
}

/// One element of a field.
#[derive(Clone, Copy)]
enum Element {
    Scalar(crate::common::primitive::Primitive),
    Nested(Sizes),
}

/// Returns the layout of each message, or `None` where it or a nested message has an error.
pub fn all(
    declarations: &Declarations<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<Option<MessageLayout>> {
    let mut sizes: Vec<Option<Sizes>> = vec![None; declarations.len()];
    let mut layouts = declarations.iter().map(|_| None).collect_vec();
    let mut hashes = Hashes::new(declarations.len());
    for id in nesting::innermost_first(declarations, diagnostics) {
        let message = &declarations[id.0];
        let elements = message.fields.iter().map(|field| match field.nested() {
            // An empty message is an error anyway, and an array of them would evade the size limit.
            Some(nested) => sizes[nested.0].filter(|sizes| sizes.uorb > 0).map(Element::Nested),
            None => field.primitive().map(Element::Scalar),
        });
        let Some(elements) = elements.collect::<Option<Vec<_>>>() else { continue };
        let uorb = match UorbStruct::of(message, &elements) {
            Ok(uorb) => uorb,
            Err(TooLarge { field }) => {
                let problem =
                    format!("with this field, `{}` is larger than 65,535 bytes", message.name);
                diagnostics
                    .report(Code::MessageSize, message.field_span(field), problem)
                    .help_with(
                        "PX4 stores the size in 16 bits; shorten an array or split the message",
                    );
                continue;
            }
        };
        let cdr = CdrSizes(std::array::from_fn(|start| cdr_end(message, &elements, start) - start));
        sizes[id.0] = Some(Sizes { uorb: uorb.size, cdr });
        let layout = Layout {
            uorb_size: uorb.size,
            uorb_size_no_padding: uorb.size_no_padding,
            cdr,
            hash: hashes.add(message),
            ulog_format: uorb.format,
        };
        layouts[id.0] = Some(MessageLayout { layout, offsets: uorb.offsets });
    }
    layouts
}

struct TooLarge {
    /// The index of the field at which the struct exceeds the limit.
    field: usize,
}

#[derive(Default)]
struct UorbStruct {
    size: usize,
    size_no_padding: usize,
    /// The offset of each field, in the order of declaration.
    offsets: Vec<usize>,
    format: String,
    paddings: usize,
}

impl UorbStruct {
    fn of(message: &Declared<'_>, elements: &[Element]) -> Result<Self, TooLarge> {
        let mut fields = message.fields.iter().enumerate().collect_vec();
        order::sort_by_key(&mut fields, |(_, field)| {
            Reverse(field.primitive().map(Primitive::size))
        });
        let mut layout = Self { offsets: vec![0; fields.len()], ..Self::default() };
        for (index, field) in fields {
            let (type_name, size) = match elements[index] {
                Element::Scalar(primitive) => (primitive.c_name(), primitive.size()),
                Element::Nested(sizes) => {
                    layout.pad();
                    (&*px4_snake_case(field.type_name), sizes.uorb)
                }
            };
            let end = layout.size as u64 + size as u64 * field.array_length.unwrap_or(1) as u64;
            if end.next_multiple_of(ALIGNMENT as u64) > MAX_BYTES {
                return Err(TooLarge { field: index });
            }
            layout.offsets[index] = layout.size;
            layout.size = end as usize;
            layout.list(type_name, field.array_length, field.name);
        }
        layout.size_no_padding = layout.size;
        layout.pad();
        Ok(layout)
    }

    fn pad(&mut self) {
        let bytes = self.size.next_multiple_of(ALIGNMENT) - self.size;
        if bytes > 0 {
            self.list("uint8_t", Some(bytes), &format!("_padding{}", self.paddings));
            self.size += bytes;
            self.paddings += 1;
        }
    }

    fn list(&mut self, type_name: &str, array_length: Option<usize>, name: &str) {
        for part in [&with_length(type_name, array_length), " ", name, ";"] {
            self.format.push_str(part);
        }
    }
}

fn cdr_end(message: &Declared<'_>, elements: &[Element], start: usize) -> usize {
    let mut at = start;
    for (field, element) in message.fields.iter().zip(elements) {
        let count = field.array_length.unwrap_or(1);
        at = match element {
            Element::Scalar(primitive) => {
                at.next_multiple_of(primitive.size()) + primitive.size() * count
            }
            Element::Nested(sizes) => (0..count).fold(at, |at, _| sizes.cdr.end_from(at)),
        };
    }
    at
}
