//! The generator, through its command line and its library.

mod bridge;
mod bridged;
mod build_script;
mod builder_constants;
mod command_line;
mod commands;
mod diagnostics;
mod diff;
mod firmwares;
mod folders;
mod inputs;
mod layers;
mod log;
mod markdown;
mod match_log;
mod meanings;
mod mutations;
mod notes;
mod output;
mod pages;
mod preset;
mod project;
mod release;
mod repository;
mod revisions;
mod routes;
mod rules;
mod rust;
mod selection;
mod serde;
mod services;
mod settings;
mod steps;
#[path = "../../../ulog/tests/log/writer.rs"]
mod writer;
