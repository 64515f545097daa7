//! The names of generated methods, which must neither clash nor hide those of our traits.

use crate::model::{Accessor, Message, ParamMethods, Usage};
use crate::names::Scope;

const OF_EVERY_TYPE: [&str; 8] =
    ["clone", "default", "eq", "ne", "fmt", "into", "try_into", "to_string"];

#[rustfmt::skip]
const OF_MESSAGES: [&str; 19] = [
    "from_cdr", "from_cdr_body", "from_uorb", "to_cdr", "to_cdr_body", "to_uorb", "validate",
    "translate", "try_translate", "translate_from", "version_of_topic", "from_cdr_topic",
    "decode_version", "encode_version", "raw_command", "from_request", "from_ack", "read_fields",
    "visit_fields",
];

const OF_BUILDERS: [&str; 7] =
    ["new", "build", "raw", "param", "params", "with_param", "from_params"];

pub fn name(message: &mut Message) {
    if message.commands.is_none()
        && message.fields.iter().all(|field| field.meaning.invalid.is_none())
    {
        return;
    }
    let constants = message.constants.iter().map(|constant| constant.rust_name.as_str());
    let mut scope = Scope::reserving(constants.chain(OF_EVERY_TYPE).chain(OF_MESSAGES));
    if let Some(commands) = &mut message.commands {
        commands.decode_method = scope.claim("decode");
        for command in &mut commands.commands {
            let mut scope = Scope::reserving(OF_EVERY_TYPE.into_iter().chain(OF_BUILDERS));
            for param in command.params.iter_mut().filter(|param| param.usage == Usage::Documented)
            {
                let setter = scope.claim(&format!("with_{}", param.name));
                param.methods = Some(ParamMethods { getter: scope.claim(&param.name), setter });
            }
        }
    }
    for field in message.fields.iter_mut().filter(|field| field.meaning.invalid.is_some()) {
        let has_elements = field.array_length.is_some() && !field.is_string();
        let element = has_elements.then(|| scope.claim(&format!("{}_at", field.name)));
        field.accessor = Some(Accessor { whole: scope.claim(&field.name), element });
    }
}
