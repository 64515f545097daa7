//! An open log.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use uorbgen_runtime::{Message, OnLoss};

use crate::container::{Data, Formats};
use crate::plan::Planned;
use crate::{Error, Plan, Records, Topic};

/// A flight log whose formats have been read. It can be gone through once.
pub struct Log<R = File> {
    data: Data<R>,
    on_loss: OnLoss,
    allows_any_topic: bool,
}

impl Log {
    /// Opens a `.ulg` file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let failure = |source| Error::Io { path: Some(path.to_owned()), source };
        Self::new(File::open(path).map_err(failure)?).map_err(|error| match error {
            Error::Io { source, .. } => failure(source),
            other => other,
        })
    }
}

impl<R: Read> Log<R> {
    /// Reads a log from any source, which needs no buffer of its own.
    pub fn new(source: R) -> Result<Self, Error> {
        Ok(Self { data: Data::new(source)?, on_loss: OnLoss::Refuse, allows_any_topic: false })
    }

    /// Sets what becomes of a value that the struct cannot hold.
    ///
    /// With [`OnLoss::Refuse`], the default, its record is an [`Error::Loss`]. With
    /// [`OnLoss::Allow`] the field takes the nearest value, or its default if its type does not convert.
    #[must_use]
    pub fn on_loss(self, on_loss: OnLoss) -> Self {
        Self { on_loss, ..self }
    }

    /// Reads any topic into any message, where there would be an [`Error::WrongMessage`].
    ///
    /// It is for a topic that was both renamed and much changed.
    #[must_use]
    pub fn allow_any_topic(self) -> Self {
        Self { allows_any_topic: true, ..self }
    }

    /// How the records of `topic` would go into `M`.
    pub fn plan<M: Message>(&self, topic: &str) -> Result<Plan, Error> {
        Ok(Planned::<M>::new(topic, self.data.formats.get(topic)?, self.allows_any_topic)?.plan)
    }

    /// The records of one instance of a topic. Most topics have only instance 0.
    pub fn read<M: Message>(self, topic: &str, instance: u8) -> Result<Records<M, R>, Error> {
        let mut records = self.select();
        records.add(topic, instance, std::convert::identity)?;
        Ok(records)
    }

    /// Records of no topic yet. [`Records::add`] names those to read in one pass.
    pub fn select<T>(self) -> Records<T, R> {
        Records::new(self.data, self.on_loss, self.allows_any_topic)
    }

    /// Goes through the log, and lists its topics by name and instance.
    ///
    /// Errors follow the last topic. Of the damaged places that reading gets past, only the first
    /// is among them.
    pub fn topics(mut self) -> impl Iterator<Item = Result<Topic, Error>> {
        let is_damage = |error: &Error| matches!(error, Error::Damaged { resumed: Some(_), .. });
        let mut errors = Vec::new();
        while let Err(error) = self.data.next_wanted() {
            if !(is_damage(&error) && errors.iter().any(is_damage)) {
                errors.push(error);
            }
        }
        errors.extend(self.data.formless_topic());
        self.data.topics().into_iter().map(Ok).chain(errors.into_iter().map(Err))
    }

    /// For `uorbgen match`. No promise covers it.
    #[doc(hidden)]
    pub fn formats(&self) -> Formats {
        self.data.formats.clone()
    }
}

impl<R> fmt::Debug for Log<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Log").field("on_loss", &self.on_loss).finish_non_exhaustive()
    }
}
