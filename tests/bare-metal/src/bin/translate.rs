//! Encodes an ack in an earlier version, unless that loses a value.

#![no_std]
#![no_main]

use firmware::px4::VehicleCommandAck;
use uorbgen_runtime::Encoding;
use uorbgen_runtime::prelude::*;

firmware::program!(|ack: VehicleCommandAck, version: u32, buffer: &mut [u8]| {
    ack.encode_version(version, Encoding::Cdr, OnLoss::Refuse, buffer)
});
