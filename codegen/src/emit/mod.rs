//! The back half of the pipeline: the model, spelt out.

pub mod docs;
mod escape;
#[cfg(feature = "cli")]
pub mod json;
pub mod rust;
