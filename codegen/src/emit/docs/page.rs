//! The page of one message: its facts and fields, and the order of its sections.

use super::links::{self, Dependence, Links};
use super::markdown::{Page, join, text};
use super::meaning::{range_cell, remarks, unit_cell};
use super::{DocsOptions, commands, source, values, versions};
use crate::emit::bridged_as;
use crate::model::{Direction, Field, Message};
use crate::ros::TypeHashes;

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
    page.block(&facts(links, hashes, message));
    page.block("## Fields");
    let fields = message.fields.iter().map(|field| field_row(links, message, field));
    page.table(["Name", "Type", "Unit [Frame]", "Range/Enum", "Description"], fields);
    commands::section(&mut page, links, message);
    values::sections(&mut page, links, message, options.flavor);
    versions::section(&mut page, links.model, message);
    source::section(&mut page, message, options);
    page.0
}

fn facts(links: &Links<'_>, hashes: &TypeHashes<'_>, message: &Message) -> String {
    let (model, layout) = (links.model, &message.layout);
    let whose = model.bridge.source.release().map(|release| format!(" on {release}"));
    let whose = whose.unwrap_or_default();
    let topics = model.bridged(message).map(|topic| {
        let way = if topic.direction == Direction::Out { "from" } else { "to" };
        format!("- **Bridged {way} the vehicle{whose}:** {}", bridged_as(topic, message))
    });
    let lines =
        message.version.map(|version| format!("- **Version:** {version}")).into_iter().chain([
            format!(
                "- **Size:** {} bytes in uORB, {} in a log, {} in CDR without its header",
                layout.uorb_size,
                layout.uorb_size_no_padding,
                layout.cdr.alone()
            ),
            format!("- **Hash:** {0} (`{0:#010x}`)", layout.hash),
            format!("- **ROS 2 type hash:** `{}`", hashes.of_message(message)),
            format!("- **DDS type:** `{}`", message.dds_type_name()),
        ]);
    let dependents = [("Held by", Dependence::Nesting), ("Enums used by", Dependence::Enums)].map(
        |(label, how)| links.dependents(message, how).map(|list| format!("- **{label}:** {list}")),
    );
    lines.chain(topics).chain(dependents.into_iter().flatten()).collect::<Vec<_>>().join("\n")
}

fn field_row(links: &Links<'_>, message: &Message, field: &Field) -> [String; 5] {
    let meaning = &field.meaning;
    let field_type = match field.nested() {
        Some(id) => format!("[`{}`]({})", field.type_text(), links::file_name(&links.model[id])),
        None => format!("`{}`", field.type_text()),
    };
    let description = join([text(&meaning.text)].into_iter().chain(remarks(meaning)));
    [
        text(&field.name),
        field_type,
        unit_cell(meaning),
        range_cell(links, message, meaning),
        description,
    ]
}
