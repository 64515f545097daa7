//! Recognises the request and the response of the firmware check by their fields.

use crate::common::primitive::Primitive;
use crate::model::{Constant, Field, FormatRole, NamedList};

pub fn format_role(
    fields: &NamedList<Field>,
    constants: &NamedList<Constant>,
) -> Option<FormatRole> {
    let plain = |name| fields.named(name).filter(|field| field.meaning.enumeration.is_none());
    let has = |name, primitive| {
        plain(name).is_some_and(|field| {
            field.primitive() == Some(primitive) && field.array_length.is_none()
        })
    };
    if !(has("protocol_version", Primitive::U16)
        && plain("topic_name").is_some_and(Field::is_string))
    {
        return None;
    }
    if has("success", Primitive::Bool) && has("message_hash", Primitive::U32) {
        return Some(FormatRole::Response);
    }
    let latest = constants.named("LATEST_PROTOCOL_VERSION")?.value.as_int()?;
    Some(FormatRole::Request { protocol_version: latest.try_into().ok()? })
}
