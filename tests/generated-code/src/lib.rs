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

fn from_feet<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<f32, D::Error> {
    <f32 as serde::Deserialize>::deserialize(deserializer).map(|feet| feet * 0.3048)
}

/// Some that write NaN and the infinities as strings.
pub mod strings {
    uorbgen_runtime::include_messages!("strings");
}

fn to_feet<S: serde::Serializer>(metres: &f32, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f32(metres / 0.3048)
}

/// Definitions that are hard to get right.
pub mod hard {
    uorbgen_runtime::include_messages!("hard");
}

/// Definitions with another firmware.
pub mod cranes {
    uorbgen_runtime::include_messages!("cranes");
}

/// The releases in this repository, each with its own types.
#[allow(missing_docs, reason = "each is named after its release")]
pub mod releases {
    pub mod v1_15 {
        uorbgen_runtime::include_messages!("v1_15");
    }
    pub mod v1_16 {
        uorbgen_runtime::include_messages!("v1_16");
    }
    pub mod v1_17 {
        uorbgen_runtime::include_messages!("v1_17");
    }
}

/// The largest message, nested as deep as can be, and one with thousands of fields in all.
pub mod deep {
    uorbgen_runtime::include_messages!("deep");
}

/// Compiles and runs the samples in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../../README.md")]
    struct Readme;
    #[doc = include_str!("../../../docs/bridges.md")]
    struct Bridges;
    #[doc = include_str!("../../../docs/build-rs.md")]
    struct BuildScripts;
    #[doc = include_str!("../../../docs/commands.md")]
    struct Commands;
    #[doc = include_str!("../../../docs/embedded.md")]
    struct Embedded;
    #[doc = include_str!("../../../docs/firmwares.md")]
    struct Firmwares;
    #[doc = include_str!("../../../docs/generated-api.md")]
    struct GeneratedApi;
    #[doc = include_str!("../../../docs/protocol.md")]
    struct Protocol;
    #[doc = include_str!("../../../docs/versions.md")]
    struct Versions;
}
