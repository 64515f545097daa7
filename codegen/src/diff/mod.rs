//! What changed between two sets of definitions, what that breaks, and how to mend it.

mod advice;
mod findings;
mod messages;
mod report;
mod services;
mod topics;

pub use advice::{Overlay, Resolve};
pub use findings::{Impact, Place, Report, path_on_disk};
pub use report::{advice_text, json, markdown, markdown_errors, text};

use crate::model::{Message, Model};
use crate::resolve::BridgeInput;

/// The earlier definitions, or the later ones.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub model: &'a Model,
    /// The files that its topics and services are from.
    pub bridge_input: &'a BridgeInput,
    /// Whether its bridged topics are from a `dds_topics.yaml` that could be read.
    pub has_list: bool,
}

/// What is compared.
pub struct Scope {
    /// Just the messages of these names, each with all its versions.
    pub families: Option<Vec<String>>,
    /// Whether two folders are compared, so that a file which is absent has been removed.
    pub is_whole: bool,
    pub has_services: bool,
    pub has_topics: bool,
}

impl Scope {
    fn holds(&self, message: &Message) -> bool {
        self.families.as_ref().is_none_or(|families| families.contains(&message.family))
    }
}

pub fn compare(old: Side<'_>, new: Side<'_>, scope: &Scope, resolve: Resolve<'_>) -> Report {
    let mut sections = messages::compare(old.model, new.model, scope, resolve);
    if scope.has_services {
        sections.extend(services::compare(old, new, scope));
    }
    if scope.has_topics {
        sections.push(topics::compare(old, new, scope));
    }
    sections.retain(|section| !section.findings.is_empty());
    Report { sections }
}
