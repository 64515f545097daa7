//! Writes the page of one message: its facts and fields, and then the other sections in order.

use super::links::{self, DependencyKind, Links};
use super::markdown::{Page, folded, join, text};
use super::meaning::{description_cell, range_cell, unit_cell};
use super::options::DocsOptions;
use super::{commands, source, topics, values, versions};
use crate::common::CollectVec;
use crate::model::type_hashes::TypeHashes;
use crate::model::{Field, Message, Model};

pub fn page(
    links: &Links<'_>,
    hashes: &TypeHashes<'_>,
    message: &Message,
    options: &DocsOptions,
) -> String {
    let mut page = Page(options.head());
    page.block(&format!("# {} (UORB message)", text(&message.name)));
    message.description.iter().for_each(|paragraph| page.block(&text(paragraph)));
    page.block(&format!(
        "**TOPICS:** {}",
        join(message.topics.iter().map(|topic| text(&topic.name)))
    ));
    let facts = facts(links, message);
    if !facts.is_empty() {
        page.block(&facts.join("\n"));
    }
    let wire_facts = wire_facts(links.model, hashes, message).join("\n");
    page.block(&folded("Sizes, hashes and DDS names", &wire_facts, options.flavor));
    page.block("## Fields");
    let fields = message.fields.iter().map(|field| field_row(links, message, field));
    page.table(["Name", "Type", "Unit [Frame]", "Range/Enum", "Description"], fields);
    commands::section(&mut page, links, message);
    values::sections(&mut page, links, message, options.flavor);
    versions::section(&mut page, links.model, message);
    source::section(&mut page, message, options);
    page.0
}

/// Returns the items of the list at the top of the page.
fn facts(links: &Links<'_>, message: &Message) -> Vec<String> {
    let version = message.version.map(|version| {
        let newest =
            links.model.versions_of(message).pop().filter(|newest| newest.id != message.id);
        let pointer =
            newest.map(|newest| format!(" (the newest is {})", links::message_link(newest)));
        format!("- **Version:** {version}{}", pointer.unwrap_or_default())
    });
    let dependents =
        [("Held by", DependencyKind::Nesting), ("Enums used by", DependencyKind::Enums)].map(
            |(label, how)| {
                links.dependents(message, how).map(|list| format!("- **{label}:** {list}"))
            },
        );
    let topics = topics::ros_names(links.model, message);
    version.into_iter().chain(topics).chain(dependents.into_iter().flatten()).collect_vec()
}

/// Returns the sizes, hashes and DDS names, which are folded away because few readers need them.
fn wire_facts(model: &Model, hashes: &TypeHashes<'_>, message: &Message) -> Vec<String> {
    let layout = &message.layout;
    let lines = [
        format!(
            "- **Size:** {} bytes in uORB, {} in a log, {} in CDR without its header",
            layout.uorb_size,
            layout.uorb_size_no_padding,
            layout.cdr.alone()
        ),
        format!("- **Hash:** {0} (`{0:#010x}`)", layout.hash),
        format!("- **ROS 2 type hash:** `{}`", hashes.of_message(message)),
        format!("- **DDS type:** `{}`", message.dds_type_name()),
    ];
    lines.into_iter().chain(topics::dds_names(model, message)).collect_vec()
}

fn field_row(links: &Links<'_>, message: &Message, field: &Field) -> [String; 5] {
    let meaning = &field.meaning;
    let field_type = match field.nested() {
        Some(id) => format!("[`{}`]({})", field.type_text(), links::file_name(&links.model[id])),
        None => format!("`{}`", field.type_text()),
    };
    let anchor = links::field_id(field);
    [
        format!("<a id=\"{anchor}\"></a>[{}](#{anchor})", text(&field.name)),
        field_type,
        unit_cell(meaning),
        range_cell(links, message, meaning),
        description_cell(text(meaning.stated_text()), meaning, None),
    ]
}
