//! Decodes `VehicleStatus` of any of its five versions, by number.

#![no_std]
#![no_main]

use px4::VehicleStatus;
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::{Encoding, VersionError};

const _: () = assert!(VehicleStatus::VERSIONS.len() == 5);

bare_metal::program!(decode(version, bytes));

fn decode(version: u32, bytes: &[u8]) -> Result<VehicleStatus, VersionError> {
    VehicleStatus::decode_version(version, Encoding::Cdr, bytes)
}

#[cfg(feature = "cases")]
mod cases {
    use bare_metal::cases::{ROUNDS, Rng, payload, print_message};
    use uorbgen_runtime::Versioned;

    pub fn run(rng: &mut Rng) {
        for (version, descriptor) in (0..).zip(px4::VehicleStatus::VERSIONS) {
            for _ in 0..ROUNDS {
                print_message(super::decode(version, &payload(rng, descriptor.cdr_size)));
            }
        }
    }
}
