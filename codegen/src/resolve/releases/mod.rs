//! Holds what the preset knows of each PX4 release, and recognises the release of the definitions.

mod recognition;
mod table;

pub use recognition::recognize;
pub use table::{PresetTopic, ReleaseTable};
