//! Writes the Enums and Constants sections of a page.

use std::collections::HashSet;

use super::links::{self, Links};
use super::markdown::{Page, join, text};
use super::options::Flavor;
use super::{enum_tables, notes};
use crate::common::CollectVec;
use crate::common::text::code_list;
use crate::emit::readable;
use crate::model::{Constant, Enum, EnumId, EnumKind, Member, Message};

const COLUMNS: [&str; 4] = ["Name", "Type", "Value", "Description"];

/// The ids on one page, which must be unique.
struct Anchors(HashSet<String>);

impl Anchors {
    /// Returns an anchor for `name`, or nothing if the page already has one.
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
    let ids = all.filter(|&id| !links.is_commands(id)).collect_vec();
    let commands = message.commands.iter().flat_map(|set| &set.commands);
    let mut shown: HashSet<_> = commands.map(|command| command.constant.as_str()).collect();
    let taken =
        ids.iter().map(|&id| links.enum_anchor(id)).chain(shown.iter().map(|name| links::id(name)));
    let mut anchors = Anchors(taken.collect());

    if !ids.is_empty() {
        page.block("## Enums");
    }
    for (&id, table_owner) in ids.iter().zip(enum_tables::table_owners(links.model, &ids)) {
        let definition = &links.model[id];
        heading(page, links, id, flavor, &mut anchors);
        if table_owner != id {
            page.block(&reference(links, definition, table_owner));
            continue;
        }
        members(page, message, definition, &mut anchors);
        shown.extend(definition.members.iter().map(|member| member.name.as_str()));
        shown.extend(
            definition.counters.iter().map(|&index| message.constants[index].name.as_str()),
        );
    }
    let others =
        message.constants.iter().filter(|constant| !shown.contains(&*constant.name)).collect_vec();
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
    // The same constants can make a second type, whose title must say how it differs.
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
    notes::block(page, definition.note.as_deref().map(text));
}

/// Returns the sentence that replaces an enum's table when `table_owner` lists its members.
fn reference(links: &Links<'_>, definition: &Enum, table_owner: EnumId) -> String {
    let table = links.enum_link(&links.model[table_owner.owner], table_owner);
    let names = links.model[table_owner].members.names();
    let lacking = code_list(names.filter(|name| definition.members.named(name).is_none()));
    let exceptions = if lacking.is_empty() { lacking } else { format!(", except {lacking}") };
    let reading = match definition.kind {
        EnumKind::Enum => "",
        EnumKind::Bits => {
            " Each value there is the position of a bit, so its mask is `1 << value`."
        }
        EnumKind::Masks => " Each value there is a mask.",
    };
    format!("The members are those of {table}{exceptions}.{reading}")
}

fn members(page: &mut Page, message: &Message, definition: &Enum, anchors: &mut Anchors) {
    let members = definition
        .members
        .iter()
        .map(|member| (member_row(message, definition, member, anchors), Some(member.value)));
    let mut rows = members.collect_vec();
    for &index in &definition.counters {
        let [name, value_type, value, description] =
            constant_row(&message.constants[index], anchors);
        let description = notes::cell(description, ["A counter, not a member.".to_owned()]);
        rows.push(([name, value_type, value, description], None));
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
    let bits = (0..64).filter(|bit| mask >> bit & 1 == 1).map(|bit| bit.to_string()).collect_vec();
    join([bits.join(", "), format!("(`{mask:#x}`)")]).replace(" (", "\u{a0}(")
}

fn member_row(
    message: &Message,
    definition: &Enum,
    member: &Member,
    anchors: &mut Anchors,
) -> [String; 4] {
    let (value_type, value, note) = match member.constant.map(|index| &message.constants[index]) {
        Some(constant) => (constant.primitive, readable(constant.value), member.correction.clone()),
        None => {
            let note = "The definition has no such constant.".to_owned();
            (definition.raw, member.value.to_string(), Some(note))
        }
    };
    let description = notes::cell(text(member.stated_text()), note);
    [anchors.name_cell(&member.name), format!("`{value_type}`"), value, description]
}

fn constant_row(constant: &Constant, anchors: &mut Anchors) -> [String; 4] {
    [
        anchors.name_cell(&constant.name),
        format!("`{}`", constant.primitive),
        readable(constant.value),
        text(&constant.text),
    ]
}
