//! The trait impls of flag sets.

use core::fmt;

use crate::Flags;
use crate::descriptor::Members;

/// Implements a flag set, a struct with the one field `bits`, from its constants.
///
/// The struct derives its comparisons, since only then can its constants be patterns.
#[doc(hidden)]
#[macro_export]
macro_rules! __flag_set {
    ($name:ident $($rest:tt)*) => {
        $crate::__flags_impls!($name $($rest)*);

        impl $name {
            /// Returns the bits that are in either set, as `|` does. It can be used in a `const`.
            #[inline]
            #[must_use]
            pub const fn union(self, other: Self) -> Self {
                Self { bits: self.bits | other.bits }
            }

            /// Returns the bits that are in both sets, as `&` does.
            #[inline]
            #[must_use]
            pub const fn intersection(self, other: Self) -> Self {
                Self { bits: self.bits & other.bits }
            }

            /// Returns the bits of this set that are not in `other`, as `-` does.
            #[inline]
            #[must_use]
            pub const fn difference(self, other: Self) -> Self {
                Self { bits: self.bits & !other.bits }
            }
        }
    };
}

/// Implements the methods and traits that `flag_set!` shares with the older `flags!` in `released`.
#[doc(hidden)]
#[macro_export]
macro_rules! __flags_impls {
    (
        $name:ident($raw:ty) $($note:ident)?,
        $($flag:ident = $mask:literal $constant:literal),*
    ) => {
        impl $name {
            /// The set with no bits.
            #[inline]
            pub const fn empty() -> Self {
                Self { bits: 0 }
            }

            /// The set with these bits, declared or not.
            #[inline]
            pub const fn from_bits(bits: $raw) -> Self {
                Self { bits }
            }

            /// The value on the wire.
            #[inline]
            pub const fn bits(self) -> $raw {
                self.bits
            }

            /// Whether no bit is set.
            #[inline]
            pub const fn is_empty(self) -> bool {
                self.bits == 0
            }

            /// Whether all bits of `flags` are set.
            #[inline]
            pub const fn contains(self, flags: Self) -> bool {
                self.bits & flags.bits == flags.bits
            }
        }

        impl $crate::Flags for $name {
            type Raw = $raw;
            const MEMBERS: &'static [Self] = &[$(Self::$flag),*];
            const DESCRIPTOR: &'static $crate::support::EnumDescriptor =
                $crate::__descriptor!($name $($note)?, Flags, $($flag = $mask $constant,)*);
        }

        $crate::__operator!($name, BitOr::bitor, |left, right| left | right);
        $crate::__operator!($name, BitAnd::bitand, |left, right| left & right);
        $crate::__operator!($name, Sub::sub, |left, right| left & !right);

        impl ::core::ops::BitOrAssign for $name {
            #[inline]
            fn bitor_assign(&mut self, flags: Self) {
                self.bits |= flags.bits;
            }
        }

        $crate::__coded!($name($raw), from_bits, bits);
        $crate::__show!($name, $crate::support::show_flags);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __operator {
    ($name:ident, $trait:ident::$method:ident, |$left:ident, $right:ident| $bits:expr) => {
        impl ::core::ops::$trait for $name {
            type Output = Self;

            #[inline]
            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, other: Self) -> Self {
                let ($left, $right) = (self.bits, other.bits);
                Self { bits: $bits }
            }
        }
    };
}

/// Prints a flag set.
pub fn show_flags<F: Flags<Raw: Into<i128>>>(flags: &F, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    const { Members::of(F::DESCRIPTOR) }.write_value(F::Raw::from(*flags).into(), f)
}
