//! Generated code, used from outside.

mod bridge;
mod bytes;
mod commands;
mod conversions;
mod equality;
mod firmware;
mod firmware_search;
mod floats;
mod handlers;
mod json;
mod linking;
mod names;
mod options;
mod other_firmware;
mod properties;
mod stack;
mod step_rules;
mod validation;
mod values;
mod versions;
