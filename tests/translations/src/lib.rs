//! Families of versions, and their generated translations behind function pointers.

pub mod families;
mod translation;

pub use translation::{Outcome, Translation};

#[allow(clippy::excessive_precision, clippy::neg_multiply, reason = "the expressions are random")]
mod messages {
    uorbgen_runtime::include_messages!();
}

/// What the generator made of one family.
pub struct Generated {
    /// One for each of [`families::Family::routes`]. One that was left out is `None`.
    pub routes: &'static [Option<Translation>],
    /// The text of each warning about it.
    pub warnings: &'static [&'static str],
}

/// One for each of [`families::all`], in that order.
pub static GENERATED: &[Generated] = &include!(concat!(env!("OUT_DIR"), "/generated.rs"));
