//! The Enums and Constants sections.

use std::collections::HashSet;

use super::Flavor;
use super::links::{self, Links};
use super::markdown::{Page, join, note, text};
use crate::model::{Constant, Enum, EnumId, Member, Message};

const COLUMNS: [&str; 4] = ["Name", "Type", "Value", "Description"];

/// The ids on one page, which must be unique.
struct Anchors(HashSet<String>);

impl Anchors {
    /// An anchor for `name`, unless the page has one.
    fn place(&mut self, name: &str) -> String {
        let id = links::id(name);
        if self.0.insert(id.clone()) { format!("<a id=\"{id}\"></a>") } else { String::new() }
    }

    fn name_cell(&mut self, name: &str) -> String {
        join([self.place(name), text(name)])
    }
}

pub fn sections(page: &mut Page, links: &Links<'_>, message: &Message, flavor: Flavor) {
    let all = (0..message.enums.len()).map(|index| EnumId { owner: message.id, index });
    let ids: Vec<_> = all.filter(|&id| !links.is_commands(id)).collect();
    let commands = message.commands.iter().flat_map(|set| &set.commands);
    let mut shown: HashSet<_> = commands.map(|command| command.constant.as_str()).collect();
    let taken =
        ids.iter().map(|&id| links.enum_anchor(id)).chain(shown.iter().map(|name| links::id(name)));
    let mut anchors = Anchors(taken.collect());

    if !ids.is_empty() {
        page.block("## Enums");
    }
    for id in ids {
        let definition = &links.model[id];
        heading(page, links, id, flavor, &mut anchors);
        members(page, message, definition, &mut anchors);
        shown.extend(definition.members.iter().map(|member| member.name.as_str()));
        shown.extend(
            definition.counters.iter().map(|&index| message.constants[index].name.as_str()),
        );
    }
    let others: Vec<_> =
        message.constants.iter().filter(|constant| !shown.contains(&*constant.name)).collect();
    if !others.is_empty() {
        page.block("## Constants");
        page.table(
            COLUMNS,
            others.into_iter().map(|constant| constant_row(constant, &mut anchors)),
        );
    }
}

fn heading(page: &mut Page, links: &Links<'_>, id: EnumId, flavor: Flavor, anchors: &mut Anchors) {
    let definition = &links.model[id];
    let (mut title, anchor) = (text(&definition.prefixes.join(", ")), links.enum_anchor(id));
    // The same constants can make a second type, of another kind or width.
    if anchor != links::id(&definition.prefixes[0]) {
        let kind = if definition.kind.is_flags() { " flags" } else { "" };
        title += &format!(" as `{}`{kind}", definition.raw);
    }
    page.block(&match flavor {
        Flavor::Vitepress => format!("### {title} {{#{anchor}}}"),
        Flavor::Github => format!("<a id=\"{anchor}\"></a>\n\n### {title}"),
    });
    let other_anchors = definition.prefixes[1..].iter().map(|prefix| anchors.place(prefix));
    let kind = definition.kind.is_flags().then(|| "A set of flags, which combine.".to_owned());
    let introduction = join(other_anchors.chain(kind).chain(links.used_by(id)));
    if !introduction.is_empty() {
        page.block(&introduction);
    }
    definition.note.iter().for_each(|own| page.block(&note(own)));
}

fn members(page: &mut Page, message: &Message, definition: &Enum, anchors: &mut Anchors) {
    let members = definition
        .members
        .iter()
        .map(|member| (member_row(message, definition, member, anchors), Some(member.value)));
    let mut rows: Vec<_> = members.collect();
    for &index in &definition.counters {
        let [name, value_type, value, description] =
            constant_row(&message.constants[index], anchors);
        rows.push((
            [name, value_type, value, join([description, "(A counter, not a member.)".to_owned()])],
            None,
        ));
    }
    if !definition.kind.is_flags() {
        return page.table(COLUMNS, rows.into_iter().map(|(cells, _)| cells));
    }
    let rows = rows.into_iter().map(|([name, value_type, value, description], mask)| {
        [name, value_type, value, mask.map(bits_cell).unwrap_or_default(), description]
    });
    page.table(["Name", "Type", "Value", "Bit", "Description"], rows);
}

fn bits_cell(mask: i128) -> String {
    let bits: Vec<_> =
        (0..64).filter(|bit| mask >> bit & 1 == 1).map(|bit| bit.to_string()).collect();
    join([bits.join(", "), format!("(`{mask:#x}`)")]).replace(" (", "\u{a0}(")
}

fn member_row(
    message: &Message,
    definition: &Enum,
    member: &Member,
    anchors: &mut Anchors,
) -> [String; 4] {
    match member.constant {
        Some(index) => constant_row(&message.constants[index], anchors),
        None => {
            let description = "From a rule; the definition has no such constant.".to_owned();
            [
                anchors.name_cell(&member.name),
                format!("`{}`", definition.raw),
                member.value.to_string(),
                description,
            ]
        }
    }
}

fn constant_row(constant: &Constant, anchors: &mut Anchors) -> [String; 4] {
    [
        anchors.name_cell(&constant.name),
        format!("`{}`", constant.primitive),
        constant.value.to_string(),
        text(&constant.text),
    ]
}
