//! Where each layout puts a value.

/// Decides the position of each run of scalars. It is called for the fields in the order of
/// declaration.
pub(super) trait Layout {
    /// Whether the most significant byte comes first.
    const BIG_ENDIAN: bool;

    /// Places `count` scalars of `size` bytes, which the uORB struct holds at `uorb_offset`.
    fn place(&mut self, uorb_offset: usize, size: usize, count: usize) -> Placement;
}

/// A position, and how many bytes of padding lead up to it.
pub(super) struct Placement {
    pub padding: usize,
    pub start: usize,
}

pub(super) struct Uorb;

impl Layout for Uorb {
    const BIG_ENDIAN: bool = false;

    #[inline(always)]
    fn place(&mut self, uorb_offset: usize, _size: usize, _count: usize) -> Placement {
        Placement { padding: 0, start: uorb_offset }
    }
}

/// The CDR layout. It tracks the current position, because the padding inside a nested message
/// depends on where that message starts.
pub(super) struct Cdr<const BIG_ENDIAN: bool> {
    position: usize,
}

impl<const BIG_ENDIAN: bool> Cdr<BIG_ENDIAN> {
    pub(super) const START: Self = Self { position: 0 };
}

impl<const BIG_ENDIAN: bool> Layout for Cdr<BIG_ENDIAN> {
    const BIG_ENDIAN: bool = BIG_ENDIAN;

    #[inline(always)]
    fn place(&mut self, _uorb_offset: usize, size: usize, count: usize) -> Placement {
        let padding = self.position.wrapping_neg() & (size - 1);
        let start = self.position + padding;
        self.position = start + size * count;
        Placement { padding, start }
    }
}
