//! A checkout's `dds_topics.yaml`, read without our parser.

use std::fs;
use std::path::Path;

use crate::Result;

pub struct Entry {
    /// The name in uORB.
    pub topic: String,
    pub message: String,
    pub is_to_vehicle: bool,
}

/// PX4 writes each `type` on the line after its `topic`.
pub fn read(checkout: &Path) -> Result<Vec<Entry>> {
    let text = fs::read_to_string(checkout.join("src/modules/uxrce_dds_client/dds_topics.yaml"))?;
    let lines = text.lines().map(str::trim);
    let entries = lines.clone().zip(lines.skip(1)).filter_map(|(topic, message)| {
        let (direction, topic) = topic.strip_prefix("- topic: /fmu/")?.split_once('/')?;
        Some(Entry {
            topic: topic.to_owned(),
            message: message.strip_prefix("type: px4_msgs::msg::")?.to_owned(),
            is_to_vehicle: direction == "in",
        })
    });
    Ok(entries.collect())
}
