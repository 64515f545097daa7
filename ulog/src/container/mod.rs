//! The ULog file: its framing, its formats, and which topic each record belongs to.

mod data;
mod definitions;
mod formats;
mod frames;
mod items;
mod metadata;

pub use data::{Data, Record, Topic};
pub use definitions::Header;
pub use formats::Formats;
pub use frames::Frames;
pub use items::{Instance, Item, RawRecord};
pub use metadata::Metadata;
