//! The input is a run of steps: a MAVLink payload arrives, time passes, and the user acts.

#![no_main]

mod corpus;

use std::collections::BTreeSet;
use std::time::Duration;

use px4_bindings::{VehicleCommand, VehicleCommandAck};
use uorbgen_runtime::command::{
    Ack, AckMessage, Address, CommandMessage, CommandResult, Disposition, Event, Overtaken,
    Receiver, ReceiverConfig, Sender, Ticket,
};
use uorbgen_runtime::mavlink::{ConvertError, Incoming, Payload, header, read_payload};

/// `COMMAND_INT`, `COMMAND_LONG`, `COMMAND_ACK`, `COMMAND_CANCEL`, and another.
const MESSAGE_IDS: [u32; 5] = [75, 76, 77, 80, 0];
const OURS: Address = Address { system: 1, component: 1 };

libfuzzer_sys::fuzz_target!(init: corpus::seed(seeds()), |input: &[u8]| {
    let mut ends = Ends::new(input.len().is_multiple_of(2));
    let mut rest = input;
    while let &[message, system, component, wait, action, length, ref tail @ ..] = rest {
        let payload;
        (payload, rest) = tail.split_at(tail.len().min(length.into()));
        let source = Address { system, component: component.into() };
        ends.now += Duration::from_millis(u64::from(wait).pow(2));
        if let Some(incoming) = read(source, MESSAGE_IDS[usize::from(message) % 5], payload) {
            check_writing_back(source, incoming);
            ends.take(incoming, action);
        }
        ends.poll();
    }
    for _ in 0..100 {
        ends.now = ends.now.max(ends.sender.next_deadline().unwrap_or_default());
        ends.poll();
    }
    assert_eq!((ends.sender.next_deadline(), ends.open.len()), (None, 0));
});

/// A command in each form, its ack, the command again, and its cancel.
fn seeds() -> impl Iterator<Item = Vec<u8>> {
    let step =
        |message, payload: &[u8]| [&[message, 1, 1, 9, 0, payload.len() as u8], payload].concat();
    [16_u16, 187, 400, 31010].into_iter().flat_map(move |id| {
        let id = id.to_le_bytes();
        let command = [&1_f32.to_le_bytes().repeat(7)[..], &id, &[1, 1, 0]].concat();
        let ack = step(2, &[&id[..], &[5, 0, 0, 0, 0, 0, 1, 1]].concat());
        let cancel = step(3, &[id, [1, 1]].concat());
        [0, 1]
            .map(|form| [&step(form, &command)[..], &ack, &step(form, &command), &cancel].concat())
    })
}

fn read(source: Address, message_id: u32, payload: &[u8]) -> Option<Incoming> {
    let incoming = read_payload(header(source, 0).unwrap(), message_id, payload).unwrap();
    assert_eq!(incoming.is_some(), message_id != 0);
    incoming
}

/// What arrived can be sent on unchanged, unless it has only one of x and y.
fn check_writing_back(source: Address, incoming: Incoming) {
    let written = match incoming {
        Incoming::Command { request, .. } => Payload::from_request(&request),
        Incoming::Ack(ack) => Payload::from_ack(&ack),
        Incoming::Cancel(cancel) => Payload::from_cancel(&cancel),
        other => unreachable!("{other:?}"),
    };
    match (incoming, written) {
        (_, Ok(payload)) => {
            assert_eq!(payload.to_raw(header(source, 0).unwrap()).payload(), payload.as_bytes());
            match (incoming, read(source, payload.message_id(), payload.as_bytes()).unwrap()) {
                (
                    Incoming::Command { request, .. },
                    Incoming::Command { request: mut back, .. },
                ) => {
                    if !request.has_position {
                        back.frame = request.frame;
                    }
                    assert_eq!(request, back);
                }
                (_, back) => assert_eq!(incoming, back),
            }
        }
        (
            Incoming::Command { request, .. },
            Err(error @ (ConvertError::HalfPosition { .. } | ConvertError::Param { .. })),
        ) => {
            let [.., x, y, _] = request.command.params.to_array();
            assert_ne!(x.is_nan(), y.is_nan(), "{error}");
        }
        (_, Err(error)) => panic!("{incoming:?}: {error}"),
    }
}

/// Both ends of the protocol. Each command that arrives is run by one, and sent on by the other.
struct Ends {
    receiver: Receiver<2>,
    sender: Sender<2>,
    open: BTreeSet<Ticket>,
    now: Duration,
}

impl Ends {
    fn new(acks_again: bool) -> Self {
        let mut config = ReceiverConfig::default();
        config.overtaken = if acks_again { Overtaken::AckAgain } else { Overtaken::RunAgain };
        let (sender, open, now) = Default::default();
        Self { receiver: Receiver::new(OURS, config), sender, open, now }
    }

    fn take(&mut self, incoming: Incoming, action: u8) {
        let Self { receiver, sender, open, now } = self;
        let is = |bit: u8| action & bit != 0;
        match incoming {
            Incoming::Command { request, .. } => {
                _ = VehicleCommand::from_request(&request, 0).map(|own| format!("{own:?}"));
                _ = request.command.build::<VehicleCommand>(request.route, 0);
                let ticket = if is(0x80) {
                    answer(receiver.interrupt_for(&request, *now).and_then(|old| old.ack));
                    Some(sender.send_urgent(request))
                } else {
                    sender.send(request).ok()
                };
                assert!(ticket.is_none_or(|ticket| open.insert(ticket)));
                let before = receiver.running().copied();
                match receiver.on_command(request, *now) {
                    Disposition::Run => assert_eq!(before, None),
                    Disposition::Reply(ack) => {
                        assert_eq!(ack.command, request.command.id);
                        assert_eq!(ack.target, request.route.source());
                    }
                    Disposition::Ignore => assert_ne!(request.route.target(), OURS),
                }
            }
            Incoming::Ack(ack) => {
                _ = VehicleCommandAck::from_ack(&ack, 0);
                assert!(sender.on_ack(ack, *now).is_none_or(|ticket| open.contains(&ticket)));
            }
            Incoming::Cancel(cancel) => answer(receiver.on_cancel(cancel, *now)),
            _ => {}
        }
        if is(0x40) {
            open.last().map(|&ticket| sender.cancel(ticket));
        }
        if is(0x20) {
            answer(receiver.finish(CommandResult::from_raw(action & 0x0f), *now));
        }
    }

    /// Each command finishes once, and nothing is said of it afterwards.
    fn poll(&mut self) {
        while let Some(event) = self.sender.poll(self.now) {
            assert!(match event {
                Event::Finished { ticket, .. } => self.open.remove(&ticket),
                Event::Transmit { ticket, request } => {
                    _ = Payload::from_request(&request).map_err(|error| error.to_string());
                    self.open.contains(&ticket)
                }
                Event::TransmitCancel { ticket, .. } | Event::Progress { ticket, .. } => {
                    self.open.contains(&ticket)
                }
                other => unreachable!("{other:?}"),
            });
        }
        assert!(self.sender.next_deadline().is_none_or(|deadline| deadline > self.now));
    }
}

fn answer(ack: Option<Ack>) {
    ack.into_iter().for_each(|ack| check_writing_back(OURS, Incoming::Ack(ack)));
}
