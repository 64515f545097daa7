//! The trait of everything that is sent as one CDR payload: a message, a request or a reply.

use core::fmt::Debug;

use super::{Codec, FieldVisitor, Transfer, Wire};
use crate::Message;

/// A whole CDR payload.
pub trait CdrValue: Copy {
    /// The name, version and size of the type.
    const SHAPE: Shape;

    /// The all-zero value that decoding starts from.
    const BLANK: Self;

    /// Passes each field to `visitor`.
    fn visit(&mut self, visitor: &mut impl FieldVisitor);
}

/// The size that the codecs check, and the name and version that they put in errors.
pub struct Shape {
    pub(crate) name: &'static str,
    pub(crate) version: Option<u32>,
    pub(crate) cdr_size: usize,
}

impl Shape {
    /// Creates a shape. `cdr_size` does not include the header.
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
