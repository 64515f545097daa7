//! Receiving a topic.

use std::fmt;
use std::time::{Duration, Instant};

use uorbgen_runtime::Message;
use uorbgen_runtime::bridge::{Firmware, FromVehicle, Topic};

use crate::driver::{Driver, Registration};
use crate::topic::Incoming;
use crate::transport::RawSample;
use crate::{Error, Pending};

/// A message from the vehicle, with the time at which it came.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample<M> {
    /// The message.
    pub message: M,
    /// The time at which the message reached this program.
    pub received_at: Instant,
}

impl<M> Sample<M> {
    /// Returns the time since the message arrived. Its time in the network is not counted.
    pub fn age(&self) -> Duration {
        self.received_at.elapsed()
    }
}

/// A subscription to one topic. It never makes up a sample, and discards its samples when the link
/// is interrupted.
pub struct Subscription<M> {
    input: Registration,
    messages: Incoming<M>,
}

impl<M: Message> Subscription<M> {
    pub(crate) fn open(
        driver: &Driver,
        topic: Topic<'static, M, FromVehicle>,
    ) -> Pending<'static, Self> {
        let messages = Incoming::new(topic);
        let input = driver.register(|session| Ok(session.add_input(&messages.topic)));
        Pending::new(async move {
            let input = input?;
            input.driver.retry(|session| session.connection.input(input.id).map(drop)).await?;
            Ok(Self { input, messages })
        })
    }

    /// Waits for a sample that `recv` has not yet returned.
    ///
    /// Samples queue as they do in PX4. Most topics keep only the newest, and acks keep several.
    pub fn recv(&mut self) -> Pending<'_, Sample<M>> {
        Pending::new(self.input.driver.retry(|session| {
            let firmware = session.connection.firmware()?;
            self.decode(firmware, &session.connection.input(self.input.id)?.take()?)
        }))
    }

    /// Returns the newest sample, however old it is, or [`Error::NoSample`] if none has arrived.
    pub fn latest(&self) -> Result<Sample<M>, Error> {
        self.input.driver.with(|session| {
            let firmware = session.connection.firmware()?;
            self.decode(firmware, session.connection.input(self.input.id)?.latest()?)
        })
    }

    /// Returns the newest message, or [`Error::Stale`] if that is older than `max_age`. Use this
    /// method for data that you steer by.
    pub fn fresh(&self, max_age: Duration) -> Result<M, Error> {
        let sample = self.latest()?;
        match sample.age() {
            age if age <= max_age => Ok(sample.message),
            age => Err(Error::Stale { topic: self.messages.topic.inner.uorb_name(), age }),
        }
    }

    fn decode(&self, firmware: Firmware, sample: &RawSample) -> Result<Sample<M>, Error> {
        Ok(Sample { message: self.messages.decode(firmware, sample)?, received_at: sample.at })
    }
}

impl<M> fmt::Debug for Subscription<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Subscription").field(&self.messages.topic).finish()
    }
}
