//! Generated code, used from outside.

mod bridge;
mod bytes;
mod commands;
mod conversions;
mod equality;
mod firmware;
mod floats;
mod handlers;
mod json;
mod linking;
mod names;
mod options;
mod properties;
mod stack;
mod step_rules;
mod validation;
mod values;
mod versions;
