//! Decodes `VehicleStatus` of the version that a Zenoh key names.

#![no_std]
#![no_main]

use px4::VehicleStatus;
use uorbgen_runtime::bridge::ZenohError;
use uorbgen_runtime::prelude::*;

bare_metal::program!(decode(key, bytes));

fn decode(key: &str, bytes: &[u8]) -> Result<VehicleStatus, ZenohError> {
    VehicleStatus::from_zenoh(key, bytes)
}

#[cfg(feature = "cases")]
mod cases {
    use bare_metal::cases::{ROUNDS, Rng, payload, print_message, text};
    use uorbgen_runtime::Versioned;

    pub fn run(rng: &mut Rng) {
        for descriptor in px4::VehicleStatus::VERSIONS {
            let name = descriptor.dds_type_name;
            let hash = descriptor.type_hash.expect("the bindings have type hashes");
            let key = text::<256>(format_args!("0/fmu/out/vehicle_status/{name}/{hash}"));
            for _ in 0..ROUNDS {
                print_message(super::decode(&key, &payload(rng, descriptor.cdr_size)));
            }
        }
    }
}
