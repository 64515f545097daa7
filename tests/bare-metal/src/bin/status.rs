//! Decodes `VehicleStatus` of any of its five versions, by number.

#![no_std]
#![no_main]

use firmware::px4::VehicleStatus;
use uorbgen_runtime::Encoding;
use uorbgen_runtime::prelude::*;

const _: () = assert!(VehicleStatus::VERSIONS.len() == 5);

firmware::program!(|version: u32, bytes: &[u8]| {
    VehicleStatus::decode_version(version, Encoding::Cdr, bytes)
});
