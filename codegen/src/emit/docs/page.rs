//! The page of one message: its facts, fields and commands.

use super::links::{self, Links};
use super::markdown::{Page, join, note, text};
use super::{DocsOptions, source, values, versions};
use crate::emit::{IGNORED_COMMAND, IGNORED_PARAM, bridged_as};
use crate::model::{Command, Direction, Field, ListSource, Meaning, Message, Model, Param, Usage};
use crate::ros;
use crate::text::code_list;

pub fn page(links: &Links<'_>, message: &Message, options: &DocsOptions) -> String {
    let mut page = Page(options.head());
    page.block(&format!("# {} (UORB message)", text(&message.name)));
    message.description.iter().for_each(|paragraph| page.block(&text(paragraph)));
    page.block(&format!(
        "**TOPICS:** {}",
        join(message.topics.iter().map(|topic| text(&topic.name)))
    ));
    page.block(&facts(links.model, message));
    page.block("## Fields");
    let fields = message.fields.iter().map(|field| field_row(links, message, field));
    page.table(["Name", "Type", "Unit [Frame]", "Range/Enum", "Description"], fields);
    if let Some(set) = &message.commands {
        page.block("## Commands");
        links.model[set.ids].note.iter().for_each(|own| page.block(&note(own)));
        set.commands.iter().for_each(|found| command(&mut page, links, message, found));
    }
    values::sections(&mut page, links, message, options.flavor);
    versions::section(&mut page, links.model, message);
    source::section(&mut page, message, options);
    page.0
}

fn facts(model: &Model, message: &Message) -> String {
    let layout = &message.layout;
    let whose =
        if model.bridge.source == ListSource::Preset { " on PX4's main branch" } else { "" };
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
            format!("- **ROS 2 type hash:** `{}`", ros::message_hash(model, message)),
            format!("- **DDS type:** `{}`", message.dds_type_name()),
        ]);
    lines.chain(topics).collect::<Vec<_>>().join("\n")
}

fn field_row(links: &Links<'_>, message: &Message, field: &Field) -> [String; 5] {
    let meaning = &field.meaning;
    let field_type = match field.nested() {
        Some(id) => format!("[`{}`]({})", field.type_text(), links::file_name(&links.model[id])),
        None => format!("`{}`", field.type_text()),
    };
    let invalid = meaning.invalid.iter().map(|invalid| {
        format!("(Invalid: {})", join([invalid.value.to_string(), text(&invalid.note)]))
    });
    let description =
        join([text(&meaning.text)].into_iter().chain(invalid).chain(remarks(meaning)));
    [
        text(&field.name),
        field_type,
        unit_cell(meaning),
        range_cell(links, message, meaning),
        description,
    ]
}

/// The default and the note.
fn remarks(meaning: &Meaning) -> impl Iterator<Item = String> {
    let default = meaning.default.map(|default| format!("(Default: {default})"));
    default.into_iter().chain(meaning.note.as_deref().map(note))
}

fn unit_cell(meaning: &Meaning) -> String {
    let frame = meaning.frame.iter().map(|frame| format!("\\[{}\\]", text(frame)));
    join(meaning.unit.iter().map(|unit| text(unit)).chain(frame))
}

fn range_cell(links: &Links<'_>, message: &Message, meaning: &Meaning) -> String {
    // No-break spaces keep a narrow column from splitting the range.
    let range =
        meaning.range.iter().map(|range| format!("[{}\u{a0}:\u{a0}{}]", range.min, range.max));
    join(range.chain(meaning.enumeration.map(|id| links.enum_link(message, id))))
}

fn command(page: &mut Page, links: &Links<'_>, message: &Message, command: &Command) {
    page.block(&format!("<a id=\"{}\"></a>", links::id(&command.constant)));
    page.block(&format!("### {} ({})", text(&command.constant), command.id));
    if !command.text.is_empty() {
        page.block(&text(&command.text));
    }
    if command.is_ignored {
        page.block(&format!("**{IGNORED_COMMAND}**"));
    }
    command.note.iter().for_each(|own| page.block(&note(own)));
    let rows = command.params.iter().enumerate().map(|(slot, param)| {
        [
            (slot + 1).to_string(),
            unit_cell(&param.meaning),
            range_cell(links, message, &param.meaning),
            param_cell(param, command.partners(slot)),
        ]
    });
    page.table(["Param", "Units", "Range/Enum", "Description"], rows);
}

fn param_cell<'a>(param: &Param, partners: impl Iterator<Item = &'a Param>) -> String {
    let description = match param.usage {
        Usage::Documented => join([format!("`{}`", param.name), text(&param.meaning.text)]),
        Usage::Unused if param.meaning.text.starts_with("Unused") => text(&param.meaning.text),
        Usage::Unused => format!("Unused: {}", text(&param.meaning.text)),
        Usage::Undocumented => "_Undocumented_".to_owned(),
    };
    let partners = code_list(partners.map(|other| &other.name));
    let duty = match (param.is_required, partners.as_str()) {
        (true, _) => "(Required)".to_owned(),
        (false, "") => String::new(),
        (false, _) => format!("(Only with {partners})"),
    };
    let ignored = param.is_ignored.then(|| format!("**{IGNORED_PARAM}**"));
    join([description, duty].into_iter().chain(ignored).chain(remarks(&param.meaning)))
}
