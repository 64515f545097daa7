//! What travels as one payload: a message, or half of a service.

use super::{Field, Layout, Reader, Writer};
use crate::Message;

/// A whole CDR payload.
pub trait CdrValue: Copy {
    /// Its name and size.
    const SHAPE: Shape;

    /// Reads all of it.
    fn read_value(reader: &mut Reader<'_, impl Layout>) -> Self;

    /// Writes all of it.
    fn write_value(&self, writer: &mut Writer<'_, impl Layout>);
}

/// What the codecs check, and name in their errors.
pub struct Shape {
    pub(crate) name: &'static str,
    pub(crate) version: Option<u32>,
    pub(crate) cdr_size: usize,
}

impl Shape {
    /// The size is without the header.
    pub const fn new(name: &'static str, version: Option<u32>, cdr_size: usize) -> Self {
        Self { name, version, cdr_size }
    }
}

impl<M: Message> CdrValue for M {
    const SHAPE: Shape = Shape::new(M::NAME, M::VERSION, M::CDR_SIZE);

    #[inline(always)]
    fn read_value(reader: &mut Reader<'_, impl Layout>) -> Self {
        M::read_fields(reader, 0)
    }

    #[inline(always)]
    fn write_value(&self, writer: &mut Writer<'_, impl Layout>) {
        self.write(writer, 0);
    }
}
