//! What travels as one payload: a message, or half of a service.

use core::fmt::Debug;

use super::{Codec, FieldVisitor, Transfer, Wire};
use crate::Message;

/// A whole CDR payload.
pub trait CdrValue: Copy {
    /// Its name and size.
    const SHAPE: Shape;

    /// What decoding starts from.
    const BLANK: Self;

    /// Shows each field to `visitor`.
    fn visit(&mut self, visitor: &mut impl FieldVisitor);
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
    const BLANK: Self = M::ZERO;

    #[inline(always)]
    fn visit(&mut self, visitor: &mut impl FieldVisitor) {
        self.visit_fields(visitor);
    }
}

/// The codec of another firmware's message, which only travels as CDR and so has no offsets.
pub struct NestedCdr;

impl<T: CdrValue + Debug> Codec<T> for NestedCdr {
    const STRIDE: usize = 0;

    #[inline(always)]
    fn transfer<W: Wire>(message: &mut T, wire: &mut W, _at: usize) {
        message.visit(&mut Transfer { wire, base: 0 });
    }
}
