//! Collects the hashes that a vehicle reports, and finds the named firmwares that match them.

use super::catalog::{Catalog, FirmwareSet, KnownTopic};
use crate::bridge::TypeHash;

/// The number of topics whose state is stored. Any further topics of a catalog count as unanswered.
const MAX_TOPICS: usize = 256;

/// What is known about the vehicle for each topic of a catalog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Observations {
    pub(super) catalog: &'static Catalog,
    states: [TopicState; MAX_TOPICS],
}

/// One piece of information about a topic, from a firmware check or from a Zenoh key.
#[derive(Clone, Copy)]
pub(crate) enum Observation {
    Hash(u32),
    TypeHash(TypeHash),
    NoSuchTopic,
    TimedOut,
}

/// The index of the vehicle's layout among the known layouts of a topic, or one of the constants
/// below. It takes one byte, which keeps a [`Firmware`](super::Firmware) small enough to copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TopicState(u8);

impl TopicState {
    /// The topic has not been asked for yet, or has appeared in no Zenoh key.
    pub const UNSEEN: Self = Self(u8::MAX);
    pub const TIMED_OUT: Self = Self(u8::MAX - 1);
    pub const NO_SUCH_TOPIC: Self = Self(u8::MAX - 2);
    pub const UNKNOWN_LAYOUT: Self = Self(u8::MAX - 3);

    fn is_answered(self) -> bool {
        self != Self::UNSEEN && self != Self::TIMED_OUT
    }

    /// Returns the firmwares that have the same layout as the vehicle.
    fn firmwares(self, topic: &KnownTopic) -> FirmwareSet {
        topic.layouts.get(usize::from(self.0)).map_or(FirmwareSet::EMPTY, |layout| layout.firmwares)
    }
}

/// The named firmwares that match a vehicle best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BestMatch {
    pub closest: FirmwareSet,
    /// Whether they agree with the vehicle on every topic that it has answered for.
    pub is_exact: bool,
}

impl Observations {
    pub(crate) const fn new(catalog: &'static Catalog) -> Self {
        Self { catalog, states: [TopicState::UNSEEN; MAX_TOPICS] }
    }

    fn topics(&self) -> impl Iterator<Item = (&'static KnownTopic, TopicState)> + Clone {
        self.catalog.topics.iter().zip(self.states.iter().copied())
    }

    pub(crate) fn first_unseen(&self) -> Option<&'static str> {
        self.topics().find(|&(_, state)| state == TopicState::UNSEEN).map(|(topic, _)| topic.name)
    }

    /// Records an observation. The first answer for a topic is final, but may replace a timeout.
    pub(crate) fn record(&mut self, name: &[u8], observation: Observation) {
        let mut topics = self.catalog.topics.iter().zip(&mut self.states);
        let found =
            topics.find(|(topic, state)| topic.name.as_bytes() == name && !state.is_answered());
        let Some((topic, state)) = found else { return };
        let mut layouts = topic.layouts.iter();
        let known = |position: Option<usize>| {
            position.map_or(TopicState::UNKNOWN_LAYOUT, |at| TopicState(at as u8))
        };
        *state = match observation {
            Observation::Hash(hash) => known(layouts.position(|layout| layout.hash == hash)),
            Observation::TypeHash(hash) => known(layouts.position(|layout| {
                hash.to_bytes().starts_with(&layout.type_hash_start.to_be_bytes())
            })),
            Observation::NoSuchTopic => TopicState::NO_SUCH_TOPIC,
            Observation::TimedOut => TopicState::TIMED_OUT,
        };
    }

    /// Returns whether nothing has been observed, as for a firmware that a program selects by name.
    pub(super) fn is_empty(&self) -> bool {
        self.states == [TopicState::UNSEEN; MAX_TOPICS]
    }

    pub(crate) fn give_up(&mut self) {
        self.states = [TopicState::TIMED_OUT; MAX_TOPICS];
    }

    /// Returns the state of a topic, and the firmwares that have the vehicle's layout for it.
    pub(super) fn state_of(&self, name: &str) -> (TopicState, FirmwareSet) {
        let found = self.topics().find(|(topic, _)| topic.name == name);
        found.map_or((TopicState::TIMED_OUT, FirmwareSet::EMPTY), |(topic, state)| {
            (state, state.firmwares(topic))
        })
    }

    /// Returns the firmwares that match best, or `None` if the vehicle has answered for no topic.
    pub(super) fn best_match(&self) -> Option<BestMatch> {
        let answered = self.topics().filter(|(_, state)| state.is_answered());
        answered.clone().next()?;
        let agreeing = answered.clone().map(|(topic, state)| state.firmwares(topic));
        let contradicted = answered.flat_map(|(topic, state)| {
            topic.layouts.iter().map(move |layout| layout.firmwares.without(state.firmwares(topic)))
        });
        let supported = agreeing.clone().fold(FirmwareSet::EMPTY, FirmwareSet::or);
        let exact = supported.without(contradicted.fold(FirmwareSet::EMPTY, FirmwareSet::or));
        let contenders = if exact.is_empty() { supported } else { exact };

        // Counting matches would pick one release for a build from between two. So a firmware is
        // ruled out only if another matches on all the same topics and on at least one more.
        let covers = |a, b| agreeing.clone().all(|set| set.has(a) || !set.has(b));
        let is_dominated = |firmware| {
            contenders.positions().any(|other| covers(other, firmware) && !covers(firmware, other))
        };
        let closest =
            contenders.positions().filter(|&firmware| !is_dominated(firmware)).map(FirmwareSet::of);
        Some(BestMatch {
            closest: closest.fold(FirmwareSet::EMPTY, FirmwareSet::or),
            is_exact: !exact.is_empty(),
        })
    }
}
