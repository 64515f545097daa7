//! The generator, through its command line and its library.

mod bridge;
mod build_script;
mod builder_constants;
mod command_line;
mod commands;
mod diagnostics;
mod diff;
mod folders;
mod inputs;
mod layers;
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
mod rules;
mod rust;
mod selection;
mod services;
mod steps;
