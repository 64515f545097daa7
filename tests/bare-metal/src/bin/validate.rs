//! Decodes a battery and checks its ranges.

#![no_std]
#![no_main]

use firmware::px4::BatteryStatus;
use uorbgen_runtime::prelude::*;

firmware::program!(|bytes: &[u8]| {
    BatteryStatus::from_cdr(bytes).map(|status| (status.validate(), status.warning.is_recognized()))
});
