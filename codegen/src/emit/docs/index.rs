//! The list of all messages.

use super::DocsOptions;
use super::links::message_link;
use super::markdown::{Page, text};
use crate::model::{Message, Model};

pub fn page(model: &Model, options: &DocsOptions) -> String {
    let mut page = Page(options.head());
    page.block("# uORB Message Reference");
    let (versioned, unversioned): (Vec<_>, Vec<_>) =
        model.messages().partition(|message| message.version.is_some());
    let (historic, current): (Vec<_>, Vec<_>) =
        versioned.into_iter().partition(|message| message.is_historic);
    group(
        &mut page,
        "Versioned Messages",
        "The current version of each message that has one.",
        &current,
    );
    group(
        &mut page,
        "Historic Versions",
        "Earlier versions, which older firmware speaks.",
        &historic,
    );
    group(&mut page, "Unversioned Messages", "These can change with any release.", &unversioned);
    page.0
}

fn group(page: &mut Page, title: &str, introduction: &str, messages: &[&Message]) {
    if messages.is_empty() {
        return;
    }
    page.block(&format!("## {title}"));
    page.block(introduction);
    let items = messages.iter().map(|message| {
        let version =
            message.version.map(|version| format!(" (version {version})")).unwrap_or_default();
        let separator = if message.summary().is_empty() { "" } else { ": " };
        format!("- {}{version}{separator}{}", message_link(message), text(message.summary()))
    });
    page.block(&items.collect::<Vec<_>>().join("\n"));
}
