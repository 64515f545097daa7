//! The definitions whose names and meanings an export takes.

use std::collections::HashSet;

use uorbgen_ulog::ChangeKind;
use uorbgen_ulog::internals::{FirmwareEstimate, Format, Instance, Translator};

use super::descriptors::{Descriptors, default_bytes};
use crate::load::load;
use crate::log_match::TopicIndex;
use crate::model::Model;
use crate::{Error, Generator};

pub struct Definitions {
    model: Model,
    topic_index: TopicIndex,
    descriptors: Descriptors,
}

/// How the records of a topic become one of the definitions' messages.
pub struct Mapping {
    /// The name of the message.
    pub name: &'static str,
    pub translator: Translator,
}

impl Mapping {
    /// Returns whether the message would take nothing but timestamps from a topic that has more.
    pub fn drops_all_data(&self, log: &Format) -> bool {
        let is_data = |name: &str| !name.starts_with("timestamp");
        let changes = self.translator.changes.iter();
        let dropped = changes.filter(|change| change.kind == ChangeKind::Dropped);
        let dropped: HashSet<_> = dropped.map(|change| &change.field).collect();
        let mut data = log.fields.iter().filter(|field| is_data(&field.name)).peekable();
        data.peek().is_some() && data.all(|field| dropped.contains(&field.name))
    }
}

impl Definitions {
    /// Loads the definitions. Their warnings do not concern the log, so only `check` shows them.
    pub fn load(generator: &Generator) -> Result<Self, Error> {
        let model = load(&generator.sources)?.accept()?.model;
        Ok(Self { topic_index: TopicIndex::of(&model), model, descriptors: Descriptors::default() })
    }

    /// Returns the mapping into the message that has the topic, or `None` if no message has it.
    pub fn mapping_for(
        &mut self,
        instance: &Instance,
        firmware: FirmwareEstimate,
    ) -> Option<Mapping> {
        let message = &self.model[self.topic_index.find(&instance.topic)?];
        let descriptor = self.descriptors.message(&self.model, message);
        let default = default_bytes(&self.model, message);
        let translator = Translator::new(&instance.format, firmware, descriptor, default);
        Some(Mapping { name: descriptor.name, translator })
    }
}
