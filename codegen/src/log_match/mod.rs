//! How well a set of definitions fits the topics of a flight log.

mod comparison;
mod report;
mod topic_index;

pub use comparison::{LogMatch, LoggedTopic, scalar};
pub use report::{json, text};
pub use topic_index::TopicIndex;
