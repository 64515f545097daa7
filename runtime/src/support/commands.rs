//! The trait impls of command builders and of the enum that holds any of them.

use core::fmt;

use crate::command::{CommandBuilder, CommandLabels, CommandMessage, Params, RawCommand};

/// Implements a builder, a struct with the one field `params`, for an entry of a descriptor table.
#[doc(hidden)]
#[macro_export]
macro_rules! __builder {
    ($name:ident, $message:ty, $descriptor:expr) => {
        impl $name {
            /// Creates the command with its default params, and NaN in the others.
            #[inline]
            pub const fn new() -> Self {
                Self { params: $crate::support::defaults::<Self>() }
            }

            /// Checks the params, and makes the message. `timestamp` is in microseconds.
            ///
            /// A value outside its range is an error. So is a required param that is unset, and
            /// half a position.
            ///
            /// This is the method of `CommandBuilder`, so import `uorbgen_runtime::prelude::*`.
            // This copy exists only for rustdoc, which would list the trait's method last. If it
            // were compiled, users' imports of the trait would become unused.
            #[cfg(doc)]
            pub fn build(
                &self,
                route: $crate::support::Route,
                timestamp: u64,
            ) -> ::core::result::Result<$message, $crate::support::BuildError> {
                $crate::support::CommandBuilder::build(self, route, timestamp)
            }
        }

        impl ::core::default::Default for $name {
            #[inline]
            fn default() -> Self {
                Self::new()
            }
        }

        impl $crate::support::CommandBuilder for $name {
            type Message = $message;
            const DESCRIPTOR: &'static $crate::support::CommandDescriptor = &$descriptor.detached();

            #[inline]
            fn from_params(params: $crate::support::Params) -> Self {
                Self { params }
            }

            #[inline]
            fn params(&self) -> $crate::support::Params {
                self.params
            }
        }

        $crate::__show!($name, $crate::support::show_builder);
    };
}

/// Implements the enum of all commands. Each variant holds the builder of its name in `cmd`.
#[doc(hidden)]
#[macro_export]
macro_rules! __commands {
    ($name:ident, $message:ty, $($variant:ident = $id:literal),*) => {
        impl $name {
            /// Creates the variant for a raw command's id, or `Unrecognized` if the id is
            /// undeclared.
            #[inline]
            pub fn from_raw(raw: $crate::support::RawCommand) -> Self {
                match raw.id {
                    $($id => Self::$variant(
                        <cmd::$variant as $crate::support::CommandBuilder>::from_params(raw.params),
                    ),)*
                    _ => Self::Unrecognized(raw),
                }
            }

            /// The id and all params.
            #[inline]
            pub fn raw(&self) -> $crate::support::RawCommand {
                match self {
                    $(Self::$variant(command) => {
                        <cmd::$variant as $crate::support::CommandBuilder>::raw(command)
                    })*
                    Self::Unrecognized(raw) => *raw,
                }
            }

            /// The descriptor, unless the id is undeclared.
            #[inline]
            pub fn descriptor(
                &self,
            ) -> ::core::option::Option<&'static $crate::support::CommandDescriptor> {
                <$message as $crate::Message>::DESCRIPTOR.command_by_id(self.raw().id)
            }

            /// Checks the params and makes the message, as the builder's `build` does.
            #[inline]
            pub fn build(
                &self,
                route: $crate::support::Route,
                timestamp: u64,
            ) -> ::core::result::Result<$message, $crate::support::BuildError> {
                self.raw().build(route, timestamp)
            }
        }

        impl ::core::cmp::PartialEq for $name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.raw() == other.raw()
            }
        }

        impl $name {
            #[inline]
            fn _show(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const _COUNT: usize = <[u32]>::len(&[$($id),*]);
                $crate::support::show_command::<$message, _COUNT>(self.raw(), f)
            }
        }

        $crate::__show!($name, Self::_show);
    };
}

/// The params that a new builder has.
#[inline]
pub const fn defaults<B: CommandBuilder>() -> Params {
    const { Params::defaults_of(B::DESCRIPTOR) }
}

/// Prints a builder.
pub fn show_builder<B: CommandBuilder>(builder: &B, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    builder.raw().write(
        Some(&const { CommandLabels::of(B::DESCRIPTOR) }),
        B::Message::PRECISIONS,
        f,
    )
}

/// Prints any command of `M`. `N` is the number of commands that `M` declares.
pub fn show_command<M: CommandMessage, const N: usize>(
    command: RawCommand,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let all = &const { CommandLabels::all::<N>(M::DESCRIPTOR.commands) };
    command.write(all.iter().find(|labels| labels.id == command.id), M::PRECISIONS, f)
}
