//! Writes the index, which lists all messages.

use super::links::message_link;
use super::markdown::{Page, text};
use super::options::DocsOptions;
use super::{firmwares, notes, topics};
use crate::common::CollectVec;
use crate::model::{Message, Model};

/// A part of the index, and of the sidebar.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Versioned,
    Historic,
    Unversioned,
}

impl Group {
    fn of(message: &Message) -> Self {
        match message.version {
            Some(_) if message.is_historic => Self::Historic,
            Some(_) => Self::Versioned,
            None => Self::Unversioned,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Versioned => "Versioned Messages",
            Self::Historic => "Historic Versions",
            Self::Unversioned => "Unversioned Messages",
        }
    }

    fn introduction(self) -> &'static str {
        match self {
            Self::Versioned => "The current version of each message that has one.",
            Self::Historic => "Earlier versions, which older firmware speaks.",
            Self::Unversioned => "These can change with any release.",
        }
    }
}

/// Returns each group that has messages, together with those messages.
pub fn groups(model: &Model) -> impl Iterator<Item = (Group, Vec<&Message>)> {
    let fill = |group| {
        (group, model.messages().filter(|message| Group::of(message) == group).collect_vec())
    };
    let all: [(_, Vec<_>); 3] = [Group::Versioned, Group::Historic, Group::Unversioned].map(fill);
    all.into_iter().filter(|(_, messages)| !messages.is_empty())
}

pub fn page(model: &Model, options: &DocsOptions) -> String {
    let mut page = Page(options.head());
    page.block("# uORB Message Reference");
    let has_topics_page = topics::have_page(model, options);
    if topics::are_any(model) {
        let target =
            if has_topics_page { topics::FILE.to_owned() } else { format!("#{}", topics::ANCHOR) };
        page.block(&format!(
            "[{}]({target}) lists what a ROS 2 program can read and write.",
            topics::TITLE
        ));
    }
    if !model.firmwares.names.is_empty() {
        page.block(&format!(
            "[{}]({}) says what each other firmware has.",
            firmwares::TITLE,
            firmwares::FILE
        ));
    }
    for (group, messages) in groups(model) {
        page.block(&format!("## {}", group.title()));
        page.block(group.introduction());
        page.block(&messages.into_iter().map(item).collect_vec().join("\n"));
    }
    if topics::are_any(model) && !has_topics_page {
        topics::list(&mut page, model, 2);
    }
    notes::explanation(&mut page);
    page.0
}

fn item(message: &Message) -> String {
    let version =
        message.version.map(|version| format!(" (version {version})")).unwrap_or_default();
    let separator = if message.summary().is_empty() { "" } else { ": " };
    format!("- {}{version}{separator}{}", message_link(message), text(message.summary()))
}
