//! The id by which the parts of the model refer to a message.

/// The index of a message in its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MessageId(pub usize);
