//! Pairs of versions, and their generated translations behind function pointers.

pub mod pairs;
mod step;

pub use step::{Outcome, Step, Steps};

mod messages {
    uorbgen_runtime::include_messages!();
}

/// The steps of each of [`pairs::all`], in that order.
pub static STEPS: &[Steps] = &include!(concat!(env!("OUT_DIR"), "/steps.rs"));
