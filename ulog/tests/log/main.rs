//! Logs that the tests write themselves, read into the committed bindings.

mod container;
mod formats;
mod info;
mod properties;
mod topics;
mod versions;
mod writer;

use px4_bindings::VehicleCommandAck;
use uorbgen_ulog::{Error, Log};
use writer::{Writer, payload};

const ACK: &str = "vehicle_command_ack";
/// Not that of the bindings.
const ACK_FIELDS: &str = "uint64_t timestamp;uint16_t command;uint8_t result;uint8_t[5] _padding0;";

fn ack(timestamp: u64) -> Vec<u8> {
    payload![timestamp, 400_u16, 2_u8]
}

/// A log with an ack at each of these times.
fn acks(timestamps: &[u64]) -> Writer {
    timestamps.iter().fold(Writer::of(ACK, ACK_FIELDS), |log, &time| log.data(0, &ack(time)))
}

fn open(log: &Writer) -> Log<&[u8]> {
    Log::new(&log.bytes[..]).unwrap()
}

/// The timestamp of each ack, or the text of the error in its place.
fn story(log: &Writer) -> Vec<String> {
    let tell = |item: Result<VehicleCommandAck, Error>| match item {
        Ok(ack) => ack.timestamp.to_string(),
        Err(error) => error.to_string(),
    };
    match Log::new(&log.bytes[..]).and_then(|log| log.read(ACK, 0)) {
        Ok(records) => records.map(tell).collect(),
        Err(error) => vec![error.to_string()],
    }
}
