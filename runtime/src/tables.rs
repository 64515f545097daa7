//! The tables of a message whose lengths must be known at compile time.

use crate::Message;
use crate::descriptor::FieldDescriptor;
use crate::descriptor::outline::{Fields, Outline, parts};

/// Carries the lengths of a message's tables in a type, because generic code cannot use an
/// associated constant as the length of an array.
///
/// `BYTES` is the size of the uORB struct, `FIELDS` is the number of the message's own fields, and
/// `PARTS` is the number of entries in its outline, which includes the fields of nested messages.
pub struct Sizes<const BYTES: usize, const FIELDS: usize, const PARTS: usize = FIELDS>;

/// Builds the tables whose lengths a [`Sizes`] carries.
pub trait Tables {
    /// A byte array of the size of the uORB struct.
    type Bytes: AsRef<[u8]> + AsMut<[u8]>;

    /// That array with all bytes zero.
    const BLANK: Self::Bytes;

    /// The outline of `M`.
    fn outline<M: Message>() -> &'static Outline;

    /// The names of the fields of `M`.
    fn names<M: Message>() -> &'static [&'static str];
}

impl<const BYTES: usize, const FIELDS: usize, const PARTS: usize> Tables
    for Sizes<BYTES, FIELDS, PARTS>
{
    type Bytes = [u8; BYTES];

    const BLANK: [u8; BYTES] = [0; BYTES];

    fn outline<M: Message>() -> &'static Outline {
        const { &Outline { name: M::NAME, fields: Fields(&const { parts::<PARTS>(M::DESCRIPTOR) }) } }
    }

    fn names<M: Message>() -> &'static [&'static str] {
        &const { names::<FIELDS>(M::DESCRIPTOR.fields) }
    }
}

impl Outline {
    pub(crate) fn of<M: Message>() -> &'static Self {
        M::Sizes::outline::<M>()
    }
}

const fn names<const N: usize>(fields: &[FieldDescriptor]) -> [&'static str; N] {
    let (mut names, mut index) = ([""; N], 0);
    while index < fields.len() {
        names[index] = fields[index].name;
        index += 1;
    }
    names
}
