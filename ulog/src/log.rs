//! An open log.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use uorbgen_runtime::bridge::Firmware;
use uorbgen_runtime::{Message, OnLoss};

use crate::container::{Data, Formats, Frames, Item, RawRecord};
use crate::meaning::FirmwareEstimate;
use crate::plan::{Options, Planned};
use crate::{Error, Info, Plan, Records, Summary, Topic};

/// A flight log whose formats and [info](Log::info) have been read. Its records can be read once,
/// from start to end.
pub struct Log<R = File> {
    data: Data<R>,
    /// What the start of the log says.
    opening: Summary,
    options: Options,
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
    /// Reads a log from any source. The reader buffers its input, so a `BufReader` is not needed.
    pub fn new(source: R) -> Result<Self, Error> {
        let (log, outcome) = Self::start(source)?;
        outcome.map(|()| log)
    }

    /// Opens a log like `new`, but also accepts one that ends before its first topic, because its
    /// info is still useful. This serves `uorbgen log`, and may change in any release.
    #[doc(hidden)]
    pub fn salvage(source: R) -> Result<Self, Error> {
        let (mut log, outcome) = Self::start(source)?;
        match outcome {
            Err(error @ (Error::Io { .. } | Error::Unsupported { .. })) => return Err(error),
            other => log.opening.errors.extend(other.err()),
        }
        Ok(log)
    }

    fn start(source: R) -> Result<(Self, Result<(), Error>), Error> {
        let (data, header, outcome) = Data::new(Frames::new(source)?);
        let opening = Summary::of_header(header);
        let estimate = FirmwareEstimate::new(opening.info.release(), &data.formats);
        let options = Options { on_loss: OnLoss::Refuse, allows_any_topic: false, estimate };
        Ok((Self { data, opening, options }, outcome))
    }

    /// Returns what the start of the log says: the release, the hardware, the parameters and more.
    ///
    /// A malformed record is left out. [`summary`](Self::summary) reports it.
    ///
    /// ```no_run
    /// let log = uorbgen_ulog::Log::open("flight.ulg")?;
    /// if let Some(release) = log.info().release() {
    ///     println!("PX4 {release}"); // PX4 1.15.4
    /// }
    /// println!("{:?}", log.info().parameters.get("SYS_AUTOSTART")); // Some(Int(4001))
    /// # Ok::<(), uorbgen_ulog::Error>(())
    /// ```
    pub fn info(&self) -> &Info {
        &self.opening.info
    }

    /// Reads the rest of the log for its duration, text messages, parameter changes and dropouts.
    ///
    /// It fails only with [`Error::Io`]. Damage is listed in [`Summary::errors`].
    ///
    /// ```no_run
    /// let summary = uorbgen_ulog::Log::open("flight.ulg")?.summary()?;
    /// for message in &summary.messages {
    ///     println!("{}: {}", message.level, message.text);
    /// }
    /// # Ok::<(), uorbgen_ulog::Error>(())
    /// ```
    pub fn summary(self) -> Result<Summary, Error> {
        self.opening.complete(self.data)
    }

    /// Sets what becomes of a value that the struct cannot hold.
    ///
    /// With [`OnLoss::Refuse`], the default, its record is an [`Error::Loss`]. With
    /// [`OnLoss::Allow`] the field takes the nearest value, or its default if its type does not
    /// convert.
    #[must_use]
    pub fn on_loss(mut self, on_loss: OnLoss) -> Self {
        self.options.on_loss = on_loss;
        self
    }

    /// Reads any topic into any message, where there would be an [`Error::WrongMessage`].
    ///
    /// Use this for a topic that PX4 has both renamed and changed a lot.
    #[must_use]
    pub fn allow_any_topic(mut self) -> Self {
        self.options.allows_any_topic = true;
        self
    }

    /// Says which of the bindings' firmwares wrote the log, so that its constants and units are
    /// used.
    ///
    /// The reader usually recognizes the firmware by the formats and the release. Call this for a
    /// fork that has changed only constants or units, and for a log without a release.
    /// [`Plan::ignores_written_by`] shows whether a topic's format contradicts the firmware.
    #[must_use]
    pub fn written_by(mut self, firmware: Firmware) -> Self {
        self.options.estimate.name = firmware.name();
        self
    }

    /// Returns how the records of `topic` would be read into `M`.
    pub fn plan<M: Message>(&self, topic: &str) -> Result<Plan, Error> {
        Ok(Planned::<M>::new(topic, self.data.formats.get(topic)?, self.options)?.plan)
    }

    /// Returns the records of one instance of a topic. Most topics have only instance 0.
    pub fn read<M: Message>(self, topic: &str, instance: u8) -> Result<Records<M, R>, Error> {
        let mut records = self.select();
        records.add(topic, instance, std::convert::identity)?;
        Ok(records)
    }

    /// Returns an empty selection. [`Records::add`] adds the topics to read in one pass.
    pub fn select<T>(self) -> Records<T, R> {
        Records::new(self.data, self.options)
    }

    /// Goes through the log, and lists its topics by name and instance.
    ///
    /// Errors follow the last topic. If reading gets past several damaged places, only the first is
    /// reported.
    pub fn topics(mut self) -> impl Iterator<Item = Result<Topic, Error>> {
        let is_damage = |error: &Error| matches!(error, Error::Damaged { resumed: Some(_), .. });
        let mut errors = Vec::new();
        while let Err(error) = self.data.next_wanted() {
            if !(is_damage(&error) && errors.iter().any(is_damage)) {
                errors.push(error);
            }
        }
        errors.extend(self.data.topic_without_format());
        self.data.topics().into_iter().map(Ok).chain(errors.into_iter().map(Err))
    }

    /// Returns the log's formats. This serves `uorbgen match`, and may change in any release.
    #[doc(hidden)]
    pub fn formats(&self) -> Formats {
        self.data.formats.clone()
    }

    /// Returns what is known of the firmware that wrote the log. This serves `uorbgen log`, and may
    /// change in any release.
    #[doc(hidden)]
    pub fn firmware_estimate(&self) -> FirmwareEstimate {
        self.options.estimate
    }

    /// Calls `visit` with each record of every topic and with each error, in the order of the log,
    /// until `visit` fails. This serves `uorbgen log`, and may change in any release.
    #[doc(hidden)]
    pub fn visit_records<E>(
        mut self,
        mut visit: impl FnMut(Result<RawRecord<'_>, Error>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.opening.errors.into_iter().try_for_each(|error| visit(Err(error)))?;
        self.data.want_all();
        while let Some(item) = self.data.next_item().transpose() {
            match item {
                Ok(Item::Record(record)) => visit(Ok(record))?,
                Ok(Item::Metadata(_)) => {}
                Err(error) => visit(Err(error))?,
            }
        }
        self.data.unreadable_topics().into_iter().try_for_each(|error| visit(Err(error)))
    }
}

impl<R> fmt::Debug for Log<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Log").field("on_loss", &self.options.on_loss).finish_non_exhaustive()
    }
}
