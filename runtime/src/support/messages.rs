//! The trait impls of a message struct.

use core::fmt;

use crate::Message;
use crate::wire::{Codec, Nested};

/// Implements `Message` and `Debug` from the descriptor, the uORB size and each field's offset.
#[doc(hidden)]
#[macro_export]
macro_rules! __message {
    ($name:ident, $descriptor:ident, $size:literal, $($field:ident @ $offset:literal),*) => {
        impl $crate::Message for $name {
            const DESCRIPTOR: &'static $crate::support::MessageDescriptor = &$descriptor;
            const ZERO: Self = Self { $($field: $crate::support::Field::ZEROED),* };
            const EARLIER_VERSIONS: &'static [$crate::support::EarlierVersion<Self>] = Self::__EARLIER;
            const EDITIONS: &'static [$crate::support::Edition] = Self::__EDITIONS;
            const FROM_EARLIER_PAYLOAD: $crate::support::FromEarlierPayload<Self> = Self::__FROM_EARLIER;
            type UorbBytes = [u8; $size];

            #[inline(always)]
            fn visit_fields(&mut self, visitor: &mut impl $crate::support::FieldVisitor) {
                $($crate::support::FieldVisitor::field(visitor, &mut self.$field, $offset);)*
            }
        }

        impl ::core::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::support::debug_message(self, f)
            }
        }
    };
}

/// Implements `Versioned` from the earlier versions that translate to and from the message.
#[doc(hidden)]
#[macro_export]
macro_rules! __versions {
    ($name:ident $(, $version:literal => $earlier:ty)*) => {
        impl $name {
            const __EARLIER: &'static [$crate::support::EarlierVersion<Self>] =
                &[$($crate::support::EarlierVersion::of::<$earlier>()),*];
            const __EDITIONS: &'static [$crate::support::Edition] = &[
                $($crate::support::Edition::of(<$earlier as $crate::Message>::DESCRIPTOR),)*
                $crate::support::Edition::of(<Self as $crate::Message>::DESCRIPTOR),
            ];
            const __FROM_EARLIER: $crate::support::FromEarlierPayload<Self> =
                $crate::support::from_earlier_payload;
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

/// The `Debug` of a message.
pub fn debug_message<M: Message>(message: &M, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    Nested::show(&mut { *message }, f)
}
