//! The trait impls of enums, and those that flag sets share.

use core::fmt;

use crate::Enum;
use crate::descriptor::Members;

/// Implements an enum from its variants and, after the `;`, its aliases. `$note` names the
/// associated constant that holds the enum's note.
#[doc(hidden)]
#[macro_export]
macro_rules! __enumeration {
    (
        $name:ident($raw:ty) $($note:ident)?,
        $($variant:ident = $value:literal $constant:literal),*
        $(; $($alias:ident = $alias_value:literal $alias_constant:literal),*)?
    ) => {
        impl $name {
            /// The member with this value, or `Unrecognized`.
            #[inline(always)]
            pub const fn from_raw(raw: $raw) -> Self {
                #[allow(unreachable_patterns)]
                match raw {
                    $($value => Self::$variant,)*
                    _ => Self::Unrecognized(raw),
                }
            }

            /// The value on the wire.
            #[inline]
            pub const fn raw(self) -> $raw {
                match self {
                    $(Self::$variant => $value,)*
                    Self::Unrecognized(raw) => raw,
                }
            }
        }

        impl $crate::Enum for $name {
            type Raw = $raw;
            const MEMBERS: &'static [Self] = &[$(Self::$variant),*];
            const DESCRIPTOR: &'static $crate::support::EnumDescriptor = $crate::__descriptor!(
                $name $($note)?, Enum, $($variant = $value $constant,)*
                $($($alias = $alias_value $alias_constant,)*)?
            );
        }

        $crate::__coded!($name($raw), from_raw, raw);
        $crate::__by_value!($name($raw), from_raw, raw);
        $crate::__show!($name, $crate::support::show_enum);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __descriptor {
    (
        $name:ident $($note:ident)?, $kind:ident,
        $($member:ident = $value:literal $constant:literal,)*
    ) => {
        &$crate::support::EnumDescriptor::new(
            ::core::stringify!($name),
            $crate::support::EnumKind::$kind,
            &[$($crate::support::MemberDescriptor::new(
                $constant,
                ::core::stringify!($member),
                $value,
            )),*],
        )$(.note($name::$note))?
    };
}

/// Implements what enums and flag sets share: each converts to and from its integer, and is encoded
/// as that integer.
#[doc(hidden)]
#[macro_export]
macro_rules! __coded {
    ($name:ident($raw:ty), $wrap:ident, $unwrap:ident) => {
        impl $crate::support::Field for $name {
            const ZEROED: Self = Self::$wrap(0);
            type Codec = $crate::support::Coded<$raw>;
        }

        impl ::core::convert::From<$raw> for $name {
            #[inline]
            fn from(raw: $raw) -> Self {
                Self::$wrap(raw)
            }
        }

        impl ::core::convert::From<$name> for $raw {
            #[inline]
            fn from(value: $name) -> Self {
                value.$unwrap()
            }
        }
    };
}

/// Implements `Default`, the comparisons and `Hash` through the type's integer value.
#[doc(hidden)]
#[macro_export]
macro_rules! __by_value {
    ($name:ident($raw:ty), $wrap:ident, $unwrap:ident) => {
        /// The value 0, declared or not.
        impl ::core::default::Default for $name {
            #[inline]
            fn default() -> Self {
                Self::$wrap(0)
            }
        }

        impl ::core::cmp::PartialEq for $name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.$unwrap() == other.$unwrap()
            }
        }

        impl ::core::cmp::Eq for $name {}

        impl ::core::cmp::PartialOrd for $name {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> ::core::option::Option<::core::cmp::Ordering> {
                ::core::option::Option::Some(::core::cmp::Ord::cmp(self, other))
            }
        }

        impl ::core::cmp::Ord for $name {
            #[inline]
            fn cmp(&self, other: &Self) -> ::core::cmp::Ordering {
                <$raw as ::core::cmp::Ord>::cmp(&self.$unwrap(), &other.$unwrap())
            }
        }

        impl ::core::hash::Hash for $name {
            fn hash<_Hasher: ::core::hash::Hasher>(&self, state: &mut _Hasher) {
                <$raw as ::core::hash::Hash>::hash(&self.$unwrap(), state);
            }
        }
    };
}

/// Prints a value of an enum.
pub fn show_enum<E: Enum>(value: &E, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let raw: E::Raw = (*value).into();
    const { Members::of(E::DESCRIPTOR) }.write_value(raw.into(), f)
}
