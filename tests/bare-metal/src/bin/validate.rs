//! Decodes a battery and checks its ranges.

#![no_std]
#![no_main]

use px4::BatteryStatus;
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::{DecodeError, RangeError};

bare_metal::program!(check(bytes));

/// Also tells whether the warning is a member of its enum.
fn check(bytes: &[u8]) -> Result<(Result<(), RangeError>, bool), DecodeError> {
    BatteryStatus::from_cdr(bytes).map(|status| (status.validate(), status.warning.is_recognized()))
}

#[cfg(feature = "cases")]
mod cases {
    use bare_metal::cases::{ROUNDS, Rng, float, payload, print_bytes, print_line};
    use px4::BatteryStatus;
    use uorbgen_runtime::Message;

    pub fn run(rng: &mut Rng) {
        for _ in 0..ROUNDS {
            let remaining = float(rng, 1.0) as f32;
            let battery = BatteryStatus { remaining, ..Default::default() };
            let mut bytes = [0; BatteryStatus::CDR_SIZE_WITH_HEADER];
            print_bytes(battery.to_cdr(&mut bytes).map(|length| &bytes[..length]));
            for bytes in [&bytes[..], &payload(rng, BatteryStatus::CDR_SIZE)] {
                print_line(format_args!("{:?}", super::check(bytes)));
            }
        }
    }
}
