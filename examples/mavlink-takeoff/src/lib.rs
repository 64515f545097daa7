//! MAVLink 2 over a UDP socket, as far as the command protocol needs it.

use std::error::Error;
use std::io::ErrorKind;
use std::net::{SocketAddr, UdpSocket};
use std::time::Duration;

use mavlink::dialects::common::MavMessage;
use mavlink::{MavHeader, MavlinkReader};
use uorbgen_runtime::command::Address;
use uorbgen_runtime::mavlink::{ConvertError, Incoming, Payload, header, read_raw};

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
    /// Its messages of the command protocol. Junk yields none.
    pub messages: Vec<Incoming>,
}

impl Link {
    /// Speaks as `own_address` on `socket`.
    pub fn new(socket: UdpSocket, own_address: Address) -> Self {
        Self { socket, own_address, sequence: 0 }
    }

    /// Sends a command, an ack or a cancel.
    pub fn send(&mut self, payload: &Payload, peer: SocketAddr) -> Fallible {
        let packet = payload.to_raw(self.next_header()?);
        self.socket.send_to(packet.raw_bytes(), peer)?;
        Ok(())
    }

    /// Sends any other message, such as a heartbeat.
    pub fn send_message(&mut self, message: &MavMessage, peer: SocketAddr) -> Fallible {
        let mut packet = Vec::new();
        mavlink::write_v2_msg(&mut packet, self.next_header()?, message)?;
        self.socket.send_to(&packet, peer)?;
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
        // The reader skips what is no packet, and fails only at the end of the datagram.
        while let Ok(packet) = reader.read_any_raw_message::<MavMessage>() {
            match read_raw(&packet) {
                Ok(message) => messages.extend(message),
                // Anyone can send to this port, and a command under way must outlive that.
                Err(error) => eprintln!("ignored a message from {peer}: {error}"),
            }
        }
        Ok(Some(Datagram { peer, messages }))
    }

    fn next_header(&mut self) -> Result<MavHeader, ConvertError> {
        self.sequence = self.sequence.wrapping_add(1);
        header(self.own_address, self.sequence)
    }
}
