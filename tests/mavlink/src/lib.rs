//! MAVLink 2 over a UDP socket, as far as the command protocol needs it.

use std::error::Error;
use std::io::ErrorKind;
use std::net::{SocketAddr, UdpSocket};
use std::time::Duration;

use mavlink::MavlinkReader;
use mavlink::dialects::common::MavMessage;
use uorbgen_runtime::command::Address;
use uorbgen_runtime::mavlink::{Incoming, header, read};

/// Any error.
pub type Fallible<T = ()> = Result<T, Box<dyn Error>>;

/// One end of a link.
pub struct Link {
    socket: UdpSocket,
    own_address: Address,
    sequence: u8,
}

/// What one datagram held.
pub struct Datagram {
    /// Who sent it.
    pub peer: SocketAddr,
    /// Its messages of the command protocol.
    pub messages: Vec<Incoming>,
}

impl Link {
    /// Speaks as `own_address` on `socket`.
    pub fn new(socket: UdpSocket, own_address: Address) -> Self {
        Self { socket, own_address, sequence: 0 }
    }

    /// Sends one message.
    pub fn send(&mut self, message: &MavMessage, peer: SocketAddr) -> Fallible {
        let mut frame = Vec::new();
        mavlink::write_v2_msg(&mut frame, header(self.own_address, self.sequence)?, message)?;
        self.sequence = self.sequence.wrapping_add(1);
        self.socket.send_to(&frame, peer)?;
        Ok(())
    }

    /// Waits up to `patience` for a datagram.
    pub fn receive(&mut self, patience: Duration) -> Fallible<Option<Datagram>> {
        // A time-out of zero would mean none at all.
        self.socket.set_read_timeout(Some(patience.max(Duration::from_millis(1))))?;
        let mut buffer = [0; 2048];
        let (length, peer) = match self.socket.recv_from(&mut buffer) {
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                return Ok(None);
            }
            received => received?,
        };
        let mut reader = MavlinkReader::new(&buffer[..length]);
        let mut messages = Vec::new();
        while let Ok((header, message)) = reader.read_any_message() {
            messages.extend(read(header, &message)?);
        }
        Ok(Some(Datagram { peer, messages }))
    }
}
