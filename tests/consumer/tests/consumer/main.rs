//! Generated code, used from outside.

mod bytes;
mod commands;
mod handlers;
mod linking;
mod names;
mod options;
mod properties;
mod validation;
mod values;
mod versions;
