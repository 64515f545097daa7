//! The messages are a crate of their own, so a change of the programs does not compile them again.

#![no_std]

uorbgen_runtime::include_messages!();

/// A string, enums and a flag set, which must all compile with defmt's derive.
#[cfg(feature = "defmt")]
pub mod logged {
    uorbgen_runtime::include_messages!("logged");
}
