//! Collects the problems in the input as data, and renders them as text.
//!
//! A *diagnostic* is one problem. Its *code* names the kind of problem, its *span* is the place in
//! a file, and its *subject* is the message that it is about. The subject lets a run that selects
//! only some messages ignore the problems of the others.

mod code;
mod error;
mod limits;
mod list;
mod problem;
mod render;
#[cfg(feature = "cli")]
mod since;

pub use code::{Code, Severity};
pub use error::Error;
pub use list::Diagnostics;
pub(crate) use problem::UnreadFile;
pub use problem::{Diagnostic, Location};
#[cfg(feature = "cli")]
pub(crate) use render::Colour;
