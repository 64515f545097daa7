//! Puts each message together from what the other passes have decided.

use std::collections::HashMap;

use super::bridge::format_role;
use super::commands::Protocol;
use super::declare::{Declarations, Declared};
use super::description::paragraphs;
use super::layout::MessageLayout;
use crate::common::CollectVec;
use crate::common::names::{self, Scope};
use crate::model::*;

/// What has been decided about one message.
pub struct Parts {
    /// The layout, or `None` if an error prevents one.
    pub layout: Option<MessageLayout>,
    pub meanings: Vec<Meaning>,
    pub protocol: Protocol,
    pub enums: Vec<Enum>,
}

impl Parts {
    /// Groups the results of the passes by message. Each list has one entry for each message.
    pub fn gather(
        layouts: Vec<Option<MessageLayout>>,
        meanings: Vec<Vec<Meaning>>,
        protocols: Vec<Protocol>,
        enums: Vec<Vec<Enum>>,
    ) -> Vec<Self> {
        let each = layouts.into_iter().zip(meanings).zip(protocols).zip(enums);
        each.map(|(((layout, meanings), protocol), enums)| Self {
            layout,
            meanings,
            protocol,
            enums,
        })
        .collect_vec()
    }
}

/// For each message, the messages that its generated code refers to: the nested messages, and the
/// owners of the enums that it uses.
pub struct Uses(pub Vec<Vec<MessageId>>);

pub fn uses(declarations: &Declarations<'_>, parts: &[Parts]) -> Uses {
    let of_one = |(message, parts): (&Declared<'_>, &Parts)| {
        let sets = parts.protocol.commands.iter();
        let params = sets.clone().flat_map(|set| &set.commands).flat_map(|command| &command.params);
        let meanings = parts.meanings.iter().chain(params.map(|param| &param.meaning));
        let enums =
            meanings.filter_map(|meaning| meaning.enumeration).chain(sets.map(|set| set.ids));
        message.nested().chain(enums.map(|id| id.owner)).collect_vec()
    };
    Uses(declarations.iter().zip(parts).map(of_one).collect_vec())
}

pub fn model(declarations: &Declarations<'_>, parts: Vec<Parts>, uses: &Uses) -> Model {
    let is_broken = find_broken(&parts, uses);
    let rust_names = names::rust_identifiers(declarations.names());
    let mut modules = Scope::default();
    let each = declarations.iter().zip(parts).zip(rust_names);
    let messages = each.map(|((declared, parts), rust_name)| {
        let module = modules.claim(&names::module_name(&declared.name));
        message(declared, parts, rust_name, module).filter(|_| !is_broken[declared.id.0])
    });
    Model::new(messages.collect_vec())
}

/// Returns, for each message, whether it or a message that it uses has no layout.
fn find_broken(parts: &[Parts], uses: &Uses) -> Vec<bool> {
    let mut users = vec![Vec::new(); parts.len()];
    for (user, used) in uses.0.iter().enumerate() {
        used.iter().for_each(|id| users[id.0].push(user));
    }
    let mut is_broken = vec![false; parts.len()];
    let mut pending = (0..parts.len()).filter(|&at| parts[at].layout.is_none()).collect_vec();
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut is_broken[index], true) {
            pending.extend(&users[index]);
        }
    }
    is_broken
}

fn message(
    declared: &Declared<'_>,
    Parts { layout, meanings, protocol: Protocol { commands, ack }, enums }: Parts,
    rust_name: String,
    module: String,
) -> Option<Message> {
    let MessageLayout { layout, offsets } = layout?;
    // A command's `|param|` list is documented on its params, so the list is cut from the text of
    // the command's constant and variant.
    let all_commands = commands.iter().flat_map(|set| &set.commands);
    let summaries: HashMap<_, _> =
        all_commands.map(|command| (command.constant.as_str(), command.text.as_str())).collect();
    let renumbered = enums
        .iter()
        .flat_map(|enumeration| enumeration.members.iter())
        .filter(|member| member.correction.is_some());
    let corrections: HashMap<_, _> =
        renumbered.map(|member| (&member.name, &member.text)).collect();
    let text_of = |name: &str, text: &str| summaries.get(name).unwrap_or(&text).to_string();
    let constants = declared.constants.iter().map(|constant| {
        let text = corrections.get(&constant.name).copied().unwrap_or(&constant.text);
        Constant { text: text_of(&constant.name, text), ..constant.clone() }
    });
    let constants = constants.collect();
    let with_summaries = |enumeration: Enum| match summaries.is_empty() {
        true => enumeration,
        false => enumeration.with_texts(|member| text_of(&member.name, &member.text)),
    };
    let queue = declared.constants.named(QUEUE_CONSTANT);
    let fields = fields(declared, meanings, offsets, commands.as_ref())?;
    Some(Message {
        id: declared.id,
        name: declared.name.clone(),
        firmware: None,
        family: declared.family.clone(),
        version: declared.version,
        is_historic: declared.name != declared.family,
        versions: declared.versions.clone(),
        file: declared.file.clone(),
        rust_name,
        module,
        description: paragraphs(&declared.definition.description),
        topics: declared.topics.clone(),
        queue_length: queue.map_or(1, |constant| constant.value.to_f64() as u32),
        format_role: format_role(&fields, &constants),
        fields,
        constants,
        enums: enums.into_iter().map(with_summaries).collect_vec(),
        commands,
        ack,
        layout,
    })
}

fn fields(
    declared: &Declared<'_>,
    meanings: Vec<Meaning>,
    offsets: Vec<usize>,
    commands: Option<&CommandSet>,
) -> Option<NamedList<Field>> {
    let rust_names = names::rust_identifiers(declared.fields.names());
    let mut methods = None;
    let each = declared.fields.iter().zip(rust_names).zip(meanings).zip(offsets);
    let fields = each.map(|(((field, rust_name), meaning), uorb_offset)| {
        let accessor = meaning.invalid.is_some().then(|| {
            let methods = methods.get_or_insert_with(|| {
                let decode = commands.map(|set| set.decode_method.as_str());
                Scope::of_message(declared.constant_identifiers().chain(decode))
            });
            let is_string = field.primitive() == Some(crate::common::primitive::Primitive::Char);
            let has_elements = field.array_length.is_some() && !is_string;
            let element = has_elements.then(|| methods.claim(&format!("{}_at", field.name)));
            Accessor { getter: methods.claim(field.name), element }
        });
        Some(Field {
            name: field.name.to_owned(),
            rust_name,
            span: declared.file.span_of(field.name),
            field_type: field.field_type?,
            type_name: field.type_name.to_owned(),
            array_length: field.array_length,
            uorb_offset,
            meaning,
            accessor,
        })
    });
    fields.collect()
}
