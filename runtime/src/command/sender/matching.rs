//! Decides whether an ack can be the answer to a command.

use crate::command::{Ack, AckPath, Address, Origin, Request};

pub(super) fn answers(ack: &Ack, request: &Request) -> bool {
    let route = request.route;
    ack.command == request.command.id
        && ack.source.is_none_or(|source| route.target().reaches(source))
        && match ack.path {
            AckPath::Direct => ack.target.reaches(route.source()),
            AckPath::Relayed => relayed_answers(ack, request),
        }
}

fn relayed_answers(ack: &Ack, request: &Request) -> bool {
    let route = request.route;
    let relay = Address { system: ack.target.system, component: Address::AUTOPILOT_COMPONENT };
    let is_for_relay = route.target().overlaps(relay);
    match request.origin {
        // PX4 forwards under its own ids, so the answer is addressed to it and not to us.
        Origin::Internal => !is_for_relay || route.target_component == 0,
        Origin::External => !is_for_relay && ack.target.reaches(route.source()),
    }
}
