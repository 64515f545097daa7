//! Reads the ULog file: its framing, its formats, and which topic each record belongs to.
//!
//! - A *frame* is any record of the file: a size, a letter for its *kind*, and a *body*.
//! - The *definitions* section opens the log. It has the *formats*, which list each topic's fields.
//! - The *data* section follows. A subscription record *announces* an instance of a topic and gives
//!   it an id. The body of a data record is that id and the *payload*.
//! - *Metadata* is every record that belongs to no topic, such as a parameter or a text message.
//! - A *part* is a stretch of the file. Data that is appended after a crash starts a new part.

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
