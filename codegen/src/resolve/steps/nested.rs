//! Finds the nested messages that a step translates, each of which needs a step of its own.

use crate::model::{Assignment, Conversion, MessageId};

/// Returns the source and the target of each nested message that `assignment` translates.
pub fn nested_pairs(assignment: &Assignment) -> impl Iterator<Item = [MessageId; 2]> {
    assignment.copies().iter().filter_map(|copy| match copy.conversion {
        Conversion::Message { from, to } => Some([from, to]),
        Conversion::Number(_) => None,
    })
}
