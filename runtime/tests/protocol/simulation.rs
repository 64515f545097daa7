//! A sender and a receiver on a bad link, where no command is given twice.

use std::collections::HashMap;

use fastrand::Rng;
use uorbgen_runtime::command::*;

use crate::link::{Link, Packet};
use crate::{ROUTE, ms, request};

const EXCHANGES: usize = 10_000;
const TICK: u64 = 10;

struct World {
    now: u64,
    random: Rng,
    link: Link,
    sender: Sender,
    receiver: Receiver<16>,
    /// When the running operation ends.
    done_at: u64,
    /// Each exchange has a command id of its own, which indexes these.
    runs: Vec<usize>,
    outcomes: Vec<Vec<Outcome>>,
    forms: Vec<Form>,
    ids: HashMap<Ticket, usize>,
    re_sends_during_operations: usize,
}

impl World {
    fn start_exchange(&mut self) {
        let id = self.ids.len();
        let mut command = request(id as u32, 1.0);
        if self.random.bool() {
            command = command.with_position();
        }
        if let Ok(ticket) = self.sender.send(command) {
            self.ids.insert(ticket, id);
            self.forms.push(command.form);
        }
    }

    fn run_sender(&mut self) {
        while let Some(event) = self.sender.poll(ms(self.now)) {
            match event {
                Event::Transmit { request, .. } => {
                    self.link.send(Packet::Command(request), self.now);
                }
                Event::TransmitCancel { cancel, .. } => {
                    self.link.send(Packet::Cancel(cancel), self.now)
                }
                Event::Progress { ticket, .. } if self.random.u8(..10) == 0 => {
                    _ = self.sender.cancel(ticket)
                }
                Event::Finished { ticket, outcome } => {
                    self.outcomes[self.ids[&ticket]].push(outcome)
                }
                _ => {}
            }
        }
    }

    fn deliver(&mut self, packet: Packet) -> Option<Ack> {
        let now = ms(self.now);
        match packet {
            Packet::Ack(ack) => self.sender.on_ack(ack, now).and(None),
            Packet::Cancel(cancel) => self.receiver.on_cancel(cancel, now),
            Packet::Command(request) => match self.receiver.on_command(request, now) {
                Disposition::Reply(ack) => {
                    self.re_sends_during_operations +=
                        usize::from(ack.result == CommandResult::InProgress);
                    Some(ack)
                }
                Disposition::Run => {
                    self.runs[request.command.id as usize] += 1;
                    self.done_at = self.now
                        + if self.random.u8(..4) == 0 { self.random.u64(..2000) } else { 0 };
                    None
                }
                Disposition::Ignore => panic!("every command is for this receiver"),
            },
        }
    }

    fn tick(&mut self) {
        self.run_sender();
        let mut acks: Vec<_> = self
            .link
            .arrivals(self.now)
            .into_iter()
            .filter_map(|packet| self.deliver(packet))
            .collect();
        if self.now >= self.done_at {
            acks.extend(self.receiver.finish(CommandResult::Accepted, ms(self.now)));
        } else if self.now.is_multiple_of(400) {
            acks.extend(self.receiver.progress(Some(50)));
        }
        acks.into_iter().for_each(|ack| self.link.send(Packet::Ack(ack), self.now));
        self.now += TICK;
    }
}

#[test]
fn with_ack_again_every_exchange_has_one_outcome_and_runs_at_most_once() {
    let mut config = ReceiverConfig::default();
    config.overtaken = Overtaken::AckAgain;
    let mut world = World {
        now: 0,
        random: Rng::with_seed(1),
        link: Link::with_seed(2),
        sender: Sender::default(),
        receiver: Receiver::new(ROUTE.target(), config),
        done_at: 0,
        runs: vec![0; EXCHANGES],
        outcomes: vec![Vec::new(); EXCHANGES],
        forms: Vec::new(),
        ids: HashMap::new(),
        re_sends_during_operations: 0,
    };
    while world.ids.len() < EXCHANGES || world.sender.next_deadline().is_some() {
        if world.ids.len() < EXCHANGES && world.now.is_multiple_of(600) {
            world.start_exchange();
        }
        world.tick();
        assert!(world.now < 100_000_000, "the sender never came to rest");
    }

    let mut kinds: HashMap<String, usize> = HashMap::new();
    for (id, (outcomes, &runs)) in world.outcomes.iter().zip(&world.runs).enumerate() {
        let [outcome] = outcomes[..] else { panic!("exchange {id} ended in {outcomes:?}") };
        let (kind, possible_runs) = match outcome {
            // A COMMAND_INT that was put off runs if another copy finds the receiver idle.
            Outcome::Acked(ack) if ack.result == CommandResult::TemporarilyRejected => {
                (ack.result.to_string(), 0..=usize::from(world.forms[id] == Form::Int))
            }
            Outcome::Acked(ack) => (ack.result.to_string(), 1..=1),
            other => (format!("{other:?}"), 0..=1),
        };
        assert!(
            possible_runs.contains(&runs),
            "exchange {id} ran {runs} times and ended in {kind}"
        );
        *kinds.entry(kind).or_default() += 1;
    }
    for kind in ["Accepted", "TemporarilyRejected", "Cancelled", "TimedOut", "Stalled"] {
        assert!(kinds.get(kind) > Some(&20), "the link was too kind to test {kind}: {kinds:?}");
    }
    assert!(world.re_sends_during_operations > 200);
}

/// Whether the arm ran twice, and whether a copy of it that came after the kill was only acked.
fn arm_then_kill(seed: u64, config: ReceiverConfig) -> (bool, bool) {
    let (arm, kill) = (request(400, 1.0), request(400, 0.0));
    let (mut link, mut sender) = (Link::with_seed(seed), Sender::<1>::default());
    let mut receiver: Receiver = Receiver::new(ROUTE.target(), config);
    let (mut runs, mut was_late) = (Vec::new(), false);
    sender.send(arm).unwrap();
    for now in (0..4000).step_by(TICK as usize) {
        // Just after the arm's first re-send, if it needs one.
        if now == 510 {
            sender.send_urgent(kill);
        }
        while let Some(event) = sender.poll(ms(now)) {
            if let Event::Transmit { request, .. } = event {
                link.send(Packet::Command(request), now);
            }
        }
        for packet in link.arrivals(now) {
            let ack = match packet {
                Packet::Ack(ack) => sender.on_ack(ack, ms(now)).and(None),
                Packet::Cancel(_) => panic!("nothing is cancelled here"),
                Packet::Command(request) => match receiver.on_command(request, ms(now)) {
                    Disposition::Run => {
                        runs.push(request.command);
                        receiver.finish(CommandResult::Accepted, ms(now))
                    }
                    Disposition::Reply(ack) => {
                        was_late |=
                            request.command == arm.command && runs.last() == Some(&kill.command);
                        Some(ack)
                    }
                    Disposition::Ignore => panic!("every command is for this receiver"),
                },
            };
            ack.into_iter().for_each(|ack| link.send(Packet::Ack(ack), now));
        }
    }
    (runs.iter().filter(|&&run| run == arm.command).count() > 1, was_late)
}

#[test]
fn with_ack_again_an_arm_that_has_run_never_runs_again_after_the_kill() {
    let mut config = ReceiverConfig::default();
    config.overtaken = Overtaken::AckAgain;
    let mut late_copies = 0;
    for seed in 0..EXCHANGES as u64 {
        let (ran_twice, was_late) = arm_then_kill(seed, config);
        assert!(!ran_twice, "exchange {seed} armed twice");
        late_copies += usize::from(was_late);
    }
    assert!(late_copies > 100, "the link was too kind: {late_copies} late copies");
}
