//! Deferred closing of readers, writers and transports.

/// Values that the driver drops after it has released the session's lock, because closing can
/// block.
#[derive(Default)]
pub struct DropQueue(Vec<Box<dyn Send>>);

impl DropQueue {
    /// Adds a value. Values are dropped in the order in which they were added.
    pub fn push(&mut self, value: impl Send + 'static) {
        self.0.push(Box::new(value));
    }
}
