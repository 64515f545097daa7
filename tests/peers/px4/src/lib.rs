//! What the two programs of the test against PX4 share.

pub mod dds;
mod payloads;

pub type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;
