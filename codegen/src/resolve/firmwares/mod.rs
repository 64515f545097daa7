//! Matches the topics and services of other firmwares with ours, and plans their translation.
//!
//! Another *firmware* is a named set of definitions, such as an earlier PX4 release. Its messages
//! are resolved separately and then *adopted* into our model. A *form* is its version of one of our
//! messages, with the translation. An *offer* says what it has on one of our topics: the same
//! message, another form, nothing, or a message that cannot be translated safely.

mod chain;
mod changes;
mod errors;
mod forms;
mod known;
mod logged;
mod offers;
pub mod unmatched;

use std::collections::{HashMap, HashSet};

use errors::DefinitionErrors;
use forms::{FirmwareInfo, Forms};
use offers::{BridgeMatcher, FirmwareBridge};

use super::releases::{ReleaseTable, recognize};
use super::selection::Selection;
use super::steps::FirmwarePlanner;
use crate::Diagnostics;
use crate::common::CollectVec;
use crate::model::{Firmwares, Model, Offer, Service, ServiceForm, TopicOffers};
use crate::rules::Rules;

/// The definitions of another firmware, resolved on their own.
pub struct OtherFirmware {
    pub name: String,
    pub model: Model,
    /// The firmware's diagnostics. They do not stop the build, but explain why a topic is left out.
    pub diagnostics: Diagnostics,
}

pub fn with_firmwares(
    mut model: Model,
    others: Vec<OtherFirmware>,
    rules: &Rules,
    selection: &Selection,
    diagnostics: &mut Diagnostics,
) -> Model {
    if others.is_empty() {
        return model;
    }
    let table = ReleaseTable::read(diagnostics);
    let models = [&model].into_iter().chain(others.iter().map(|other| &other.model)).collect_vec();
    let known = known::topics(&models, selection);
    let names = others.iter().map(|other| other.name.clone()).collect_vec();
    let info = |model, diagnostics| FirmwareInfo {
        release: recognize(model, &table),
        errors: DefinitionErrors::among(diagnostics),
    };
    let none = Diagnostics::default();
    let theirs = others
        .iter()
        .map(|other| (Some(other.name.clone()), info(&other.model, &other.diagnostics)));
    let infos: HashMap<_, _> = theirs.chain([(None, info(&model, &none))]).collect();
    let merge_firmware = |OtherFirmware { name, model: other, .. }| FirmwareBridge {
        bridge: model.merge_firmware(&name, other),
        name,
    };
    let bridges = others.into_iter().map(merge_firmware).collect_vec();
    unmatched::report(&model, &names, rules, diagnostics);

    let planner = FirmwarePlanner::new(&model);
    let mut forms = Forms::new(&model, &planner, rules, &table, &infos);
    let mut matcher = BridgeMatcher { model: &model, forms: &mut forms, diagnostics };
    let topics = topics(&mut matcher, &bridges, selection);
    let services = services(&mut matcher, &bridges, selection);
    let logged = logged::forms(&model, &forms, selection);
    let Forms { steps, cases, .. } = forms;
    model.firmwares = Firmwares { names, steps, cases, topics, services, known, logged };
    model
}

fn topics(
    matcher: &mut BridgeMatcher<'_, '_>,
    others: &[FirmwareBridge],
    selection: &Selection,
) -> Vec<TopicOffers> {
    let bridge = &matcher.model.bridge;
    let bridged = bridge.topics.iter().map(|topic| (topic, true));
    let all = bridged.chain(bridge.deprecated.iter().map(|topic| (topic, false)));
    // The instances of a topic share its forms.
    let mut paths = HashSet::new();
    let selected = all.filter(|(topic, _)| {
        selection.contains(&topic.message) && paths.insert((&topic.path, topic.direction))
    });
    let topics = selected.map(|(topic, is_ours)| TopicOffers {
        message: topic.message,
        direction: topic.direction,
        path: topic.path.clone(),
        is_ours,
        offers: others.iter().map(|firmware| matcher.topic(topic, firmware)).collect_vec(),
    });
    topics.collect_vec()
}

fn services(
    matcher: &mut BridgeMatcher<'_, '_>,
    others: &[FirmwareBridge],
    selection: &Selection,
) -> Vec<Vec<Offer<ServiceForm>>> {
    let is_selected = |service: &&Service| service.is_among(selection);
    let services = matcher.model.bridge.services.iter().filter(is_selected).map(|service| {
        others.iter().map(|firmware| matcher.service(service, firmware)).collect_vec()
    });
    services.collect_vec()
}
