//! What the preset knows of each release of PX4, and telling the release from the definitions.

mod recognition;
mod table;

pub use recognition::recognize;
pub use table::{PresetTopic, ReleaseTable};
