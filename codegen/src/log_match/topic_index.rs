//! Finds the message that a logged topic belongs to.

use std::collections::HashMap;

use crate::model::{MessageId, Model};

/// The messages by topic. Earlier versions are left out, because a firmware never logs them.
pub struct TopicIndex {
    by_topic: HashMap<String, MessageId>,
    /// The fallback for px4_msgs up to 1.13, which has no `# TOPICS` lines. There the message of
    /// `actuator_controls_0` is `ActuatorControls0`, whose derived topic lacks an underscore.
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
