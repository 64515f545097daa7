//! Decodes `VehicleStatus` of the version that a Zenoh key names.

#![no_std]
#![no_main]

use firmware::px4::VehicleStatus;
use uorbgen_runtime::prelude::*;

firmware::program!(|key: &str, bytes: &[u8]| VehicleStatus::from_zenoh(key, bytes));
