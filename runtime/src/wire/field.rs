//! How each type of field is read and written.

use core::fmt::Debug;

use super::{Layout, Reader, Writer};
use crate::{FixedStr, Message};

/// A type that a field can have. `at` is always the value's offset in the uORB struct.
pub trait Field: Copy + Debug {
    /// The value whose bytes are all zero.
    const ZEROED: Self;
    /// The size in the uORB struct.
    const STRIDE: usize;

    /// Reads one value.
    fn read(reader: &mut Reader<'_, impl Layout>, at: usize) -> Self;

    /// Writes one value.
    fn write(&self, writer: &mut Writer<'_, impl Layout>, at: usize);

    /// Reads an array. Primitives do it as one run.
    #[inline(always)]
    fn read_all(values: &mut [Self], reader: &mut Reader<'_, impl Layout>, at: usize) {
        for (index, value) in values.iter_mut().enumerate() {
            *value = Self::read(reader, at + index * Self::STRIDE);
        }
    }

    /// Writes an array. Primitives do it as one run.
    #[inline(always)]
    fn write_all(values: &[Self], writer: &mut Writer<'_, impl Layout>, at: usize) {
        write_each(values, writer, at);
    }
}

const SHORT_ARRAY: usize = 4;

#[inline(always)]
fn write_each<T: Field>(values: &[T], writer: &mut Writer<'_, impl Layout>, at: usize) {
    for (index, value) in values.iter().enumerate() {
        value.write(writer, at + index * T::STRIDE);
    }
}

/// Is shown the fields of a message in the order of declaration.
pub trait FieldVisitor {
    /// Takes one field and its offset in the message's own uORB struct.
    fn field(&mut self, value: &impl Field, offset: usize);
}

macro_rules! primitives {
    ($($type:ty),*) => {$(
        impl Field for $type {
            const ZEROED: Self = 0 as $type;
            const STRIDE: usize = size_of::<$type>();

            #[inline(always)]
            fn read(reader: &mut Reader<'_, impl Layout>, at: usize) -> Self {
                <[Self; 1]>::read(reader, at)[0]
            }

            #[inline(always)]
            fn write(&self, writer: &mut Writer<'_, impl Layout>, at: usize) {
                Self::write_all(&[*self], writer, at);
            }

            #[inline(always)]
            fn read_all(values: &mut [Self], reader: &mut Reader<'_, impl Layout>, at: usize) {
                let convert =
                    if reader.is_big_endian() { Self::from_be_bytes } else { Self::from_le_bytes };
                let chunks = reader.take(at, values.len());
                for index in 0..values.len() {
                    values[index] = convert(chunks[index]);
                }
            }

            #[inline(always)]
            fn write_all(values: &[Self], writer: &mut Writer<'_, impl Layout>, at: usize) {
                let chunks = writer.reserve(at, values.len());
                for index in 0..values.len() {
                    chunks[index] = values[index].to_le_bytes();
                }
            }
        }
    )*};
}
primitives!(u8, u16, u32, u64, i8, i16, i32, i64, f32, f64);

impl Field for bool {
    const ZEROED: Self = false;
    const STRIDE: usize = 1;

    #[inline(always)]
    fn read(reader: &mut Reader<'_, impl Layout>, at: usize) -> Self {
        u8::read(reader, at) != 0
    }

    #[inline(always)]
    fn write(&self, writer: &mut Writer<'_, impl Layout>, at: usize) {
        u8::from(*self).write(writer, at);
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    const ZEROED: Self = [T::ZEROED; N];
    const STRIDE: usize = T::STRIDE * N;

    #[inline(always)]
    fn read(reader: &mut Reader<'_, impl Layout>, at: usize) -> Self {
        let mut values = Self::ZEROED;
        T::read_all(&mut values, reader, at);
        values
    }

    #[inline(always)]
    fn write(&self, writer: &mut Writer<'_, impl Layout>, at: usize) {
        // The optimiser merges the elements of short arrays with their neighbours into wide stores.
        if N <= SHORT_ARRAY {
            write_each(self, writer, at);
        } else {
            T::write_all(self, writer, at);
        }
    }
}

impl<const N: usize> Field for FixedStr<N> {
    const ZEROED: Self = Self::EMPTY;
    const STRIDE: usize = N;

    #[inline(always)]
    fn read(reader: &mut Reader<'_, impl Layout>, at: usize) -> Self {
        Self::from_array(Field::read(reader, at))
    }

    #[inline(always)]
    fn write(&self, writer: &mut Writer<'_, impl Layout>, at: usize) {
        self.as_array().write(writer, at);
    }
}

impl<M: Message> Field for M {
    const ZEROED: Self = M::ZERO;
    const STRIDE: usize = M::UORB_SIZE;

    #[inline(always)]
    fn read(reader: &mut Reader<'_, impl Layout>, at: usize) -> Self {
        M::read_fields(reader, at)
    }

    #[inline(always)]
    fn write(&self, writer: &mut Writer<'_, impl Layout>, at: usize) {
        self.visit_fields(&mut WriteFields { writer, base: at });
    }
}

struct WriteFields<'w, 'b, L> {
    writer: &'w mut Writer<'b, L>,
    base: usize,
}

impl<L: Layout> FieldVisitor for WriteFields<'_, '_, L> {
    #[inline(always)]
    fn field(&mut self, value: &impl Field, offset: usize) {
        value.write(self.writer, self.base + offset);
    }
}
