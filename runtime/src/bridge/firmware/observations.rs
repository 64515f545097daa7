//! What a vehicle has shown of its topics, and which firmwares that fits.

use super::catalog::{Catalog, FirmwareSet, KnownTopic};
use crate::bridge::TypeHash;

/// The topics of a catalog beyond these count as unanswered.
const MAX_TOPICS: usize = 256;

/// One answer for each topic of a catalog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Observations {
    pub(super) catalog: &'static Catalog,
    states: [TopicState; MAX_TOPICS],
}

/// What a vehicle says of one topic.
#[derive(Clone, Copy)]
pub(crate) enum Observation {
    Hash(u32),
    TypeHash(TypeHash),
    NoSuchTopic,
    TimedOut,
}

/// The position of a layout among those of its topic, or one of the constants. One byte keeps a
/// [`Firmware`](super::Firmware) small enough to copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TopicState(u8);

impl TopicState {
    /// It is not asked yet, or no Zenoh key has shown it.
    pub const UNSEEN: Self = Self(u8::MAX);
    pub const TIMED_OUT: Self = Self(u8::MAX - 1);
    pub const NO_SUCH_TOPIC: Self = Self(u8::MAX - 2);
    pub const UNKNOWN_LAYOUT: Self = Self(u8::MAX - 3);

    fn is_answered(self) -> bool {
        self != Self::UNSEEN && self != Self::TIMED_OUT
    }

    /// The firmwares that have the layout.
    fn firmwares(self, topic: &KnownTopic) -> FirmwareSet {
        topic.layouts.get(usize::from(self.0)).map_or(FirmwareSet::EMPTY, |layout| layout.firmwares)
    }
}

/// The firmwares that a vehicle is, or is nearest to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BestMatch {
    pub closest: FirmwareSet,
    /// Whether no topic speaks against them.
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

    /// The first thing that is said of a topic stands. Silence says nothing.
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

    /// Whether no vehicle was asked, as for a firmware that a program names.
    pub(super) fn is_empty(&self) -> bool {
        self.states == [TopicState::UNSEEN; MAX_TOPICS]
    }

    pub(crate) fn give_up(&mut self) {
        self.states = [TopicState::TIMED_OUT; MAX_TOPICS];
    }

    /// The answer for a topic, and the firmwares that have the layout which it names.
    pub(super) fn state_of(&self, name: &str) -> (TopicState, FirmwareSet) {
        let found = self.topics().find(|(topic, _)| topic.name == name);
        found.map_or((TopicState::TIMED_OUT, FirmwareSet::EMPTY), |(topic, state)| {
            (state, state.firmwares(topic))
        })
    }

    /// `None` if the vehicle has said nothing.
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

        // A count would not do: a build from between two releases is close to both.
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
