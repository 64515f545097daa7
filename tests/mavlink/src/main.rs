//! Our end of the conversations in `peers/`, which read what it prints.
//!
//! `our-end vehicle PORT` or `our-end ground PORT COMMAND...`, with the peer at that loopback port.
//! In both roles the first packet of the first arm command is lost.

mod ground;
mod vehicle;

use std::net::{Ipv4Addr, SocketAddr, UdpSocket};

use mavlink_takeoff::{Fallible, Link};
use uorbgen_runtime::command::Route;

const ROUTE: Route =
    Route { source_system: 1, source_component: 191, target_system: 1, target_component: 1 };
const ARM: u32 = 400;
/// No dialect lists it.
const UNLISTED: u32 = 59_999;

fn main() -> Fallible {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [role, port, commands @ ..] = &arguments[..] else {
        return Err("name a role and a port".into());
    };
    let peer = SocketAddr::from((Ipv4Addr::LOCALHOST, port.parse()?));
    let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0))?;
    match role.as_str() {
        "vehicle" => vehicle::serve(Link::new(socket, ROUTE.target()), peer),
        "ground" => ground::deliver(commands, Link::new(socket, ROUTE.source()), peer),
        _ => Err(format!("no role {role}").into()),
    }
}
