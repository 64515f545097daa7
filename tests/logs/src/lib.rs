//! The messages that logs are read into.

#![no_std]

/// Definitions with what PX4's few in `msg/` lack.
pub mod hard {
    uorbgen_runtime::include_messages!();
}

/// Messages with a history: some that PX4's preset knows by their names, and some of our own.
pub mod history {
    uorbgen_runtime::include_messages!("history");
}

/// What the real logs hold, as the main branch defines it.
#[cfg(feature = "corpus")]
pub mod main {
    uorbgen_runtime::include_messages!("main");
}

/// The same of release 1.13.
#[cfg(feature = "corpus")]
pub mod v1_13 {
    uorbgen_runtime::include_messages!("v1_13");
}

/// Compiles the samples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/logs.md")]
struct Manual;
