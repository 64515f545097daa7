//! Merges another firmware's messages into our model, so that steps can lead to and from them.

use super::{Bridge, EnumId, FieldType, Message, MessageId, Model, ParamType};

impl Model {
    /// Appends the messages of `other` with new ids, and returns its bridge with those ids.
    pub fn merge_firmware(&mut self, firmware: &str, other: Self) -> Bridge {
        let offset = self.messages.len();
        let renumbered =
            other.messages.into_iter().map(|message| Some(renumbered(message?, firmware, offset)));
        self.messages.extend(renumbered);
        let mut bridge = other.bridge;
        let parts = bridge
            .services
            .iter_mut()
            .flat_map(|service| [&mut service.request, &mut service.response]);
        let of_services = parts.flat_map(|part| &mut part.fields).map(|field| &mut field.message);
        let of_topics = bridge.topics.iter_mut().map(|topic| &mut topic.message);
        of_topics.chain(of_services).for_each(|id| id.0 += offset);
        Bridge {
            topics: bridge.topics,
            services: bridge.services,
            broken_messages: bridge.broken_messages,
            ..Bridge::default()
        }
    }
}

fn renumbered(message: Message, firmware: &str, offset: usize) -> Message {
    let shift_enum = |id: &mut EnumId| id.owner.0 += offset;
    let fields = message.fields.into_iter().map(|mut field| {
        if let FieldType::Message(nested) = &mut field.field_type {
            nested.0 += offset;
        }
        field.meaning.enumeration.iter_mut().for_each(shift_enum);
        field
    });
    let mut commands = message.commands;
    if let Some(set) = &mut commands {
        shift_enum(&mut set.ids);
        for param in set.commands.iter_mut().flat_map(|command| &mut command.params) {
            param.meaning.enumeration.iter_mut().for_each(shift_enum);
            if let ParamType::Enum(id) = &mut param.param_type {
                shift_enum(id);
            }
        }
    }
    let id = MessageId(message.id.0 + offset);
    Message {
        id,
        // A warning names both ends of a step, so their message needs a name that differs from
        // ours.
        name: format!("{}@{firmware}", message.name),
        firmware: Some(firmware.to_owned()),
        versions: [id].into(),
        fields: fields.collect(),
        commands,
        ..message
    }
}
