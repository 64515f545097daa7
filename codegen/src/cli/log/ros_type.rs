//! A format as a ROS 2 message: its schema, and how a record becomes CDR.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::rc::Rc;

use heck::ToUpperCamelCase;
use uorbgen_runtime::descriptor::FieldType;
use uorbgen_ulog::internals::{Element, Field, Format, Scalar};

use crate::model::{PACKAGE, with_length};

/// The package for topics that are written as they were logged, so that their types are not
/// mistaken for PX4's.
const LOGGED_PACKAGE: &str = "px4_logged";
/// The header that marks a message as little-endian CDR.
const CDR_HEADER: [u8; 4] = [0, 1, 0, 0];

pub struct RosType {
    /// The full name, such as `px4_msgs/msg/VehicleStatus`.
    pub name: String,
    /// The definitions of the type and of its nested types, as ROS 2 bags store them.
    pub schema: String,
    /// The type's scalars, in the order in which CDR stores them.
    values: Vec<Value>,
}

struct Value {
    scalar: Scalar,
    offset: usize,
}

/// Makes the types of one file, and gives each different type a name of its own.
#[derive(Default)]
pub struct RosTypes {
    /// The names that the package of logged types already has.
    logged_names: HashSet<String>,
    /// The type of each topic that is written as it was logged. Its instances share the type.
    by_topic: HashMap<String, Option<Rc<RosType>>>,
}

impl RosTypes {
    pub fn of_message(&mut self, name: &str, format: &Format) -> Option<Rc<RosType>> {
        self.build(PACKAGE, name, format)
    }

    pub fn of_topic(&mut self, topic: &str, format: &Format) -> Option<Rc<RosType>> {
        if !self.by_topic.contains_key(topic) {
            let name = self.unique_name(&identifier(topic).to_upper_camel_case());
            let ros_type = self.build(LOGGED_PACKAGE, &name, format);
            self.by_topic.insert(topic.to_owned(), ros_type);
        }
        self.by_topic[topic].clone()
    }

    /// Returns `None` if the format holds no value.
    fn build(&mut self, package: &str, name: &str, format: &Format) -> Option<Rc<RosType>> {
        let (names, text) = Default::default();
        let mut nested = Nested { types: self, package, holder: name, names, text };
        let schema = nested.definition(format) + &nested.text;
        let mut values = Vec::new();
        add_values(format, 0, &mut values);
        let name = format!("{package}/msg/{name}");
        (!values.is_empty()).then(|| Rc::new(RosType { name, schema, values }))
    }

    /// Numbers a name that is taken, as when the topics `foo_1` and `foo1` both become `Foo1`.
    fn unique_name(&mut self, wanted: &str) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while !self.logged_names.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}Type{number}");
        }
        name
    }
}

impl RosType {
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

/// Returns a name that ROS accepts for a field or for a part of a topic.
pub fn identifier(name: &str) -> String {
    let words = name
        .split(|character: char| !character.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    let joined = words.collect::<Vec<_>>().join("_").to_ascii_lowercase();
    match joined.starts_with(|first: char| first.is_ascii_alphabetic()) {
        true => joined,
        false => format!("x{joined}"),
    }
}

/// Returns whether a field has any value. A log may declare empty arrays and types that are all
/// padding, and ROS allows neither.
fn holds_values(field: &&Field) -> bool {
    field.count() > 0
        && match &field.element {
            Element::Scalar(_) => true,
            Element::Nested(nested) => {
                nested.size > 0 && nested.fields.iter().any(|inner| holds_values(&inner))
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

/// Collects the definitions of the types that are nested in a message.
struct Nested<'a> {
    types: &'a mut RosTypes,
    package: &'a str,
    holder: &'a str,
    names: HashMap<TypeKey, String>,
    text: String,
}

#[derive(PartialEq, Eq, Hash)]
enum TypeKey {
    Defined(&'static str),
    /// The reader does not keep the names of a log's nested formats, so the definition is the key.
    Logged(String),
}

impl Nested<'_> {
    fn definition(&mut self, format: &Format) -> String {
        let (mut text, mut taken) = (String::new(), HashSet::new());
        for field in format.fields.iter().filter(holds_values) {
            let element = match &field.element {
                Element::Scalar(scalar) => scalar.name().to_owned(),
                Element::Nested(nested) => self.name(field, nested),
            };
            let mut name = field
                .descriptor
                .map_or_else(|| identifier(&field.name), |descriptor| descriptor.name.to_owned());
            while !taken.insert(name.clone()) {
                name += &format!("_{}", taken.len());
            }
            _ = writeln!(text, "{} {name}", with_length(&element, field.array_length));
        }
        text
    }

    /// Returns the name of the field's type, and adds the type's definition if it is new.
    fn name(&mut self, field: &Field, format: &Format) -> String {
        let definition = self.definition(format);
        let key = match field.descriptor.map(|descriptor| descriptor.field_type) {
            Some(FieldType::Message(message)) => TypeKey::Defined(message.name),
            _ => TypeKey::Logged(definition.clone()),
        };
        if let Some(known) = self.names.get(&key) {
            return known.clone();
        }
        let short = match key {
            TypeKey::Defined(name) => name.to_owned(),
            TypeKey::Logged(_) => {
                self.types.unique_name(&format!("{}Part{}", self.holder, self.names.len() + 1))
            }
        };
        let name = format!("{}/{short}", self.package);
        self.names.insert(key, name.clone());
        _ = write!(self.text, "{}\nMSG: {name}\n{definition}", "=".repeat(80));
        name
    }
}
