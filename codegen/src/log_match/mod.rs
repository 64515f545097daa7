//! Measures how well a set of definitions fits the topics of a flight log.
//!
//! A logged topic is *identical* if its message has the same fields at the same offsets, and is
//! otherwise a *mismatch*. The `match` command ranks the sets of definitions by their mismatches.

mod comparison;
mod report;
mod topic_index;

pub use comparison::{LogMatch, LoggedTopic, scalar};
pub use report::{json, text};
pub use topic_index::TopicIndex;
