//! Resolves a number or a constant's name, as written in a rule or a tag, to a typed value.

use crate::common::primitive::{Number, Primitive};
use crate::common::suggest;
use crate::model::{Constant, Enum, NamedList};
use crate::rules::{Misfit, Value};

/// The constants and enum members among which the name of a value is looked up.
#[derive(Clone, Copy)]
pub struct ValueScope<'a> {
    pub message: &'a str,
    pub constants: &'a NamedList<Constant>,
    /// An enum whose members take precedence over the constants.
    pub enumeration: Option<&'a Enum>,
}

impl ValueScope<'_> {
    /// Resolves `value` and checks that the type `primitive` can hold it.
    pub fn number(self, value: &Value, primitive: Primitive) -> Result<Number, Misfit> {
        let name = match value {
            Value::Number(number) => return admit(*number, primitive),
            Value::Constant(name) => name,
        };
        let member = self.enumeration.and_then(|enumeration| enumeration.members.named(name));
        let number = member.map(|member| Number::Int(member.value));
        match number.or_else(|| Some(self.constants.named(name)?.value)) {
            Some(number) => admit(number, primitive),
            None => Err(Misfit::new(
                format!("`{}` has no constant `{name}`", self.message),
                suggest(name, self.constants.names(), "write a number, or the name of a constant"),
            )),
        }
    }
}

pub fn admit(value: Number, primitive: Primitive) -> Result<Number, Misfit> {
    primitive.admit(value).ok_or_else(|| {
        let help = match primitive.limits() {
            Some(limits) => {
                format!("use a whole number from {} to {}", limits.start(), limits.end())
            }
            None => "use NaN".to_owned(),
        };
        Misfit::new(format!("`{primitive}` cannot hold {value}"), help)
    })
}
