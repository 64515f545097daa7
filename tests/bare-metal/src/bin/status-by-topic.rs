//! Decodes `VehicleStatus` of the version that a DDS topic names.

#![no_std]
#![no_main]

use px4::VehicleStatus;
use uorbgen_runtime::VersionError;
use uorbgen_runtime::prelude::*;

bare_metal::program!(decode(topic, bytes));

fn decode(topic: &str, bytes: &[u8]) -> Result<VehicleStatus, VersionError> {
    VehicleStatus::from_cdr_topic(topic, bytes)
}

#[cfg(feature = "cases")]
mod cases {
    use bare_metal::cases::{ROUNDS, Rng, payload, print_message};
    use uorbgen_runtime::Versioned;

    pub fn run(rng: &mut Rng) {
        for descriptor in px4::VehicleStatus::VERSIONS {
            let topic = descriptor.dds_topics[0].output;
            for _ in 0..ROUNDS {
                print_message(super::decode(topic, &payload(rng, descriptor.cdr_size)));
            }
        }
    }
}
