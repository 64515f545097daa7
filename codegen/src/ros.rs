//! The hashes by which ROS 2 knows types: SHA-256 over a description in JSON, as in REP 2016.

use std::collections::BTreeMap;
use std::fmt;

use crate::model::{FieldType, Message, Model, PACKAGE, Service, ServicePart};
use crate::primitive::Primitive;

/// It prints as `RIHS01_` and 64 digits.
#[derive(Clone, Copy)]
pub struct TypeHash {
    pub high: u128,
    pub low: u128,
}

impl fmt::Display for TypeHash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RIHS01_{:032x}{:032x}", self.high, self.low)
    }
}

pub fn message_hash(model: &Model, message: &Message) -> TypeHash {
    let mut types = Types::new(model);
    let name = types.message(message);
    types.hash_of(&name)
}

pub fn part_hash(model: &Model, part: &ServicePart) -> TypeHash {
    let mut types = Types::new(model);
    let name = types.part(part);
    types.hash_of(&name)
}

/// ROS 2 counts into a service the event with which it reports each call.
pub fn service_hash(model: &Model, service: &Service) -> TypeHash {
    let mut types = Types::new(model);
    let [request, response] = service.parts().map(|part| types.part(part));
    let time = types.add(
        "builtin_interfaces/msg/Time".to_owned(),
        [scalar("sec", Primitive::I32), scalar("nanosec", Primitive::U32)],
    );
    let info = [
        scalar("event_type", Primitive::U8),
        nested("stamp", &time),
        describe("client_gid", Element::Scalar(Primitive::U8), Count::Exactly(16)),
        scalar("sequence_number", Primitive::I64),
    ];
    let info = types.add("service_msgs/msg/ServiceEventInfo".to_owned(), info);
    let optional = |name, part| describe(name, Element::Nested(part), Count::AtMost(1));
    let event =
        [nested("info", &info), optional("request", &request), optional("response", &response)];
    let event = types.add(format!("{}_Event", service_type(&service.name)), event);
    let whole = [
        nested("request_message", &request),
        nested("response_message", &response),
        nested("event_message", &event),
    ];
    let name = types.add(service_type(&service.name), whole);
    types.hash_of(&name)
}

/// Such as `px4_msgs/srv/VehicleCommand`.
pub fn service_type(name: &str) -> String {
    format!("{PACKAGE}/srv/{name}")
}

/// The descriptions of a type and of all that it holds. Those that add one return its name.
struct Types<'a> {
    model: &'a Model,
    by_name: BTreeMap<String, String>,
}

impl<'a> Types<'a> {
    fn new(model: &'a Model) -> Self {
        Self { model, by_name: BTreeMap::new() }
    }

    fn message(&mut self, message: &Message) -> String {
        let name = format!("{PACKAGE}/msg/{}", message.family);
        if self.by_name.contains_key(&name) {
            return name;
        }
        let fields = message.fields.iter().map(|field| {
            let count = field.array_length.map_or(Count::One, Count::Exactly);
            match field.field_type {
                FieldType::Primitive(own) => describe(&field.name, Element::Scalar(own), count),
                FieldType::Message(id) => {
                    describe(&field.name, Element::Nested(&self.message(&self.model[id])), count)
                }
            }
        });
        let fields: Vec<_> = fields.collect();
        self.add(name, fields)
    }

    fn part(&mut self, part: &ServicePart) -> String {
        let fields = part.fields.iter();
        let fields = fields.map(|own| nested(&own.name, &self.message(&self.model[own.message])));
        let fields: Vec<_> = fields.collect();
        self.add(service_type(&part.name), fields)
    }

    fn add(&mut self, name: String, fields: impl AsRef<[String]>) -> String {
        let fields = fields.as_ref().join(", ");
        self.by_name
            .insert(name.clone(), format!(r#"{{"type_name": "{name}", "fields": [{fields}]}}"#));
        name
    }

    fn hash_of(mut self, name: &str) -> TypeHash {
        let own = self.by_name.remove(name).unwrap_or_default();
        let others = self.by_name.into_values().collect::<Vec<_>>().join(", ");
        let text =
            format!(r#"{{"type_description": {own}, "referenced_type_descriptions": [{others}]}}"#);
        let digest = hmac_sha256::Hash::hash(text.as_bytes());
        let half = |start: usize| u128::from_be_bytes(std::array::from_fn(|at| digest[start + at]));
        TypeHash { high: half(0), low: half(16) }
    }
}

enum Element<'a> {
    Scalar(Primitive),
    Nested(&'a str),
}

enum Count {
    One,
    Exactly(usize),
    AtMost(usize),
}

fn scalar(name: &str, primitive: Primitive) -> String {
    describe(name, Element::Scalar(primitive), Count::One)
}

fn nested(name: &str, type_name: &str) -> String {
    describe(name, Element::Nested(type_name), Count::One)
}

/// Names hold nothing that JSON would escape.
fn describe(name: &str, element: Element<'_>, count: Count) -> String {
    let (id, nested) = match element {
        Element::Nested(type_name) => (1, type_name),
        Element::Scalar(primitive) => (type_id(primitive), ""),
    };
    let (id, capacity) = match count {
        Count::One => (id, 0),
        Count::Exactly(length) => (id + 48, length),
        Count::AtMost(length) => (id + 96, length),
    };
    let sizes = format!(r#""type_id": {id}, "capacity": {capacity}, "string_capacity": 0"#);
    format!(r#"{{"name": "{name}", "type": {{{sizes}, "nested_type_name": "{nested}"}}}}"#)
}

fn type_id(primitive: Primitive) -> u8 {
    match primitive {
        Primitive::I8 => 2,
        Primitive::U8 | Primitive::Char => 3,
        Primitive::I16 => 4,
        Primitive::U16 => 5,
        Primitive::I32 => 6,
        Primitive::U32 => 7,
        Primitive::I64 => 8,
        Primitive::U64 => 9,
        Primitive::F32 => 10,
        Primitive::F64 => 11,
        Primitive::Bool => 15,
    }
}
