//! Turns an offset in the uORB struct into the name of a field, for error messages.

use core::fmt;

use super::outline::{Fields, Outline, Part};

/// The place of a scalar in a message. It prints as `EscStatus.esc[2].esc_voltage`.
#[derive(Clone, Copy, PartialEq)]
pub struct FieldPath {
    message: &'static Outline,
    uorb_offset: usize,
}

impl FieldPath {
    pub(crate) fn new(message: &'static Outline, uorb_offset: usize) -> Self {
        Self { message, uorb_offset }
    }
}

/// An element of a field, and where it starts in the outermost message.
struct Element {
    field: &'static Part,
    inner: Fields,
    index: usize,
    start: usize,
}

/// The element that holds `offset`, among the fields of a message that starts at `base`.
fn element_at(fields: Fields, base: usize, offset: usize) -> Option<Element> {
    fields.iter().find_map(|(field, inner)| {
        let holds = |&(_, start): &(usize, usize)| (start..start + field.size()).contains(&offset);
        let (index, start) = field.offsets(base).enumerate().find(holds)?;
        Some(Element { field, inner, index, start })
    })
}

impl fmt::Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.name)?;
        let (mut fields, mut base) = (self.message.fields, 0);
        while let Some(element) = element_at(fields, base, self.uorb_offset) {
            write!(f, ".{}", element.field.name)?;
            if element.field.is_array() {
                write!(f, "[{}]", element.index)?;
            }
            (fields, base) = (element.inner, element.start);
        }
        Ok(())
    }
}

impl fmt::Debug for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
