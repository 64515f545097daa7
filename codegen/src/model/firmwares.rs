//! The other firmwares that a program talks to, and what each has on our topics and services.

use std::collections::HashMap;
use std::sync::Arc;

use uorbgen_runtime::Number;

use super::{
    Assignment, Direction, MessageId, NumberConversion, ReleaseMatch, Route, Service, Steps,
};

/// The name of the firmware that the inputs define.
pub const OWN_FIRMWARE: &str = "own";

#[derive(Default)]
pub struct Firmwares {
    /// In the order in which they were given. Each list of offers has one for each.
    pub names: Vec<String>,
    /// Each leads from a message of theirs, as the older, to one of ours.
    pub steps: Steps,
    /// By the source and the target of a step.
    pub cases: HashMap<[MessageId; 2], Vec<Case>>,
    pub topics: Vec<TopicOffers>,
    /// For each selected service, in their order.
    pub services: Vec<Vec<Offer<ServiceForm>>>,
    /// The topics that the firmware check asks for, sorted by name.
    pub known: Vec<KnownTopic>,
    /// By our message.
    pub logged: HashMap<MessageId, Vec<LoggedForm>>,
}

/// A message as another firmware logs it, and how it becomes ours.
pub struct LoggedForm {
    pub theirs: MessageId,
    pub release: ReleaseMatch,
    /// One for each field of ours.
    pub assignments: Vec<Assignment>,
    pub cases: Vec<Case>,
}

pub struct TopicOffers {
    /// Ours.
    pub message: MessageId,
    pub direction: Direction,
    pub path: String,
    /// Whether our own firmware bridges it. If not, its constant is deprecated.
    pub is_ours: bool,
    pub offers: Vec<Offer<Form>>,
}

/// What one firmware has.
pub enum Offer<F> {
    /// Its names, bytes and meanings are ours.
    Same,
    Other(F),
    Absent,
    /// There is no safe translation, for this reason.
    LeftOut(String),
}

/// A message as another firmware has it, and how it is translated in one direction.
pub struct Form {
    pub theirs: MessageId,
    pub ours: MessageId,
    /// Whether its bytes can be taken for ours as they are.
    pub is_verbatim: bool,
    /// The paths of our fields that get no value, or that do not arrive.
    pub missing_fields: Vec<String>,
    pub route: Arc<Route>,
}

pub struct ServiceForm {
    pub theirs: Service,
    pub request: Form,
    pub response: Form,
}

/// A change to one float of our own message, which is made only while its other fields have some values.
/// It comes before the step that writes the message, or after the one that reads it.
pub struct Case {
    pub when: Vec<Condition>,
    pub field: usize,
    pub numbers: NumberConversion,
}

/// A scalar of our message, and the value that it must have.
#[derive(Clone, Copy, PartialEq)]
pub struct Condition {
    pub field: usize,
    pub value: Number,
}

pub struct KnownTopic {
    /// The name in uORB.
    pub name: String,
    /// Its message in our own firmware and then in each other, where the definitions have it.
    pub messages: Vec<Option<KnownMessage>>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct KnownMessage {
    pub hash: u32,
    /// The first four bytes of the ROS 2 hash.
    pub type_hash_start: u32,
}

impl Firmwares {
    /// For each field of `to`, where it gets its value.
    pub fn assignments(&self, from: MessageId, to: MessageId) -> &[Assignment] {
        self.steps.assignments(from, to).unwrap_or_default()
    }

    pub fn cases(&self, from: MessageId, to: MessageId) -> &[Case] {
        self.cases.get(&[from, to]).map_or(&[], Vec::as_slice)
    }

    pub fn topics_of(&self, message: MessageId) -> impl Iterator<Item = &TopicOffers> + Clone {
        self.topics.iter().filter(move |topic| topic.message == message)
    }
}
