//! What crosses the bridges: the listed topics, the services, and the messages of the firmware check.

mod format_role;
mod services;
mod topics;

use std::collections::{HashMap, HashSet};

pub use format_role::format_role;

use crate::Diagnostics;
use crate::bridge_file::Entry;
use crate::input::ServiceFile;
use crate::model::{Bridge, ListSource, Message, Model};

#[derive(Default)]
pub struct Bridging {
    pub listing: Listing,
    pub services: Vec<ServiceFile>,
}

#[derive(Default)]
pub struct Listing {
    pub entries: Vec<Entry>,
    pub source: ListSource,
}

type ByName<'a> = HashMap<&'a str, &'a Message>;

/// `found` names the definitions that exist, though an error may have kept them out of the model.
pub fn with_bridge(
    model: Model,
    bridging: &Bridging,
    found: &HashSet<String>,
    diagnostics: &mut Diagnostics,
) -> Model {
    let messages: ByName<'_> = model.messages().map(|own| (own.name.as_str(), own)).collect();
    let mut misfits = Diagnostics::default();
    let topics = topics::all(&bridging.listing.entries, &messages, found, &mut misfits);
    let source = bridging.listing.source;
    if source == ListSource::Firmware {
        diagnostics.absorb(misfits);
    }
    let services = services::all(&bridging.services, &model, &messages, diagnostics);
    model.with_bridge(Bridge { topics, source, services })
}
