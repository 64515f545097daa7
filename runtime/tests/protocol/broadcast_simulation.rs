//! Commands to all components, of which the autopilot is on a bad link and a camera is not.

use std::collections::HashMap;

use fastrand::Rng;
use uorbgen_runtime::command::CommandResult::*;
use uorbgen_runtime::command::*;

use crate::link::{Link, Packet};
use crate::{ROUTE, ms, request};

const EXCHANGES: u64 = 10_000;
const TICK: usize = 10;
const CAMERA: Address = Address { system: 1, component: 100 };

/// A component that takes some time over the command.
struct Component {
    receiver: Receiver,
    result: CommandResult,
    duration: u64,
    done_at: u64,
}

impl Component {
    fn new(address: Address, results: &[CommandResult], random: &mut Rng) -> Self {
        let result = *random.choice(results).unwrap();
        let is_slow = [Accepted, Failed].contains(&result) && random.bool();
        let duration = if is_slow { random.u64(..8000) } else { 0 };
        Self { receiver: Receiver::new(address, Default::default()), result, duration, done_at: 0 }
    }

    fn answers(&mut self, commands: &[Request], now: u64) -> Vec<Ack> {
        let mut acks = Vec::new();
        for &command in commands {
            match self.receiver.on_command(command, ms(now)) {
                Disposition::Run => self.done_at = now + self.duration,
                Disposition::Reply(ack) => acks.push(ack),
                Disposition::Ignore => panic!("every command is for all"),
            }
        }
        if now >= self.done_at {
            acks.extend(self.receiver.finish(self.result, ms(now)));
        } else if now.is_multiple_of(400) {
            acks.extend(self.receiver.progress(None));
        }
        acks
    }
}

struct Ending {
    outcome: Outcome,
    transmissions: u8,
    /// The latest ack of the autopilot that reached the sender.
    from_autopilot: Option<Ack>,
}

fn exchange(mut link: Link, mut autopilot: Option<Component>, mut camera: Component) -> Ending {
    let (mut sender, mut command) = (Sender::<1>::default(), request(400, 1.0));
    command.route.target_component = 0;
    sender.send(command).unwrap();
    let (mut transmissions, mut from_autopilot) = (0, None::<Ack>);
    for now in (0..20_000).step_by(TICK) {
        let (mut sent, mut delivered) = (Vec::new(), Vec::new());
        while let Some(event) = sender.poll(ms(now)) {
            match event {
                Event::Transmit { request, .. } => sent.push(request),
                Event::Finished { outcome, .. } => {
                    return Ending { outcome, transmissions, from_autopilot };
                }
                _ => {}
            }
        }
        transmissions += sent.len() as u8;
        sent.iter().for_each(|&request| link.send(Packet::Command(request), now));
        for packet in link.arrivals(now) {
            match packet {
                Packet::Command(request) => delivered.push(request),
                Packet::Ack(ack) if sender.on_ack(ack, ms(now)).is_some() => {
                    from_autopilot = Some(ack);
                }
                _ => {}
            }
        }
        let acks = autopilot.iter_mut().flat_map(|autopilot| autopilot.answers(&delivered, now));
        acks.for_each(|ack| link.send(Packet::Ack(ack), now));
        camera.answers(&sent, now).into_iter().for_each(|ack| _ = sender.on_ack(ack, ms(now)));
    }
    panic!("the sender never came to rest")
}

#[test]
fn a_cameras_failure_is_the_outcome_only_if_the_autopilot_is_never_heard() {
    let mut kinds: HashMap<&str, usize> = HashMap::new();
    for seed in 0..EXCHANGES {
        let random = &mut Rng::with_seed(seed);
        let camera = Component::new(CAMERA, &[Accepted, Failed, Failed, Unsupported], random);
        let autopilot = Component::new(ROUTE.target(), &[Accepted, Denied], random);
        let (autopilot, of_camera) = (Some(autopilot).filter(|_| seed % 4 > 0), camera.result);
        let Ending { outcome, transmissions, from_autopilot } =
            exchange(Link::with_seed(random.u64(..)), autopilot, camera);
        let kind = match (outcome, from_autopilot) {
            (Outcome::Acked(ack), _) if ack.source == Some(CAMERA) && ack.result == Accepted => {
                "the camera accepts"
            }
            (Outcome::Acked(ack), Some(heard)) if ack == heard => "the autopilot answers",
            (Outcome::Stalled, Some(heard)) if heard.result == InProgress => "the autopilot stalls",
            (Outcome::Acked(ack), None) if ack.result == of_camera && transmissions == 5 => {
                "the camera fails"
            }
            ending => panic!("exchange {seed} ended in {ending:?} after {transmissions} tries"),
        };
        *kinds.entry(kind).or_default() += 1;
    }
    assert!(kinds.len() == 4 && kinds.values().all(|&count| count > 100), "{kinds:?}");
}
