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
    /// The names of the firmwares, in the order given. Each list of offers has the same order.
    pub names: Vec<String>,
    /// The steps between their messages and ours. Theirs is always the `older` end.
    pub steps: Steps,
    /// The conditional changes, keyed by the source and the target of a step.
    pub cases: HashMap<[MessageId; 2], Vec<Case>>,
    pub topics: Vec<TopicOffers>,
    /// The offers for each selected service, in the order of the services.
    pub services: Vec<Vec<Offer<ServiceForm>>>,
    /// The topics that the firmware check asks for, sorted by name.
    pub known: Vec<KnownTopic>,
    /// The forms in which the other firmwares log a message, keyed by our message.
    pub logged: HashMap<MessageId, Vec<LoggedForm>>,
}

/// A message as another firmware logs it, and how it becomes ours.
pub struct LoggedForm {
    pub theirs: MessageId,
    pub release: ReleaseMatch,
    /// One assignment for each field of our message.
    pub assignments: Vec<Assignment>,
    pub cases: Vec<Case>,
}

/// What each of the other firmwares has on one topic.
pub struct TopicOffers {
    /// Our message on this topic.
    pub message: MessageId,
    pub direction: Direction,
    pub path: String,
    /// Whether our own firmware bridges it. If not, its constant is deprecated.
    pub is_ours: bool,
    pub offers: Vec<Offer<Form>>,
}

/// What one firmware has on a topic or a service.
pub enum Offer<F> {
    /// The firmware has the same names, bytes and meanings as ours.
    Same,
    /// The firmware has another form, which can be translated.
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
    /// The paths of our fields that the translation cannot carry. When we receive, they get no
    /// value. When we send, they do not reach the vehicle.
    pub missing_fields: Vec<String>,
    pub route: Arc<Route>,
}

pub struct ServiceForm {
    pub theirs: Service,
    pub request: Form,
    pub response: Form,
}

/// A change to one float field of our message, made only while other fields have certain values. It
/// is applied before the step when we send the message, and after the step when we receive it.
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
    /// The topic's message in our firmware and then in each other one. An entry is `None` if that
    /// firmware's definitions lack the topic.
    pub messages: Vec<Option<KnownMessage>>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct KnownMessage {
    pub hash: u32,
    /// The first four bytes of the ROS 2 hash.
    pub type_hash_start: u32,
}

impl Firmwares {
    /// Returns the assignment of each field of `to`.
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
