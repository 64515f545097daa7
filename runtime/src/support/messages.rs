//! The trait impls of a message struct.

use core::fmt;

use crate::Message;
use crate::wire::{Codec, Nested};

/// Implements `Message` and `Debug` from the descriptor, the sizes and each field's uORB offset.
///
/// `with` names the constant that `versions!` defines. `and` names the constant that lists the
/// forms of other firmwares.
#[doc(hidden)]
#[macro_export]
macro_rules! __message {
    (
        $name:ident $(with $history:ident)? $(and $forms:ident)?, $descriptor:ident,
        $size:literal bytes, $fields:tt fields $(in $parts:tt parts)?,
        $($field:ident @ $offset:literal),*
    ) => {
        impl $crate::Message for $name {
            const DESCRIPTOR: &'static $crate::support::MessageDescriptor = &$descriptor;
            const ZERO: Self = Self { $($field: $crate::support::Field::ZEROED),* };
            $(const HISTORY: $crate::support::History<Self> = Self::$history;)?
            $(const FORMS: $crate::support::Forms<Self> = Self::$forms;)?
            type Sizes = $crate::support::Sizes<$size, $fields $(, $parts)?>;

            #[inline(always)]
            fn visit_fields(&mut self, visitor: &mut impl $crate::support::FieldVisitor) {
                $(visitor.field(&mut self.$field, $offset);)*
            }
        }

        impl ::core::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::debug_message(self, f)
            }
        }

        $crate::__ros_libraries!(message $name);
    };
    // Only an earlier release calls the macro in this form: see `released`.
    ($name:ident, $descriptor:ident, $size:literal, $($fields:tt)*) => {
        $crate::__released_message!($name, $descriptor, $size, $($fields)*);
    };
}

/// Implements `Versioned` from the earlier versions that translate to and from the message.
#[doc(hidden)]
#[macro_export]
macro_rules! __versions {
    ($name:ident $(, $version:literal => $earlier:ty)*) => {
        impl $name {
            const _HISTORY: $crate::support::History<Self> = $crate::support::History::new(
                &[$($crate::support::EarlierVersion::of::<$earlier>()),*],
                &[
                    $($crate::support::MessageMetadata::of(<$earlier as $crate::Message>::DESCRIPTOR),)*
                    $crate::support::MessageMetadata::of(<Self as $crate::Message>::DESCRIPTOR),
                ],
            );
        }

        impl $crate::Versioned for $name {
            const VERSIONS: &'static [&'static $crate::support::MessageDescriptor] = &[
                $(<$earlier as $crate::Message>::DESCRIPTOR,)*
                <Self as $crate::Message>::DESCRIPTOR,
            ];

            fn with_earlier<_Action: $crate::support::VersionAction<Self>>(
                version: u32,
                _action: _Action,
            ) -> ::core::option::Option<_Action::Output> {
                match version {
                    $($version => ::core::option::Option::Some(_action.run::<$earlier>()),)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    };
}

/// Prints a message for its `Debug` impl.
pub fn debug_message<M: Message>(message: &M, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    Nested::show(&mut { *message }, f)
}
