//! A place that can hold an enum.

use crate::model::{MessageId, Model};
use crate::primitive::Primitive;
use crate::rules::Misfit;

#[derive(Clone, Copy)]
pub enum Site<'a> {
    Field { message: MessageId, index: usize },
    Param { message: MessageId, command: &'a str, slot: usize },
}

impl Site<'_> {
    pub fn message(self) -> MessageId {
        let (Self::Field { message, .. } | Self::Param { message, .. }) = self;
        message
    }

    /// The type that must hold the values. A param leaves it open.
    pub fn raw(self, model: &Model) -> Result<Option<Primitive>, Misfit> {
        let Self::Field { message, index } = self else { return Ok(None) };
        let field = &model[message].fields[index];
        let raw = field.primitive().filter(|primitive| primitive.is_integer());
        raw.map(Some).ok_or_else(|| {
            let problem =
                format!("`{}` is `{}`, which cannot be an enum", field.name, field.type_name);
            Misfit::new(problem, "enums and flag sets need an integer field")
        })
    }

    /// The table and key of a rule for this site.
    pub fn rule_head(self, model: &Model) -> String {
        let message = &model[self.message()];
        match self {
            Self::Field { index, .. } => {
                format!("[fields.{}]\n{}", message.family, message.fields[index].name)
            }
            Self::Param { command, slot, .. } => {
                format!("[params.{}.{command}]\nparam{}", message.family, slot + 1)
            }
        }
    }
}
