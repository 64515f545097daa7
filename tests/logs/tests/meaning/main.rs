//! Logs of other firmwares keep their meaning.

mod dating;
mod firmwares;
mod formulas;
mod px4;
mod rules;
#[path = "../../../../ulog/tests/log/writer.rs"]
mod writer;

use uorbgen_runtime::Message;
use uorbgen_ulog::{ChangeKind, Error, Log};
use writer::Writer;

/// The value of `ver_sw_release` for the stable release `1.minor.0`.
const fn stable(minor: u8) -> Option<u32> {
    Some(u32::from_be_bytes([1, minor, 0, 0xFF]))
}

/// The same for a build from some time after the tag.
const fn development(minor: u8) -> Option<u32> {
    Some(u32::from_be_bytes([1, minor, 0, 0]))
}

/// A log with one record of the message's first topic.
fn log<M: Message>(release: Option<u32>, fields: &str, payload: &[u8]) -> Writer {
    let start = release.into_iter().fold(Writer::new(), Writer::release);
    start.format(M::TOPICS[0], fields).announce(0, M::TOPICS[0], 0).data(0, payload)
}

fn open(log: &Writer) -> Log<&[u8]> {
    Log::new(&log.bytes[..]).unwrap()
}

fn first<M: Message>(log: Log<&[u8]>) -> Result<M, Error> {
    log.read(M::TOPICS[0], 0)?.next().unwrap()
}

fn read<M: Message>(release: Option<u32>, fields: &str, payload: &[u8]) -> M {
    first(open(&log::<M>(release, fields, payload))).unwrap()
}

/// What the plan says of one field.
fn kinds<M: Message>(log: &Log<&[u8]>, field: &str) -> Vec<ChangeKind> {
    let changes = log.plan::<M>(M::TOPICS[0]).unwrap().changes.into_iter();
    changes.filter(|own| own.field == field).map(|own| own.kind).collect()
}
