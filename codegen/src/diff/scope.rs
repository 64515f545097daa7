//! The two sides of a comparison, and which of their parts are compared.

use crate::model::{Message, Model};
use crate::resolve::BridgeInput;

/// The earlier definitions, or the later ones.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub model: &'a Model,
    /// The files from which this side's topics and services were read.
    pub bridge_input: &'a BridgeInput,
    /// Whether the bridged topics come from a `dds_topics.yaml` that could be read.
    pub has_list: bool,
}

/// The parts of the two sides that are compared.
pub struct Scope {
    /// If set, only the messages with these names are compared, each with all its versions.
    pub families: Option<Vec<String>>,
    /// Whether two folders are compared, so that a file which is absent has been removed.
    pub compares_folders: bool,
    pub has_services: bool,
    pub has_topics: bool,
}

impl Scope {
    pub fn holds(&self, message: &Message) -> bool {
        self.families.as_ref().is_none_or(|families| families.contains(&message.family))
    }
}
