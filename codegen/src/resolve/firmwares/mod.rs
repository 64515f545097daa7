//! Other firmwares: which of their topics are ours, and how each is translated.

mod chain;
mod changes;
mod faults;
mod forms;
mod known;
mod logged;
mod offers;
mod unmatched;

use std::collections::{HashMap, HashSet};

use faults::Faults;
use forms::{Background, Forms};
use offers::{Adopted, Offerer};

use super::releases::{ReleaseTable, recognize};
use super::selection::Selection;
use super::steps::FirmwarePlanner;
use crate::Diagnostics;
use crate::model::{Firmwares, Model, Offer, Service, ServiceForm, TopicOffers};
use crate::rules::Rules;

/// The definitions of another firmware, resolved on their own.
pub struct OtherFirmware {
    pub name: String,
    pub model: Model,
    /// They stop no build, and explain a topic that is left out.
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
    let models: Vec<_> = [&model].into_iter().chain(others.iter().map(|own| &own.model)).collect();
    let known = known::topics(&models, selection);
    let names: Vec<_> = others.iter().map(|own| own.name.clone()).collect();
    let background = |model, diagnostics| Background {
        release: recognize(model, &table),
        faults: Faults::among(diagnostics),
    };
    let none = Diagnostics::default();
    let theirs =
        others.iter().map(|own| (Some(own.name.clone()), background(&own.model, &own.diagnostics)));
    let backgrounds: HashMap<_, _> = theirs.chain([(None, background(&model, &none))]).collect();
    let adopt = |OtherFirmware { name, model: other, .. }| Adopted {
        bridge: model.adopt(&name, other),
        name,
    };
    let adopted: Vec<_> = others.into_iter().map(adopt).collect();
    unmatched::report(&model, &names, rules, diagnostics);

    let planner = FirmwarePlanner::new(&model);
    let mut forms = Forms::new(&model, &planner, rules, &table, &backgrounds);
    let mut offerer = Offerer { model: &model, forms: &mut forms, diagnostics };
    let topics = topics(&mut offerer, &adopted, selection);
    let services = services(&mut offerer, &adopted, selection);
    let logged = logged::forms(&model, &forms, selection);
    let Forms { steps, cases, .. } = forms;
    model.firmwares = Firmwares { names, steps, cases, topics, services, known, logged };
    model
}

fn topics(
    offerer: &mut Offerer<'_, '_>,
    others: &[Adopted],
    selection: &Selection,
) -> Vec<TopicOffers> {
    let bridge = &offerer.model.bridge;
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
        offers: others.iter().map(|firmware| offerer.topic(topic, firmware)).collect(),
    });
    topics.collect()
}

fn services(
    offerer: &mut Offerer<'_, '_>,
    others: &[Adopted],
    selection: &Selection,
) -> Vec<Vec<Offer<ServiceForm>>> {
    let is_selected = |service: &&Service| service.is_among(selection);
    let services =
        offerer.model.bridge.services.iter().filter(is_selected).map(|service| {
            others.iter().map(|firmware| offerer.service(service, firmware)).collect()
        });
    services.collect()
}
