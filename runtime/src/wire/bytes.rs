//! Moving primitives to and from bytes whose length has been checked.

use super::layout::{Layout, Placement};

/// A number of `SIZE` bytes.
pub trait Primitive<const SIZE: usize>: Copy {
    /// Decodes a value from its bytes.
    fn from_bytes(bytes: [u8; SIZE], is_big_endian: bool) -> Self;

    /// Returns the value's bytes in little-endian order.
    fn to_bytes(self) -> [u8; SIZE];
}

/// A reader or a writer of a message's values. It is called for the fields in the order of
/// declaration.
pub trait Wire {
    /// Whether this is a reader, which overwrites the values.
    const IS_READER: bool;

    /// Reads or writes a run of consecutive values. `at` is their offset in the uORB struct.
    fn run<const SIZE: usize>(&mut self, values: &mut [impl Primitive<SIZE>], at: usize);
}

pub(super) struct Reader<'a, L> {
    pub bytes: &'a [u8],
    pub layout: L,
}

impl<L: Layout> Wire for Reader<'_, L> {
    const IS_READER: bool = true;

    #[inline(always)]
    fn run<const SIZE: usize>(&mut self, values: &mut [impl Primitive<SIZE>], at: usize) {
        let Placement { start, .. } = self.layout.place(at, SIZE, values.len());
        let (chunks, _) = self.bytes[start..start + SIZE * values.len()].as_chunks();
        for index in 0..values.len() {
            values[index] = Primitive::from_bytes(chunks[index], L::BIG_ENDIAN);
        }
    }
}

pub(super) struct Writer<'a, L> {
    pub bytes: &'a mut [u8],
    pub layout: L,
}

impl<L: Layout> Wire for Writer<'_, L> {
    const IS_READER: bool = false;

    #[inline(always)]
    fn run<const SIZE: usize>(&mut self, values: &mut [impl Primitive<SIZE>], at: usize) {
        let Placement { padding, start } = self.layout.place(at, SIZE, values.len());
        self.bytes[start - padding..start].fill(0);
        let (chunks, _) = self.bytes[start..start + SIZE * values.len()].as_chunks_mut();
        for index in 0..values.len() {
            chunks[index] = values[index].to_bytes();
        }
    }
}
