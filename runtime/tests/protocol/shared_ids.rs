//! A sender and a receiver on a bad link, with a few commands given over and over, as in a flight.
//!
//! An ack names only an id, so an ordinary command can be settled by its predecessor's. What is
//! asserted here holds all the same.

use std::collections::HashMap;

use fastrand::Rng;
use uorbgen_runtime::command::*;

use crate::link::{Link, Packet};
use crate::{ROUTE, ms, request};

const EXCHANGES: usize = 10_000;
const TICK: u64 = 10;

fn kill() -> Request {
    request(400, 0.0)
}

struct Exchange {
    request: Request,
    given_at: u64,
    transmissions: u8,
    outcome: Option<Outcome>,
}

struct World {
    now: u64,
    random: Rng,
    link: Link,
    sender: Sender<2>,
    receiver: Receiver,
    exchanges: HashMap<Ticket, Exchange>,
    done_at: u64,
    last_run: Option<Request>,
    /// The latest time at which the receiver said that it had killed.
    killed_at: Option<u64>,
    /// The kill that took over id 400, until an arm is given again.
    reigning_kill: Option<Ticket>,
    seen: HashMap<&'static str, usize>,
}

impl World {
    fn note(&mut self, what: &'static str) {
        *self.seen.entry(what).or_default() += 1;
    }

    fn give_command(&mut self) {
        let reposition = request(192, 1.0).with_position();
        let local = reposition.with_frame(Frame::LocalNed);
        let commands =
            [request(400, 1.0), kill(), request(21, 0.0).with_tries(1), reposition, local];
        let request = commands[self.random.usize(..commands.len())];
        let given = match request == kill() {
            true => Ok(self.sender.send_urgent(request)),
            false => self.sender.send(request),
        };
        let Ok(ticket) = given else { return };
        let exchange = Exchange { request, given_at: self.now, transmissions: 0, outcome: None };
        assert!(self.exchanges.insert(ticket, exchange).is_none(), "a ticket was used again");
        if request.command.id == 400 {
            self.reigning_kill = Some(ticket).filter(|_| request == kill());
        }
        self.run_sender();
        assert_eq!(self.exchanges[&ticket].transmissions, 1, "a command had to wait");
    }

    fn run_sender(&mut self) {
        while let Some(event) = self.sender.poll(ms(self.now)) {
            match event {
                Event::Transmit { ticket, request } => self.transmit(ticket, request),
                Event::Finished { ticket, outcome } => self.finish(ticket, outcome),
                _ => {}
            }
        }
    }

    fn transmit(&mut self, ticket: Ticket, request: Request) {
        let exchange = self.exchanges.get_mut(&ticket).unwrap();
        exchange.transmissions += 1;
        assert!(exchange.outcome.is_none() && exchange.transmissions <= request.tries.unwrap_or(5));
        if request.command.id == 400 {
            assert!(self.reigning_kill.is_none_or(|kill| kill == ticket), "an arm followed a kill");
        }
        self.link.send(Packet::Command(request), self.now);
    }

    fn finish(&mut self, ticket: Ticket, outcome: Outcome) {
        let exchange = self.exchanges.get_mut(&ticket).unwrap();
        assert_eq!(exchange.outcome.replace(outcome), None, "a second outcome");
        if exchange.request == kill() && outcome.is_accepted() {
            assert!(self.killed_at >= Some(exchange.given_at), "an arm's ack settled a kill");
            self.note("accepted kill");
        } else if outcome == Outcome::Replaced {
            self.note("replaced");
        }
    }

    fn receive(&mut self, request: Request) {
        let is_kill = request.command == kill().command;
        if is_kill && let Some(stopped) = self.receiver.interrupt_for(&request, ms(self.now)) {
            self.note("interrupted");
            self.answer(stopped.ack);
        }
        match self.receiver.on_command(request, ms(self.now)) {
            Disposition::Run => {
                self.last_run = Some(request);
                let is_slow = !is_kill && self.random.u8(..4) == 0;
                self.done_at = self.now + if is_slow { self.random.u64(..2000) } else { 0 };
                self.work();
            }
            Disposition::Reply(ack) => {
                assert!(!is_kill || ack.result == CommandResult::Accepted, "a kill was put off");
                if ack.result == CommandResult::Accepted {
                    let last = self.last_run.unwrap();
                    assert_eq!((last.command, last.frame), (request.command, request.frame));
                    self.note("accepted from memory");
                }
                self.answer(Some(ack));
            }
            Disposition::Ignore => panic!("every command is for this receiver"),
        }
        if is_kill {
            self.killed_at = Some(self.now);
        }
    }

    fn work(&mut self) {
        if self.now >= self.done_at {
            let ack = self.receiver.finish(CommandResult::Accepted, ms(self.now));
            self.answer(ack);
        }
    }

    fn answer(&mut self, ack: Option<Ack>) {
        ack.into_iter().for_each(|ack| self.link.send(Packet::Ack(ack), self.now));
    }

    fn tick(&mut self) {
        for packet in self.link.arrivals(self.now) {
            match packet {
                Packet::Command(request) => self.receive(request),
                Packet::Ack(ack) => _ = self.sender.on_ack(ack, ms(self.now)),
                Packet::Cancel(_) => panic!("nothing is cancelled here"),
            }
        }
        self.work();
        self.run_sender();
        self.now += TICK;
    }
}

#[test]
fn kills_never_wait_and_only_what_ran_last_is_accepted() {
    let mut config = SenderConfig::default();
    // The link's slowest round trip.
    config.late_ack_window = ms(1500);
    let mut world = World {
        now: 0,
        random: Rng::with_seed(3),
        link: Link::with_seed(4),
        sender: Sender::new(config),
        receiver: Receiver::new(ROUTE.target(), ReceiverConfig::default()),
        exchanges: HashMap::new(),
        done_at: 0,
        last_run: None,
        killed_at: None,
        reigning_kill: None,
        seen: HashMap::new(),
    };
    while world.exchanges.len() < EXCHANGES || world.sender.next_deadline().is_some() {
        if world.exchanges.len() < EXCHANGES && world.random.u8(..40) == 0 {
            world.give_command();
        }
        world.tick();
        assert!(world.now < 100_000_000, "the sender never came to rest");
    }
    assert!(world.exchanges.values().all(|exchange| exchange.outcome.is_some()));
    for what in ["accepted kill", "replaced", "interrupted", "accepted from memory"] {
        assert!(world.seen.get(what) > Some(&100), "too few of {what}: {:?}", world.seen);
    }
}
