//! The example against a vehicle on loopback that drops the first packet and answers it with junk.

use std::net::UdpSocket;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use mavlink::MavHeader;
use mavlink_takeoff::Link;
use px4_bindings::VehicleCommand;
use uorbgen_runtime::command::{
    Ack, Address, CommandResult, Disposition, Receiver, ReceiverConfig,
};
use uorbgen_runtime::mavlink::{Incoming, Payload};
use uorbgen_runtime::prelude::*;

const AUTOPILOT: Address = Address { system: 1, component: 1 };

/// Nothing, noise, half a packet, a bad checksum, and a refusal from a system too wide for PX4.
fn junk() -> [Vec<u8>; 5] {
    let refusal = Ack::new(400, CommandResult::Denied, Address { system: 1, component: 191 });
    let from = |system_id| {
        let header = MavHeader { system_id, component_id: 1, sequence: 0 };
        Payload::from_ack(&refusal).unwrap().to_raw(header).raw_bytes().to_vec()
    };
    let mut corrupt = from(1);
    *corrupt.last_mut().unwrap() ^= 1;
    [Vec::new(), vec![0xfd; 3000], from(1)[..12].to_vec(), corrupt, from(257)]
}

#[test]
fn the_example_arms_and_takes_off_despite_junk_and_a_lost_packet() {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    let mut example = Command::new(env!("CARGO_BIN_EXE_mavlink-takeoff"));
    let mut example = example
        .arg(socket.local_addr().unwrap().to_string())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();

    let mut link = Link::new(socket.try_clone().unwrap(), AUTOPILOT);
    let mut receiver: Receiver = Receiver::new(AUTOPILOT, ReceiverConfig::default());
    let clock = Instant::now();
    let (mut has_dropped, mut ran) = (false, Vec::new());
    // The example gives up by itself, which ends this loop.
    while example.try_wait().unwrap().is_none() {
        let Some(datagram) = link.receive(Duration::from_millis(20)).unwrap() else { continue };
        if !std::mem::replace(&mut has_dropped, true) {
            for bytes in junk() {
                socket.send_to(&bytes, datagram.peer).unwrap();
            }
            continue;
        }
        let [Incoming::Command { request, .. }] = datagram.messages[..] else {
            panic!("expected one command")
        };
        let ack = match receiver.on_command(request, clock.elapsed()) {
            Disposition::Run => {
                let command = VehicleCommand::from_request(&request, 0).unwrap().decode();
                ran.push(format!(
                    "{command} as {:?}, copy {:?}",
                    request.form, request.confirmation
                ));
                receiver.finish(CommandResult::Accepted, clock.elapsed()).unwrap()
            }
            Disposition::Reply(ack) => ack,
            Disposition::Ignore => panic!("the command is for someone else"),
        };
        link.send(&Payload::from_ack(&ack).unwrap(), datagram.peer).unwrap();
    }

    let output = example.wait_with_output().unwrap();
    assert!(output.status.success());
    assert_eq!(
        ran,
        [
            "COMPONENT_ARM_DISARM(arm: true, force: false) as Long, copy Some(1)",
            "NAV_TAKEOFF() as Long, copy Some(0)"
        ]
    );
    assert_eq!(String::from_utf8_lossy(&output.stdout).matches(": accepted").count(), 2);
}
