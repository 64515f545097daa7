//! How the records of a topic go into a message.

use uorbgen_runtime::support::EarlierVersion;
use uorbgen_runtime::{Message, OnLoss};

use crate::compare::{Comparison, Context, Transfers};
use crate::format::{Field, Format};
use crate::meaning::FirmwareEstimate;
use crate::{Change, ChangeKind, Error};

/// How the records of a topic go into a message. [`Log::plan`](crate::Log::plan) makes one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The topic.
    pub topic: String,
    /// The name of the message.
    pub message: &'static str,
    /// Whether the message, or an earlier version of it, lists the topic.
    pub is_own_topic: bool,
    /// How a record is read.
    pub method: Method,
    /// The fields that are not simply copied.
    pub changes: Vec<Change>,
    /// Whether [`Log::written_by`](crate::Log::written_by) was ignored for this message or a nested
    /// one, because the log's format is not that firmware's.
    ///
    /// It stays false where no rule depends on the firmware, so that nothing could be ignored.
    pub ignores_written_by: bool,
}

/// How a record is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The log's format is the message's. A unit or an enum may still have changed, as `changes`
    /// tells.
    Identical,
    /// The log's format is exactly that of an earlier version, whose steps lead to the message.
    #[non_exhaustive]
    Steps {
        /// The earlier version. If several versions have the format, this is the newest.
        version: u32,
        /// The oldest version with this format. If it differs from `version`, the log does not show
        /// which version wrote it.
        oldest_version: u32,
    },
    /// The log has any other format, so fields are matched by name.
    ByName,
}

impl Plan {
    /// Fails unless the log's format is the message's.
    ///
    /// It looks only at the layout. A field can still be scaled, renumbered or uncertain, which
    /// [`changes`](Self::changes) shows.
    pub fn require_exact(&self) -> Result<(), Error> {
        let Self { topic, message, method, changes, .. } = self;
        match method {
            Method::Identical => Ok(()),
            _ => Err(Error::Inexact { topic: topic.clone(), message, changes: changes.clone() }),
        }
    }
}

/// How a log is to be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub on_loss: OnLoss,
    pub allows_any_topic: bool,
    pub estimate: FirmwareEstimate,
}

/// A plan, together with the data that the decoder needs to carry it out.
pub(crate) struct Planned<M: 'static> {
    pub plan: Plan,
    pub transfers: Transfers,
    pub earlier: Option<&'static EarlierVersion<M>>,
}

impl<M: Message> Planned<M> {
    pub fn new(topic: &str, log: &Format, options: Options) -> Result<Self, Error> {
        let format = Format::of(M::DESCRIPTOR);
        let comparison = Comparison::of(log, &format);
        let is_identical = comparison.is_identical();
        let mut alike = M::EARLIER_VERSIONS.iter().filter(|earlier| {
            !is_identical && Comparison::of(log, &Format::of(earlier.descriptor())).is_identical()
        });
        let earlier = alike.next_back();
        let number = |earlier: &EarlierVersion<M>| earlier.descriptor().version.unwrap_or(0);
        let method = match earlier {
            Some(newest) => Method::Steps {
                version: number(newest),
                oldest_version: number(alike.next().unwrap_or(newest)),
            },
            None if is_identical => Method::Identical,
            None => Method::ByName,
        };
        let is_own_topic = M::TOPICS.contains(&topic)
            || M::EARLIER_VERSIONS
                .iter()
                .any(|earlier| earlier.descriptor().topics.contains(&topic));
        let (topic, message) = (topic.to_owned(), M::NAME);
        let context = Context { estimate: options.estimate, has_steps: earlier.is_some() };
        let Comparison { changes, transfers, ignores_firmware: ignores_written_by, .. } =
            Comparison::new(log, &format, Some(context));
        let is_trusted = is_own_topic || options.allows_any_topic || method != Method::ByName;
        let pairings = [&comparison.changes, &changes];
        if !is_trusted && !pairings.iter().any(|changes| mostly_pair_up(log, &format, changes)) {
            return Err(Error::WrongMessage { topic, message });
        }
        let plan = Plan { topic, message, is_own_topic, method, changes, ignores_written_by };
        Ok(Self { plan, transfers, earlier })
    }
}

/// Returns whether more than half of the fields on each side have a counterpart.
///
/// PX4 renames topics, so an unknown name alone does not prove that the message is wrong.
/// Timestamps do not count, because every message has them.
fn mostly_pair_up(log: &Format, message: &Format, changes: &[Change]) -> bool {
    let counts = |field: &&Field| !field.name.starts_with("timestamp");
    let is_paired = |field: &&Field| {
        let mut of_field = changes.iter().filter(|change| change.field == field.name);
        !of_field.any(|change| matches!(change.kind, ChangeKind::Filled | ChangeKind::Incompatible))
    };
    let paired = message.fields.iter().filter(counts).filter(is_paired).count();
    [log, message].iter().all(|side| 2 * paired > side.fields.iter().filter(counts).count())
}
