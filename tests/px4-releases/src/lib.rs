//! PX4's real definitions as Rust. Empty without the `corpus` feature.

#![no_std]

/// The main branch, with its earlier versions.
#[cfg(feature = "corpus")]
pub mod main {
    uorbgen_runtime::include_messages!("main");
}

/// Release 1.16.
#[cfg(feature = "corpus")]
pub mod v1_16 {
    uorbgen_runtime::include_messages!("v1_16");
}

/// Part of release 1.13.
#[cfg(feature = "corpus")]
pub mod v1_13 {
    uorbgen_runtime::include_messages!("v1_13");
}

/// Part of release 1.14.
#[cfg(feature = "corpus")]
pub mod v1_14 {
    uorbgen_runtime::include_messages!("v1_14");
}

/// Part of release 1.15.
#[cfg(feature = "corpus")]
pub mod v1_15 {
    uorbgen_runtime::include_messages!("v1_15");
}

/// Part of release 1.17.
#[cfg(feature = "corpus")]
pub mod v1_17 {
    uorbgen_runtime::include_messages!("v1_17");
}

/// The firmware that wrote the log.
#[cfg(feature = "corpus")]
pub mod flight {
    uorbgen_runtime::include_messages!("flight");
}

/// What only a firmware checkout has.
#[cfg(feature = "corpus")]
pub mod firmware {
    uorbgen_runtime::include_messages!("firmware");
}
