//! The conversion of Zenoh's errors to the link's.

use crate::Error;

pub fn failure(error: zenoh::Error) -> Error {
    Error::Transport(format!("Zenoh failed: {error}"))
}
