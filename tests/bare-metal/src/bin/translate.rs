//! Encodes an ack in an earlier version, unless that loses a value.

#![no_std]
#![no_main]

use px4::VehicleCommandAck;
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::{Encoding, VersionError};

bare_metal::program!(encode(ack, version, buffer));

fn encode(ack: VehicleCommandAck, version: u32, buffer: &mut [u8]) -> Result<usize, VersionError> {
    ack.encode_version(version, Encoding::Cdr, OnLoss::Refuse, buffer)
}

#[cfg(feature = "cases")]
mod cases {
    use bare_metal::cases::{ROUNDS, Rng, print_bytes};

    pub fn run(rng: &mut Rng) {
        for _ in 0..ROUNDS {
            let ack = px4::VehicleCommandAck {
                timestamp: rng.u64(..),
                command: rng.u32(..600).into(),
                // Version 0 lacks the results from 7 on.
                result: rng.u8(..11).into(),
                result_param2: rng.i32(..),
                target_component: rng.u16(..),
                ..Default::default()
            };
            let mut buffer = [0xAA; 64];
            let encoded = super::encode(ack, rng.u32(..3), &mut buffer);
            print_bytes(encoded.map(|length| &buffer[..length]));
        }
    }
}
