//! The result of a call that takes time, for threads and for async code.

use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll};

use crate::Error;

/// A result that is still to come. [`wait`](Self::wait) for it, or `.await` it on any executor.
///
/// The result always comes, since each call has a time limit.
#[must_use = "call `.wait()` or `.await` it, to learn whether it worked"]
pub struct Pending<'a, T>(Pin<Box<dyn Future<Output = Result<T, Error>> + Send + 'a>>);

impl<'a, T> Pending<'a, T> {
    pub(crate) fn new(future: impl Future<Output = Result<T, Error>> + Send + 'a) -> Self {
        Self(Box::pin(future))
    }

    /// Blocks this thread until the result is there.
    pub fn wait(self) -> Result<T, Error> {
        pollster::block_on(self)
    }
}

impl<T> Future for Pending<'_, T> {
    type Output = Result<T, Error>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        self.0.as_mut().poll(context)
    }
}

impl<T> fmt::Debug for Pending<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Pending")
    }
}
