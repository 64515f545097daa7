//! How the records of a topic go into a message.

use uorbgen_runtime::Message;
use uorbgen_runtime::descriptor::MessageDescriptor;
use uorbgen_runtime::support::EarlierVersion;

use crate::compare::{Comparison, Transfer};
use crate::format::Format;
use crate::{Change, ChangeKind, Error};

/// How the records of a topic go into a message. [`Log::plan`](crate::Log::plan) makes one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The topic.
    pub topic: String,
    /// The name of the message.
    pub message: &'static str,
    /// How a record is read.
    pub method: Method,
    /// The fields that are not simply copied.
    pub changes: Vec<Change>,
}

/// How a record is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The log's format is the message's.
    Identical,
    /// It is exactly that of an earlier version, whose steps lead to the message.
    #[non_exhaustive]
    Steps {
        /// The earlier version. Of several with one format, it is the newest.
        version: u32,
    },
    /// It is neither, and fields are matched by name.
    ByName,
}

impl Plan {
    /// Fails unless the log's format is the message's.
    pub fn require_exact(self) -> Result<(), Error> {
        let Self { topic, message, method, changes } = self;
        match method {
            Method::Identical => Ok(()),
            _ => Err(Error::Inexact { topic, message, changes }),
        }
    }
}

/// A plan, and what it takes to carry it out.
pub(crate) struct Planned<M: 'static> {
    pub plan: Plan,
    pub transfers: Vec<Transfer>,
    pub earlier: Option<&'static EarlierVersion<M>>,
}

impl<M: Message> Planned<M> {
    pub fn new(topic: &str, log: &Format) -> Result<Self, Error> {
        let compare = |message: &MessageDescriptor| Comparison::of(log, &Format::of(message));
        let comparison = compare(M::DESCRIPTOR);
        let is_identical = comparison.is_identical();
        let earlier = M::EARLIER_VERSIONS
            .iter()
            .rfind(|earlier| !is_identical && compare(earlier.descriptor()).is_identical());
        let method = match earlier {
            Some(earlier) => Method::Steps { version: earlier.descriptor().version.unwrap_or(0) },
            None if is_identical => Method::Identical,
            None => Method::ByName,
        };
        let (topic, message) = (topic.to_owned(), M::NAME);
        if method == Method::ByName && !M::TOPICS.contains(&&*topic) && is_unrelated(&comparison) {
            return Err(Error::WrongMessage { topic, message });
        }
        let Comparison { changes, transfers, .. } = comparison;
        Ok(Self { plan: Plan { topic, message, method, changes }, transfers, earlier })
    }
}

/// Topics get renamed, so a strange name alone is no fault. Nothing but defaults is.
fn is_unrelated(comparison: &Comparison) -> bool {
    comparison.transfers.iter().all(|transfer| transfer.path.starts_with("timestamp"))
        && comparison.changes.iter().any(|change| change.kind == ChangeKind::Filled)
}
