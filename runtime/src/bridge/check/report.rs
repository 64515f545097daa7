//! What a firmware check has found.

use core::fmt;

use crate::bridge::AnyTopic;

/// How the vehicle's message on one topic stands to ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// It has our layout, though perhaps under another version, and so another DDS name.
    Same,
    /// It has the layout of this earlier version, and of no later one.
    Earlier(u32),
    /// It has a layout that the bindings do not know. Decoding it could give wrong values.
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

/// What the vehicle said of one topic.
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

    /// What the answer comes to.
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

    /// The topic in each version that has the vehicle's layout, oldest first.
    ///
    /// The hash leaves out constants, so there can be several, as for `VehicleCommandAck`. Firmware
    /// that changed a message before it raised the version uses the name of none of them.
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

/// The outcome of a check in which some topic is not [`Finding::Same`]. It prints a line for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mismatch<const N: usize>([Report<'static>; N]);

impl<const N: usize> Mismatch<N> {
    pub(super) fn among(reports: [Report<'static>; N]) -> Result<(), Self> {
        let mismatch = Self(reports);
        if mismatch.reports().next().is_some() { Err(mismatch) } else { Ok(()) }
    }

    /// Those that are not the same. Their topics have no namespace, which an error cannot borrow.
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

/// As `Display`, since `main` prints an error this way.
impl<const N: usize> fmt::Debug for Mismatch<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<const N: usize> core::error::Error for Mismatch<N> {}
