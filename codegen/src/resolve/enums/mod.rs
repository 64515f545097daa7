//! Builds enums and flag sets from the constants of messages.
//!
//! The *members* of an enum are the constants with a common *prefix*, such as `MODE_*`. In a *flag
//! set* they are bit positions or masks. The message that declares the constants is the *owner*. To
//! *bind* a field or a param, called a *site*, is to give it such a type.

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
