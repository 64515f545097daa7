//! What generated enums and flag sets have in common.

use core::fmt::Debug;
use core::hash::Hash;

use crate::descriptor::{EnumDescriptor, Members};

/// A generated enum. Undeclared values are kept in its `Unrecognized` variant, and values compare,
/// order and hash by their raw number.
///
/// Make one from a number with its `from_raw` or `From`. If you write `Unrecognized(n)` yourself
/// for a declared number, it equals that member but does not match the member's pattern.
pub trait Enum: Copy + Ord + Hash + Debug + From<Self::Raw> + Into<Self::Raw> + 'static {
    /// The integer type on the wire.
    type Raw: Copy + Into<i128> + TryFrom<i128>;

    /// The names and values of the members.
    const DESCRIPTOR: &'static EnumDescriptor;

    /// Every declared value, once, in the order of the definition.
    const MEMBERS: &'static [Self];

    /// The name of the constant in the `.msg` file, or `None` for an undeclared value.
    fn name(self) -> Option<&'static str> {
        let raw: Self::Raw = self.into();
        const { Members::of(Self::DESCRIPTOR) }.by_value(raw.into()).map(|member| member.name)
    }

    /// The value of the constant that the `.msg` file calls `name`.
    fn from_name(name: &str) -> Option<Self> {
        let member = const { Members::of(Self::DESCRIPTOR) }.by_name(name)?;
        Self::Raw::try_from(member.value).ok().map(Self::from)
    }

    /// Whether the definition declares this value.
    fn is_recognized(self) -> bool {
        Self::MEMBERS.contains(&self)
    }
}

/// A generated flag set. Undeclared bits are kept.
pub trait Flags:
    Copy
    + Eq
    + Hash
    + Debug
    + Default
    + core::ops::BitOr<Output = Self>
    + core::ops::BitAnd<Output = Self>
    + core::ops::Sub<Output = Self>
    + 'static
{
    /// The integer type on the wire.
    type Raw: Copy + From<Self> + Into<Self>;

    /// The names and masks of the members.
    const DESCRIPTOR: &'static EnumDescriptor;

    /// Every declared flag, in the order of the definition.
    const MEMBERS: &'static [Self];

    /// The set of all declared flags.
    fn all() -> Self {
        Self::MEMBERS.iter().fold(Self::default(), |all, &flag| all | flag)
    }

    /// The bits that are set and that no member declares.
    fn unrecognized(self) -> Self {
        self - Self::all()
    }

    /// The declared flags that are set.
    fn iter(self) -> impl Iterator<Item = Self> {
        Self::MEMBERS.iter().copied().filter(move |&flag| is_set(self, flag))
    }

    /// The `.msg` names of the declared flags that are set.
    fn names(self) -> impl Iterator<Item = &'static str> {
        let members = Self::MEMBERS.iter().zip(const { Self::DESCRIPTOR.members });
        members.filter(move |(flag, _)| is_set(self, **flag)).map(|(_, member)| member.name)
    }

    /// Whether any bit of `other` is set.
    fn intersects(self, other: Self) -> bool {
        self & other != Self::default()
    }

    /// Sets the bits of `flags`.
    fn insert(&mut self, flags: Self) {
        *self = *self | flags;
    }

    /// Clears the bits of `flags`.
    fn remove(&mut self, flags: Self) {
        *self = *self - flags;
    }
}

/// A member of value 0, such as `NONE`, names the empty set and is never listed as set.
fn is_set<F: Flags>(set: F, flag: F) -> bool {
    flag != F::default() && set & flag == flag
}
