//! Enums and flag sets, each defined on its first use in the message that declares its constants.

mod binding;
mod bit_sets;
mod members;
mod registry;
mod renumbering;
mod site;
mod tag;

pub use binding::Bound;
pub use registry::{Enums, Request};
pub use site::{Site, Width};
pub use tag::EnumTag;
