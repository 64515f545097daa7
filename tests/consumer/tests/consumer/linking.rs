//! A program links the names and prose of only what it asks about.

use consumer::px4::VehicleCommand;
use uorbgen_runtime::prelude::*;

#[test]
fn a_takeoff_links_no_prose_and_no_other_command() {
    let program = std::fs::read(env!("CARGO_BIN_EXE_takeoff")).unwrap();
    let program = String::from_utf8_lossy(&program);
    let linked = |text_of: fn(&uorbgen_runtime::descriptor::CommandDescriptor) -> &'static str| {
        let commands = VehicleCommand::DESCRIPTOR.commands.iter();
        let linked = commands.filter(|command| program.contains(text_of(command)));
        linked.map(|command| command.name).collect::<Vec<_>>()
    };
    // It builds a takeoff, and prints an orbit.
    assert_eq!(linked(|command| command.name), ["NAV_TAKEOFF", "DO_ORBIT"]);
    assert_eq!(linked(|command| command.text), ["DO_ORBIT"]);
}
