//! The results of a firmware check.

use core::fmt;

use crate::bridge::AnyTopic;

/// How the vehicle's message on one topic compares with the message in the bindings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// The layouts are the same. The vehicle may still give the message another version number, and
    /// therefore another DDS name.
    Same,
    /// The vehicle has the layout of this earlier version, and no later version has that layout.
    Earlier(u32),
    /// The vehicle has a layout that the bindings do not know. Decoding it could give wrong values.
    Different,
    /// The firmware has no such topic.
    Unknown,
    /// The vehicle did not answer.
    NoAnswer,
}

/// The result of asking for the hash of one topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Hash(u32),
    NoSuchTopic,
    TimedOut,
}

/// The vehicle's answer about one topic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Report<'a> {
    topic: AnyTopic<'a>,
    answer: Answer,
}

impl<'a> Report<'a> {
    pub(super) fn new(topic: AnyTopic<'a>, answer: Answer) -> Self {
        Self { topic, answer }
    }

    /// The topic that was asked for.
    pub fn topic(&self) -> AnyTopic<'a> {
        self.topic
    }

    /// Compares the answer with the bindings.
    pub fn finding(&self) -> Finding {
        match (self.answer, self.versions().next_back()) {
            (Answer::TimedOut, _) => Finding::NoAnswer,
            (Answer::NoSuchTopic, _) => Finding::Unknown,
            (Answer::Hash(_), None) => Finding::Different,
            (Answer::Hash(_), Some(newest)) if newest == self.topic => Finding::Same,
            (Answer::Hash(_), Some(newest)) => Finding::Earlier(newest.version()),
        }
    }

    /// The vehicle's hash of the message, to compare with [`Message::HASH`](crate::Message::HASH).
    pub fn hash(&self) -> Option<u32> {
        match self.answer {
            Answer::Hash(hash) => Some(hash),
            Answer::NoSuchTopic | Answer::TimedOut => None,
        }
    }

    /// Returns the topic in each version that has the vehicle's layout, oldest first.
    ///
    /// The hash leaves out constants, so several versions can match, as with `VehicleCommandAck`.
    /// If the firmware changed a message before it raised the version number, its topic has the
    /// name of none of these versions.
    pub fn versions(&self) -> impl DoubleEndedIterator<Item = AnyTopic<'a>> + Clone + use<'a> {
        let hash = self.hash();
        self.topic.versions().filter(move |topic| Some(topic.metadata().hash) == hash)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ours = self.topic.metadata();
        write!(f, "{}: ", self.topic.uorb_name())?;
        match self.finding() {
            Finding::Same => write!(f, "the vehicle has the layout of our {}", ours.name),
            Finding::Earlier(version) => {
                write!(
                    f,
                    "the vehicle has the layout of version {version}, and we have {}",
                    ours.version
                )
            }
            Finding::Different => write!(
                f,
                "the vehicle has a different layout, with the hash {:#010x} where {} has {:#010x}",
                self.hash().unwrap_or_default(),
                ours.name,
                ours.hash
            ),
            Finding::Unknown => f.write_str("the firmware has no such topic"),
            Finding::NoAnswer => f.write_str("no answer"),
        }
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The outcome of a check in which some topic is not [`Finding::Same`]. It prints a line for each
/// such topic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mismatch<const N: usize>([Report<'static>; N]);

impl<const N: usize> Mismatch<N> {
    pub(super) fn among(reports: [Report<'static>; N]) -> Result<(), Self> {
        let mismatch = Self(reports);
        if mismatch.reports().next().is_some() { Err(mismatch) } else { Ok(()) }
    }

    /// Returns the reports whose finding is not [`Finding::Same`]. Their topics have no namespace,
    /// because the error does not borrow from the check.
    pub fn reports(&self) -> impl Iterator<Item = Report<'static>> + use<N> {
        self.0.into_iter().filter(|report| report.finding() != Finding::Same)
    }
}

impl<const N: usize> fmt::Display for Mismatch<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_silent = |report: Report<'_>| report.finding() == Finding::NoAnswer;
        f.write_str(if self.0.into_iter().all(is_silent) {
            "no vehicle answered the firmware check, which needs PX4 1.15 or later and DDS"
        } else if self.reports().all(is_silent) {
            "the vehicle answered only part of the firmware check"
        } else {
            "the firmware does not match these bindings"
        })?;
        self.reports().try_for_each(|report| write!(f, "\n  {report}"))
    }
}

/// Prints the same as `Display`, because a `main` that returns an error shows it with `Debug`.
impl<const N: usize> fmt::Debug for Mismatch<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<const N: usize> core::error::Error for Mismatch<N> {}
