//! The hashes by which ROS 2 knows types: SHA-256 over a description in JSON, as in REP 2016.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::sync::OnceLock;

use crate::common::CollectVec;
use crate::common::primitive::Primitive;
use crate::model::{FieldType, Message, MessageId, Model, PACKAGE, Service, ServicePart};

/// A type hash, which prints as `RIHS01_` and 64 hexadecimal digits.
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

/// Computes the hashes of one model. It describes each message once, however many others nest it.
pub struct TypeHashes<'a> {
    model: &'a Model,
    descriptions: HashMap<MessageId, OnceLock<Description>>,
}

impl<'a> TypeHashes<'a> {
    pub fn new(model: &'a Model) -> Self {
        let descriptions =
            model.all_messages().map(|message| (message.id, OnceLock::new())).collect();
        Self { model, descriptions }
    }

    pub fn of_message(&self, message: &Message) -> TypeHash {
        self.hash(self.message(message.id), &[])
    }

    pub fn of_part(&self, part: &ServicePart) -> TypeHash {
        self.hash(&self.part(part), &[])
    }

    /// Hashes a service. For ROS 2 that includes the event message with which it reports each call.
    pub fn of_service(&self, service: &Service) -> TypeHash {
        let [request, response] = service.parts().map(|part| self.part(part));
        let time = [scalar("sec", Primitive::I32), scalar("nanosec", Primitive::U32)];
        let time = Description::new("builtin_interfaces/msg/Time".to_owned(), &time);
        let info = [
            scalar("event_type", Primitive::U8),
            nested("stamp", &time.name),
            describe("client_gid", Element::Scalar(Primitive::U8), Count::Exactly(16)),
            scalar("sequence_number", Primitive::I64),
        ];
        let info = Description::new("service_msgs/msg/ServiceEventInfo".to_owned(), &info);
        let optional = |name, part| describe(name, Element::Nested(part), Count::AtMost(1));
        let event = [
            nested("info", &info.name),
            optional("request", &request.name),
            optional("response", &response.name),
        ];
        let event = Description::new(format!("{}_Event", service_type(&service.name)), &event);
        let root = [
            nested("request_message", &request.name),
            nested("response_message", &response.name),
            nested("event_message", &event.name),
        ];
        let root = Description::new(service_type(&service.name), &root);
        self.hash(&root, &[request, response, time, info, event])
    }

    fn message(&self, id: MessageId) -> &Description {
        self.descriptions[&id].get_or_init(|| {
            let message = &self.model[id];
            let fields = message.fields.iter().map(|field| {
                let count = field.array_length.map_or(Count::One, Count::Exactly);
                match field.field_type {
                    FieldType::Primitive(primitive) => {
                        describe(&field.name, Element::Scalar(primitive), count)
                    }
                    FieldType::Message(id) => {
                        describe(&field.name, Element::Nested(&self.type_name(id)), count)
                    }
                }
            });
            let nested_ids = message.fields.iter().filter_map(|field| field.nested()).collect_vec();
            Description {
                nested_ids,
                ..Description::new(self.type_name(id), &Vec::from_iter(fields))
            }
        })
    }

    fn part(&self, part: &ServicePart) -> Description {
        let fields =
            part.fields.iter().map(|field| nested(&field.name, &self.type_name(field.message)));
        let nested_ids = part.fields.iter().map(|field| field.message).collect_vec();
        Description {
            nested_ids,
            ..Description::new(service_type(&part.name), &Vec::from_iter(fields))
        }
    }

    /// Returns the ROS 2 name of a message's type, which all its versions share.
    fn type_name(&self, id: MessageId) -> String {
        format!("{PACKAGE}/msg/{}", self.model[id].family)
    }

    /// Hashes `root`. `others` are the types that it refers to and that are not in the model.
    fn hash(&self, root: &Description, others: &[Description]) -> TypeHash {
        let mut referenced = BTreeMap::new();
        for description in others.iter().chain([root]) {
            self.gather(description, &mut referenced);
        }
        referenced.remove(root.name.as_str());
        let mut hasher = hmac_sha256::Hash::new();
        hasher.update(r#"{"type_description": "#);
        hasher.update(&root.json);
        hasher.update(r#", "referenced_type_descriptions": ["#);
        for (index, json) in referenced.into_values().enumerate() {
            hasher.update(if index == 0 { "" } else { ", " });
            hasher.update(json);
        }
        hasher.update("]}");
        let digest = hasher.finalize();
        let half = |start: usize| u128::from_be_bytes(std::array::from_fn(|at| digest[start + at]));
        TypeHash { high: half(0), low: half(16) }
    }

    /// Adds to `found` the JSON of a type and of all types that it nests, keyed by name.
    fn gather<'d>(&'d self, description: &'d Description, found: &mut BTreeMap<&'d str, &'d str>) {
        for inner in description.nested_ids.iter().map(|&id| self.message(id)) {
            if !found.contains_key(inner.name.as_str()) {
                self.gather(inner, found);
            }
        }
        found.insert(&description.name, &description.json);
    }
}

/// Returns the ROS 2 name of a service's type, such as `px4_msgs/srv/VehicleCommand`.
pub fn service_type(name: &str) -> String {
    format!("{PACKAGE}/srv/{name}")
}

/// The JSON description of one type, without the descriptions of the types that it nests.
struct Description {
    name: String,
    json: String,
    /// The messages that its fields nest.
    nested_ids: Vec<MessageId>,
}

impl Description {
    fn new(name: String, fields: &[String]) -> Self {
        let json = format!(r#"{{"type_name": "{name}", "fields": [{}]}}"#, fields.join(", "));
        Self { name, json, nested_ids: Vec::new() }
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

/// Returns the JSON for one field. Names are identifiers, so they need no escaping.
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
