//! A program links the names and prose of only what it asks about, even unoptimised.

use generated_code::px4::{
    BatteryStatus, VehicleCommand, VehicleCommandAck, VehicleStatus, REGISTRY,
};
use uorbgen_runtime::prelude::*;

fn program(path: &str) -> String {
    String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned()
}

/// The comments and notes in a program. Short ones could be there by chance.
fn prose_in(program: &str) -> Vec<&'static str> {
    let mut prose = Vec::new();
    for message in REGISTRY.messages() {
        prose.push(message.text);
        for field in message.fields {
            prose.extend([field.text].into_iter().chain(field.note));
            prose.extend(field.enumeration.and_then(|values| values.note));
        }
        for command in message.commands {
            prose.extend([command.text].into_iter().chain(command.note));
            prose.extend(command.params.iter().map(|param| param.text));
        }
    }
    prose.retain(|text| text.len() > 20);
    assert!(prose.len() > 400);
    // Most of the file is symbols, which would only slow the search.
    let texts: String = program.split('\0').filter(|run| run.contains(' ')).collect();
    prose.retain(|text| texts.contains(text));
    prose
}

#[test]
fn a_takeoff_links_no_prose_and_no_other_command() {
    let program = program(env!("CARGO_BIN_EXE_takeoff"));
    let names = VehicleCommand::DESCRIPTOR.commands.iter().map(|command| command.name);
    let linked: Vec<_> = names.filter(|name| program.contains(name)).collect();
    // It builds a takeoff, prints an orbit, and asks whether a photo may be taken twice.
    assert_eq!(linked, ["NAV_TAKEOFF", "DO_ORBIT"]);
    assert_eq!(prose_in(&program), [""; 0]);
}

#[test]
fn checking_translating_and_printing_link_no_prose() {
    let program = program(env!("CARGO_BIN_EXE_monitor"));
    assert_eq!(prose_in(&program), [""; 0]);
    for message in [BatteryStatus::NAME, VehicleCommandAck::NAME, VehicleStatus::NAME] {
        assert!(program.contains(message), "the program does not use {message}");
    }
}
