//! What a build script generates, in a crate without `std`.

#![no_std]

/// This repository's PX4 definitions.
pub mod px4 {
    uorbgen_runtime::include_messages!();
}

/// Some of them, unformatted and with more derives.
pub mod subset {
    uorbgen_runtime::include_messages!("subset");
}

/// Definitions that are hard to get right.
pub mod hard {
    uorbgen_runtime::include_messages!("hard");
}
