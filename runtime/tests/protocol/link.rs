//! A link that loses, duplicates and reorders.

use fastrand::Rng;
use uorbgen_runtime::command::{Ack, Cancel, Form, Request};

#[derive(Clone, Copy)]
pub enum Packet {
    Command(Request),
    Cancel(Cancel),
    Ack(Ack),
}

pub struct Link {
    random: Rng,
    in_flight: Vec<(u64, Packet)>,
}

impl Link {
    pub fn with_seed(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), in_flight: Vec::new() }
    }

    /// Delays reach past the sender's time-out, so a re-send can overtake the first copy.
    pub fn send(&mut self, mut packet: Packet, now: u64) {
        if let Packet::Command(request) = &mut packet {
            request.confirmation = request.confirmation.filter(|_| request.form == Form::Long);
        }
        let arrival = now
            + if self.random.u8(..10) == 0 {
                self.random.u64(..700)
            } else {
                self.random.u64(..40)
            };
        let copies = match self.random.u8(..100) {
            0..25 => 0,
            25..40 => 2,
            _ => 1,
        };
        for _ in 0..copies {
            self.in_flight.push((arrival + self.random.u64(..30), packet));
        }
    }

    pub fn arrivals(&mut self, now: u64) -> Vec<Packet> {
        self.in_flight
            .extract_if(.., |(arrival, _)| *arrival <= now)
            .map(|(_, packet)| packet)
            .collect()
    }
}
