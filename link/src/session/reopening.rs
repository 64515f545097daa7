//! Replacing a transport that no longer finds the vehicle.

use std::mem::replace;
use std::time::Duration;

use uorbgen_runtime::bridge::Firmware;
use uorbgen_runtime::command::Request;

use super::{Id, Session};
use crate::Error;
use crate::transport::{FirmwareDetector, Transport, Writer};

/// How soon to try again if a transport cannot be opened, as while the network is down.
const RETRY_TIME: Duration = Duration::from_secs(1);

/// The writer of commands from the last connection, kept for a kill until there is a new connection.
///
/// A new transport cannot find a vehicle that it cannot hear, though the old one may still reach it.
pub struct Fallback {
    writer: Box<dyn Writer>,
    firmware: Firmware,
    _transport: Box<dyn Transport>,
}

impl Session {
    /// Whether to open another transport now. Before the first connection there is nothing to mend.
    pub fn wants_new_transport(&self) -> bool {
        self.route.is_some()
            && self.connection.latest().is_none()
            && self.transport.is_stale()
            && self.may_reopen_at <= self.now()
    }

    /// Takes the result of opening another transport. After an error the old one stays.
    pub fn replace_transport(&mut self, opened: Result<Box<dyn Transport>, Error>) {
        self.may_reopen_at = self.now() + RETRY_TIME;
        let Ok(mut transport) = opened else { return };
        match transport.detector(&self.bindings, &self.options) {
            Ok(detector) if self.connection.latest().is_none() => self.move_to(transport, detector),
            unused => self.drop_queue.push((unused, transport)),
        }
    }

    /// Writes by each way that may reach the vehicle, with no check.
    pub(super) fn write_kill(&mut self, request: &Request) {
        let fallback =
            self.fallback.as_mut().map(|old| (&mut *old.writer as &mut dyn Writer, old.firmware));
        for (writer, firmware) in self.topics.last_writer(Id::COMMANDS).into_iter().chain(fallback)
        {
            // A copy that cannot be written counts as lost, and the outcome shows that.
            _ = self
                .bindings
                .commands
                .encode(firmware, request)
                .and_then(|payload| writer.write(&payload));
        }
    }

    pub(super) fn retire_fallback(&mut self) {
        if let Some(fallback) = self.fallback.take() {
            self.drop_queue.push(fallback);
        }
    }

    fn move_to(&mut self, mut transport: Box<dyn Transport>, detector: Box<dyn FirmwareDetector>) {
        let commands =
            self.topics.retire_all_and_reopen(Id::COMMANDS, &mut *transport, &mut self.drop_queue);
        self.drop_queue.push(replace(&mut self.detector, detector));
        let old = replace(&mut self.transport, transport);
        match commands {
            Some((writer, firmware)) if self.fallback.is_none() => {
                self.fallback = Some(Fallback { writer, firmware, _transport: old });
            }
            unused => self.drop_queue.push((unused, old)),
        }
        self.search_again();
    }
}
