//! The back half of the pipeline: the model, spelt out.

pub mod docs;
mod escape;
#[cfg(feature = "cli")]
pub mod json;
pub mod rust;

/// What rustdoc and the pages say of a command that a rule marks as `ignored`.
const IGNORED_COMMAND: &str = "The autopilot does not act on this command.";
/// The same for a param.
const IGNORED_PARAM: &str = "The autopilot does not act on this param.";
