//! What a vehicle has shown of its topics, and which firmwares that fits.

use super::catalog::{Catalog, FirmwareSet, KnownTopic};
use crate::bridge::TypeHash;

/// The topics of a catalog beyond these count as unanswered.
const MOST_TOPICS: usize = 256;

/// One answer for each topic of a catalog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Evidence {
    pub(super) catalog: &'static Catalog,
    answers: [Answer; MOST_TOPICS],
}

/// What a vehicle says of one topic.
#[derive(Clone, Copy)]
pub(crate) enum Sighting {
    Hash(u32),
    TypeHash(TypeHash),
    NoSuchTopic,
    Silence,
}

/// The position of a layout among those of its topic, or one of the constants. One byte keeps a
/// [`Firmware`](super::Firmware) small enough to copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Answer(u8);

impl Answer {
    /// It is not asked yet, or no Zenoh key has shown it.
    pub const UNSEEN: Self = Self(u8::MAX);
    pub const SILENCE: Self = Self(u8::MAX - 1);
    pub const NO_SUCH_TOPIC: Self = Self(u8::MAX - 2);
    pub const UNKNOWN_LAYOUT: Self = Self(u8::MAX - 3);

    fn says_something(self) -> bool {
        self != Self::UNSEEN && self != Self::SILENCE
    }

    /// The firmwares that have the layout.
    fn firmwares(self, topic: &KnownTopic) -> FirmwareSet {
        topic.layouts.get(usize::from(self.0)).map_or(FirmwareSet::EMPTY, |own| own.firmwares)
    }
}

/// The firmwares that a vehicle is, or is nearest to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fit {
    pub closest: FirmwareSet,
    /// Whether no topic speaks against them.
    pub is_exact: bool,
}

impl Evidence {
    pub(crate) const fn new(catalog: &'static Catalog) -> Self {
        Self { catalog, answers: [Answer::UNSEEN; MOST_TOPICS] }
    }

    fn topics(&self) -> impl Iterator<Item = (&'static KnownTopic, Answer)> + Clone {
        self.catalog.topics.iter().zip(self.answers.iter().copied())
    }

    pub(crate) fn first_unseen(&self) -> Option<&'static str> {
        self.topics().find(|&(_, answer)| answer == Answer::UNSEEN).map(|(topic, _)| topic.name)
    }

    /// The first thing that is said of a topic stands. Silence says nothing.
    pub(crate) fn note(&mut self, name: &[u8], sighting: Sighting) {
        let mut topics = self.catalog.topics.iter().zip(&mut self.answers);
        let found =
            topics.find(|(topic, own)| topic.name.as_bytes() == name && !own.says_something());
        let Some((topic, answer)) = found else { return };
        let mut layouts = topic.layouts.iter();
        let known = |position: Option<usize>| {
            position.map_or(Answer::UNKNOWN_LAYOUT, |at| Answer(at as u8))
        };
        *answer =
            match sighting {
                Sighting::Hash(hash) => known(layouts.position(|own| own.hash == hash)),
                Sighting::TypeHash(hash) => known(layouts.position(|own| {
                    hash.to_bytes().starts_with(&own.type_hash_start.to_be_bytes())
                })),
                Sighting::NoSuchTopic => Answer::NO_SUCH_TOPIC,
                Sighting::Silence => Answer::SILENCE,
            };
    }

    /// Whether no vehicle was asked, as for a firmware that a program names.
    pub(super) fn is_blank(&self) -> bool {
        self.answers == [Answer::UNSEEN; MOST_TOPICS]
    }

    pub(crate) fn give_up(&mut self) {
        self.answers = [Answer::SILENCE; MOST_TOPICS];
    }

    /// The answer for a topic, and the firmwares that have the layout which it names.
    pub(super) fn about(&self, name: &str) -> (Answer, FirmwareSet) {
        let found = self.topics().find(|(topic, _)| topic.name == name);
        found.map_or((Answer::SILENCE, FirmwareSet::EMPTY), |(own, answer)| {
            (answer, answer.firmwares(own))
        })
    }

    /// `None` if the vehicle has said nothing.
    pub(super) fn fit(&self) -> Option<Fit> {
        let answered = self.topics().filter(|(_, answer)| answer.says_something());
        answered.clone().next()?;
        let agreeing = answered.clone().map(|(topic, answer)| answer.firmwares(topic));
        let contradicted = answered.flat_map(|(topic, answer)| {
            topic.layouts.iter().map(move |own| own.firmwares.without(answer.firmwares(topic)))
        });
        let supported = agreeing.clone().fold(FirmwareSet::EMPTY, FirmwareSet::or);
        let exact = supported.without(contradicted.fold(FirmwareSet::EMPTY, FirmwareSet::or));
        let rivals = if exact.is_empty() { supported } else { exact };

        // A count would not do: a build from between two releases is close to both.
        let covers = |a, b| agreeing.clone().all(|set| set.has(a) || !set.has(b));
        let is_outdone =
            |own| rivals.positions().any(|other| covers(other, own) && !covers(own, other));
        let closest = rivals.positions().filter(|&own| !is_outdone(own)).map(FirmwareSet::of);
        Some(Fit {
            closest: closest.fold(FirmwareSet::EMPTY, FirmwareSet::or),
            is_exact: !exact.is_empty(),
        })
    }
}
