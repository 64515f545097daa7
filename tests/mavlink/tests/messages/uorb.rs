//! `from_external` in PX4's own messages, as they go over DDS.

use std::time::Duration;

use px4_bindings::vehicle_command::cmd;
use px4_bindings::{VehicleCommand, VehicleCommandAck};
use uorbgen_runtime::command::{Ack, Address, CommandResult, Origin, Request, Sender};
use uorbgen_runtime::prelude::*;

const AUTOPILOT: Address = Address { system: 1, component: 1 };
const ALL: Address = Address { system: 0, component: 0 };
const COMPANION: Address = Address { system: 1, component: 191 };

fn trigger(source: Address, target_component: u8) -> Request {
    let Address { system: source_system, component: source_component } = source;
    let route = Route { source_system, source_component, target_system: 1, target_component };
    Request::new(cmd::DoDigicamControl::new().raw(), route)
}

fn is_answered(request: Request, target: Address, from_external: bool) -> bool {
    let mut sender: Sender = Sender::default();
    sender.send(request).unwrap();
    sender.poll(Duration::ZERO);
    let ack = Ack::new(request.command.id, CommandResult::Accepted, target);
    let ack = VehicleCommandAck { from_external, ..VehicleCommandAck::from_ack(&ack, 0).unwrap() };
    sender.on_ack(ack, Duration::ZERO).is_some()
}

#[test]
fn a_relayed_ack_does_not_settle_a_command_to_the_autopilot() {
    for (source, target) in [(COMPANION, ALL), (AUTOPILOT, ALL), (AUTOPILOT, AUTOPILOT)] {
        assert!(!is_answered(trigger(source, 1), target, true));
        assert!(is_answered(trigger(source, 1), target, false));
    }
}

#[test]
fn an_ack_from_a_receiver_on_dds_is_not_taken_for_a_relayed_one() {
    assert!(is_answered(trigger(COMPANION, 1), COMPANION, true));
}

#[test]
fn a_camera_is_commanded_with_from_external_clear_and_its_relayed_ack_counts() {
    let from_external = |request| VehicleCommand::from_request(&request, 0).unwrap().from_external;
    let forwarded = trigger(COMPANION, 100).with_origin(Origin::Internal);
    assert_eq!([trigger(COMPANION, 100), forwarded].map(from_external), [true, false]);
    assert!(is_answered(forwarded, AUTOPILOT, true));
}
