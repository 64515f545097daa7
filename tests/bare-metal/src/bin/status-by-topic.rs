//! Decodes `VehicleStatus` of the version that a DDS topic names.

#![no_std]
#![no_main]

use firmware::px4::VehicleStatus;
use uorbgen_runtime::prelude::*;

firmware::program!(|topic: &str, bytes: &[u8]| VehicleStatus::from_cdr_topic(topic, bytes));
