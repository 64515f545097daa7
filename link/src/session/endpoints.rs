//! A transport with its readers and writers, and its replacement when it no longer finds the
//! vehicle.

use std::mem::replace;
use std::time::Duration;

use uorbgen_runtime::bridge::Firmware;
use uorbgen_runtime::command::Request;

use super::drop_queue::DropQueue;
use super::id::Id;
use super::topics::Topics;
use crate::topic::Outgoing;
use crate::transport::{FirmwareDetector, Scope, Transport, Writer};

/// A transport and all that is open on it. The transport is the last field, so that it closes last.
pub struct Endpoints {
    fallback: Option<Fallback>,
    pub drop_queue: DropQueue,
    pub topics: Topics,
    pub detector: Box<dyn FirmwareDetector>,
    pub transport: Box<dyn Transport>,
}

/// The command writer of the last connection, which is kept for a kill until the vehicle is back.
///
/// A new transport cannot discover a vehicle whose packets do not arrive, but packets from the old
/// transport may still reach that vehicle.
struct Fallback {
    writer: Box<dyn Writer>,
    firmware: Firmware,
    _transport: Box<dyn Transport>,
}

impl Endpoints {
    pub fn new(transport: Box<dyn Transport>, detector: Box<dyn FirmwareDetector>) -> Self {
        let (drop_queue, topics) = Default::default();
        Self { fallback: None, drop_queue, topics, detector, transport }
    }

    /// Checks and opens the topics that have not yet been checked against `firmware`.
    pub fn open_topics(&mut self, firmware: Firmware, scope: Scope<'_>, now: Duration) {
        self.topics.open(firmware, scope, &mut *self.transport, &mut *self.detector, now);
    }

    /// Writes a kill on every writer that may reach the vehicle, without any check.
    pub fn write_kill(&mut self, commands: &Outgoing<Request>, request: &Request) {
        let fallback =
            self.fallback.as_mut().map(|old| (&mut *old.writer as &mut dyn Writer, old.firmware));
        let writers = self.topics.last_writer(Id::COMMANDS).into_iter().chain(fallback);
        for (writer, firmware) in writers {
            // A copy that cannot be written counts as lost, which the kill's outcome then reports.
            _ = commands.encode(firmware, request).and_then(|payload| writer.write(&payload));
        }
    }

    pub fn close_fallback(&mut self) {
        if let Some(fallback) = self.fallback.take() {
            self.drop_queue.push(fallback);
        }
    }

    /// Switches to a new transport. The old one becomes the fallback, unless there already is one.
    pub fn move_to(
        &mut self,
        mut transport: Box<dyn Transport>,
        detector: Box<dyn FirmwareDetector>,
    ) {
        let commands =
            self.topics.close_all_and_reopen(Id::COMMANDS, &mut *transport, &mut self.drop_queue);
        self.drop_queue.push(replace(&mut self.detector, detector));
        let old = replace(&mut self.transport, transport);
        match commands {
            Some((writer, firmware)) if self.fallback.is_none() => {
                self.fallback = Some(Fallback { writer, firmware, _transport: old });
            }
            unused => self.drop_queue.push((unused, old)),
        }
    }
}
