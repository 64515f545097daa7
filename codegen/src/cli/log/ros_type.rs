//! A format as a ROS 2 message: its schema, and how a record becomes CDR.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use heck::ToUpperCamelCase;
use uorbgen_runtime::descriptor::FieldType;
use uorbgen_ulog::internals::{Element, Field, Format, Scalar};

use crate::model::{PACKAGE, with_length};

/// For the topics that the definitions lack, so that no type claims to be PX4's that is not.
const LOGGED_PACKAGE: &str = "px4_logged";
/// Little-endian CDR.
const CDR_HEADER: [u8; 4] = [0, 1, 0, 0];

pub struct RosType {
    /// Such as `px4_msgs/msg/VehicleStatus`.
    pub name: String,
    /// The definition and those that it holds, as ROS 2 bags store them.
    pub schema: String,
    /// In the order of CDR.
    values: Vec<Value>,
}

struct Value {
    scalar: Scalar,
    offset: usize,
}

impl RosType {
    pub fn of_message(name: &str, format: &Format) -> Option<Self> {
        Self::new(PACKAGE, name, format)
    }

    pub fn of_topic(topic: &str, format: &Format) -> Option<Self> {
        Self::new(LOGGED_PACKAGE, &identifier(topic).to_upper_camel_case(), format)
    }

    /// `None` if the format holds no value.
    fn new(package: &str, name: &str, format: &Format) -> Option<Self> {
        let mut nested =
            Nested { package, holder: name, names: HashMap::new(), text: String::new() };
        let schema = nested.definition(format) + &nested.text;
        let mut values = Vec::new();
        add_values(format, 0, &mut values);
        (!values.is_empty()).then(|| Self { name: format!("{package}/msg/{name}"), schema, values })
    }

    pub fn encode(&self, uorb: &[u8], cdr: &mut Vec<u8>) {
        cdr.clear();
        cdr.extend(CDR_HEADER);
        for &Value { scalar, offset } in &self.values {
            let (size, end) = (scalar.size(), cdr.len() - CDR_HEADER.len());
            cdr.resize(CDR_HEADER.len() + end.next_multiple_of(size), 0);
            match scalar {
                // A reader of CDR may refuse any byte but 0 and 1.
                Scalar::Bool => cdr.push((uorb[offset] != 0).into()),
                _ => cdr.extend(&uorb[offset..][..size]),
            }
        }
    }
}

/// A name that ROS takes for a field or for a part of a topic.
pub fn identifier(name: &str) -> String {
    let words = name.split(|own: char| !own.is_ascii_alphanumeric()).filter(|own| !own.is_empty());
    let joined = words.collect::<Vec<_>>().join("_").to_ascii_lowercase();
    match joined.starts_with(|own: char| own.is_ascii_alphabetic()) {
        true => joined,
        false => format!("x{joined}"),
    }
}

/// A log may declare arrays of no elements, and types that are all padding. ROS has neither.
fn holds_values(field: &&Field) -> bool {
    field.count() > 0
        && match &field.element {
            Element::Scalar(_) => true,
            Element::Nested(nested) => {
                nested.size > 0 && nested.fields.iter().any(|own| holds_values(&own))
            }
        }
}

fn add_values(format: &Format, base: usize, values: &mut Vec<Value>) {
    for field in format.fields.iter().filter(holds_values) {
        for offset in (0..field.count()).map(|index| base + field.offset_of(index)) {
            match &field.element {
                &Element::Scalar(scalar) => values.push(Value { scalar, offset }),
                Element::Nested(nested) => add_values(nested, offset, values),
            }
        }
    }
}

/// The types that a message holds.
struct Nested<'a> {
    package: &'a str,
    holder: &'a str,
    names: HashMap<TypeKey, String>,
    text: String,
}

#[derive(PartialEq, Eq, Hash)]
enum TypeKey {
    Defined(&'static str),
    /// The reader shares a log's nested formats, and does not keep their names.
    Logged(*const Format),
}

impl Nested<'_> {
    fn definition(&mut self, format: &Format) -> String {
        let (mut text, mut taken) = (String::new(), HashSet::new());
        for field in format.fields.iter().filter(holds_values) {
            let element = match &field.element {
                Element::Scalar(scalar) => scalar.name().to_owned(),
                Element::Nested(nested) => self.name(field, nested),
            };
            let mut name =
                field.descriptor.map_or_else(|| identifier(&field.name), |own| own.name.to_owned());
            while !taken.insert(name.clone()) {
                name += &format!("_{}", taken.len());
            }
            _ = writeln!(text, "{} {name}", with_length(&element, field.array_length));
        }
        text
    }

    /// Adds the definition of the field's type, unless it is there.
    fn name(&mut self, field: &Field, format: &Format) -> String {
        let (key, short) = match field.descriptor.map(|own| own.field_type) {
            Some(FieldType::Message(own)) => (TypeKey::Defined(own.name), own.name.to_owned()),
            _ => (TypeKey::Logged(format), format!("{}Part{}", self.holder, self.names.len() + 1)),
        };
        if let Some(known) = self.names.get(&key) {
            return known.clone();
        }
        let name = format!("{}/{short}", self.package);
        self.names.insert(key, name.clone());
        let definition = self.definition(format);
        _ = write!(self.text, "{}\nMSG: {name}\n{definition}", "=".repeat(80));
        name
    }
}
