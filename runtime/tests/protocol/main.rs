//! The command protocol, driven by hand and by a simulated link.

mod broadcast;
mod broadcast_simulation;
mod link;
mod receiver;
mod sender;
mod shared_ids;
mod simulation;

use std::time::Duration;

use uorbgen_runtime::command::{Params, RawCommand, Request, Route, Slot};

const ROUTE: Route =
    Route { source_system: 1, source_component: 191, target_system: 1, target_component: 1 };

fn request(id: u32, param1: f64) -> Request {
    Request::new(RawCommand { id, params: Params::UNSET.with(Slot::Param1, param1) }, ROUTE)
}

fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}
