//! Writes the page that shows which topics each firmware has.

use super::links::message_link;
use super::markdown::{Page, text};
use super::options::DocsOptions;
use crate::common::CollectVec;
use crate::model::{Form, Model, OWN_FIRMWARE, Offer};

/// The hyphens keep this name from clashing with the page of a message.
pub const FILE: &str = "topics-by-firmware.md";
pub const TITLE: &str = "Topics by Firmware";

pub fn page(model: &Model, options: &DocsOptions) -> String {
    let firmwares = &model.firmwares;
    let mut page = Page(options.head());
    page.block(&format!("# {TITLE}"));
    page.block(
        "A program uses the messages of this reference with each of these firmwares. A topic is the \
         *same* where its bytes and their meanings are ours, though its name may have another version. \
         A field that a firmware *lacks* is read as NaN or as its default, and must be so in what is sent.",
    );
    let topics = firmwares.topics.iter().map(|topic| {
        let ours = if topic.is_ours { "same" } else { "absent" };
        let start =
            [format!("`/{}`", topic.path), message_link(&model[topic.message]), ours.to_owned()];
        start
            .into_iter()
            .chain(topic.offers.iter().map(|offer| cell(offer, |form| vec![form])))
            .collect_vec()
    });
    let services =
        model.bridge.services.iter().zip(&firmwares.services).map(|(service, offers)| {
            let start = [format!("`/{}`", service.path), "a service".to_owned(), "same".to_owned()];
            let cells =
                offers.iter().map(|offer| cell(offer, |form| vec![&form.request, &form.response]));
            start.into_iter().chain(cells).collect_vec()
        });
    let names = firmwares.names.iter().map(|name| text(name)).collect_vec();
    let header = ["Topic", "Message", OWN_FIRMWARE]
        .into_iter()
        .chain(names.iter().map(String::as_str))
        .collect_vec();
    page.wide_table(&header, topics.chain(services));
    page.0
}

fn cell<F>(offer: &Offer<F>, forms: impl Fn(&F) -> Vec<&Form>) -> String {
    let forms = match offer {
        Offer::Same => Vec::new(),
        Offer::Other(form) => forms(form),
        Offer::Absent => return "absent".to_owned(),
        Offer::LeftOut(reason) => return format!("left out: {}", text(reason)),
    };
    let missing =
        forms.iter().flat_map(|form| &form.missing_fields).map(|name| text(name)).collect_vec();
    match (forms.iter().all(|form| form.is_verbatim), missing.is_empty()) {
        (true, _) => "same".to_owned(),
        (false, true) => "translated".to_owned(),
        (false, false) => format!("translated; lacks {}", missing.join(", ")),
    }
}
