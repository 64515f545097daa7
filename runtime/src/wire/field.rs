//! How each type of field is read, written and shown.
//!
//! All of it works in place, through `&mut`. So generated code lists its fields once for every
//! purpose, and no level of nesting puts another copy on the stack.

use core::cell::RefCell;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::slice;

use super::{Primitive, Wire};
use crate::tables::Tables;
use crate::{FixedStr, Message};

/// A type that a field can have.
pub trait Field: Copy + Debug {
    /// The value whose bytes are all zero.
    const ZEROED: Self;

    /// The codec for this type. An associated type is cheaper to compile than methods on every
    /// field type would be.
    type Codec: Codec<Self>;
}

/// A visitor that is called for each field of a message, in the order of declaration.
pub trait FieldVisitor {
    /// Takes one field and its offset in the message's own uORB struct.
    fn field(&mut self, value: &mut impl Field, offset: usize);
}

/// Reads, writes and prints values of `T`. `at` is always the value's offset in the uORB struct.
pub trait Codec<T: Debug> {
    /// The size in the uORB struct.
    const STRIDE: usize;

    /// Reads or writes one value, depending on whether `wire` is a reader or a writer.
    fn transfer<W: Wire>(value: &mut T, wire: &mut W, at: usize);

    /// Reads or writes all elements of an array. Primitives override this to move them in one run.
    #[inline(always)]
    fn transfer_all(values: &mut [T], wire: &mut impl Wire, at: usize) {
        transfer_each::<T, Self>(values, wire, at);
    }

    /// Prints as `Debug` does.
    fn show(value: &mut T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        value.fmt(f)
    }
}

#[inline(always)]
fn transfer_each<T: Debug, C: Codec<T> + ?Sized>(
    values: &mut [T],
    wire: &mut impl Wire,
    at: usize,
) {
    for (index, value) in values.iter_mut().enumerate() {
        C::transfer(value, wire, at + index * C::STRIDE);
    }
}

/// The codec of the types that this crate knows.
pub struct Builtin;

macro_rules! primitives {
    ($($type:ty),*) => {$(
        impl Field for $type {
            const ZEROED: Self = 0 as $type;
            type Codec = Builtin;
        }

        impl Primitive<{ size_of::<$type>() }> for $type {
            #[inline(always)]
            fn from_bytes(bytes: [u8; size_of::<$type>()], is_big_endian: bool) -> Self {
                if is_big_endian { Self::from_be_bytes(bytes) } else { Self::from_le_bytes(bytes) }
            }

            #[inline(always)]
            fn to_bytes(self) -> [u8; size_of::<$type>()] {
                self.to_le_bytes()
            }
        }

        impl Codec<$type> for Builtin {
            const STRIDE: usize = size_of::<$type>();

            #[inline(always)]
            fn transfer<W: Wire>(value: &mut $type, wire: &mut W, at: usize) {
                wire.run(slice::from_mut(value), at);
            }

            #[inline(always)]
            fn transfer_all(values: &mut [$type], wire: &mut impl Wire, at: usize) {
                wire.run(values, at);
            }
        }
    )*};
}
primitives!(u8, u16, u32, u64, i8, i16, i32, i64, f32, f64);

impl Field for bool {
    const ZEROED: Self = false;
    type Codec = Builtin;
}

impl Codec<bool> for Builtin {
    const STRIDE: usize = 1;

    #[inline(always)]
    fn transfer<W: Wire>(value: &mut bool, wire: &mut W, at: usize) {
        let mut byte = u8::from(*value);
        Self::transfer(&mut byte, wire, at);
        *value = byte != 0;
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    const ZEROED: Self = [T::ZEROED; N];
    type Codec = Builtin;
}

impl<T: Field, const N: usize> Codec<[T; N]> for Builtin {
    const STRIDE: usize = T::Codec::STRIDE * N;

    #[inline(always)]
    fn transfer<W: Wire>(values: &mut [T; N], wire: &mut W, at: usize) {
        // The optimiser merges the elements of short arrays with their neighbours into wide moves.
        const SHORT_ARRAY: usize = 4;
        if N <= SHORT_ARRAY {
            transfer_each::<T, T::Codec>(values, wire, at);
        } else {
            T::Codec::transfer_all(values, wire, at);
        }
    }

    fn show(values: &mut [T; N], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(values.iter_mut().map(DebugField::new)).finish()
    }
}

impl<const N: usize> Field for FixedStr<N> {
    const ZEROED: Self = Self::EMPTY;
    type Codec = Builtin;
}

impl<const N: usize> Codec<FixedStr<N>> for Builtin {
    const STRIDE: usize = N;

    #[inline(always)]
    fn transfer<W: Wire>(text: &mut FixedStr<N>, wire: &mut W, at: usize) {
        wire.run(text.as_mut_array(), at);
    }
}

/// The codec of an enum or a flag set, which travels as the integer `Raw`.
pub struct Coded<Raw>(PhantomData<Raw>);

impl<Raw: Field, T: Field + From<Raw> + Into<Raw>> Codec<T> for Coded<Raw> {
    const STRIDE: usize = Raw::Codec::STRIDE;

    #[inline(always)]
    fn transfer<W: Wire>(value: &mut T, wire: &mut W, at: usize) {
        let mut raw = if W::IS_READER { Raw::ZEROED } else { (*value).into() };
        Raw::Codec::transfer(&mut raw, wire, at);
        if W::IS_READER {
            *value = raw.into();
        }
    }
}

/// The codec of a message.
pub struct Nested;

impl<M: Message> Field for M {
    const ZEROED: Self = M::ZERO;
    type Codec = Nested;
}

impl<M: Message> Codec<M> for Nested {
    const STRIDE: usize = M::UORB_SIZE;

    #[inline(always)]
    fn transfer<W: Wire>(message: &mut M, wire: &mut W, at: usize) {
        message.visit_fields(&mut Transfer { wire, base: at });
    }

    /// Prints what a derived `Debug` would, at less cost to compile.
    fn show(message: &mut M, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = M::Sizes::names::<M>().iter();
        let mut printer = Printer { output: f.debug_struct(M::NAME), names };
        message.visit_fields(&mut printer);
        printer.output.finish()
    }
}

/// A visitor that reads or writes each field through a wire.
pub(super) struct Transfer<'a, W> {
    pub wire: &'a mut W,
    pub base: usize,
}

impl<W: Wire> FieldVisitor for Transfer<'_, W> {
    // Inlining is not forced in a debug build, where the locals of all inlined fields would add up
    // in one stack frame.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field(&mut self, value: &mut impl Field, offset: usize) {
        transfer(value, self.wire, self.base + offset);
    }
}

#[inline(always)]
fn transfer<T: Field>(value: &mut T, wire: &mut impl Wire, at: usize) {
    T::Codec::transfer(value, wire, at);
}

struct Printer<'a, 'b> {
    output: fmt::DebugStruct<'a, 'b>,
    names: slice::Iter<'static, &'static str>,
}

impl FieldVisitor for Printer<'_, '_> {
    fn field(&mut self, value: &mut impl Field, _offset: usize) {
        if let Some(name) = self.names.next() {
            self.output.field(name, &DebugField::new(value));
        }
    }
}

/// Implements `Debug` for a field. `Codec::show` needs `&mut` and `Debug` has only `&self`, so the
/// reference is kept in a `RefCell`.
struct DebugField<'a, T>(RefCell<&'a mut T>);

impl<'a, T> DebugField<'a, T> {
    fn new(value: &'a mut T) -> Self {
        Self(RefCell::new(value))
    }
}

impl<T: Field> Debug for DebugField<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::Codec::show(&mut self.0.borrow_mut(), f)
    }
}
