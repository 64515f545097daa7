//! Which message a logged topic belongs to.

use std::collections::HashMap;

use crate::model::{MessageId, Model};

/// Earlier versions do not count: a firmware logs only its current ones.
pub struct TopicIndex {
    by_topic: HashMap<String, MessageId>,
    /// Up to 1.13, px4_msgs lacks `# TOPICS`, and `ActuatorControls0` is for `actuator_controls_0`.
    without_underscores: HashMap<String, MessageId>,
}

impl TopicIndex {
    pub fn of(model: &Model) -> Self {
        let current = model.messages().filter(|message| !message.is_historic);
        let topics = current
            .flat_map(|message| message.topics.iter().map(|topic| (&topic.name, message.id)));
        Self {
            by_topic: topics.clone().map(|(name, id)| (name.clone(), id)).collect(),
            without_underscores: topics.map(|(name, id)| (name.replace('_', ""), id)).collect(),
        }
    }

    pub fn find(&self, topic: &str) -> Option<MessageId> {
        let loosely = || self.without_underscores.get(&topic.replace('_', ""));
        self.by_topic.get(topic).or_else(loosely).copied()
    }
}
