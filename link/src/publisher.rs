//! Sending a topic.

use std::fmt;

use uorbgen_runtime::Message;
use uorbgen_runtime::bridge::{ToVehicle, Topic};

use crate::driver::{Driver, Registration};
use crate::topic::Outgoing;
use crate::{Error, Pending};

/// Publishes on a topic that the vehicle reads.
pub struct Publisher<M> {
    output: Registration,
    messages: Outgoing<M>,
}

impl<M: Message> Publisher<M> {
    pub(crate) fn open(
        driver: &Driver,
        topic: Topic<'static, M, ToVehicle>,
    ) -> Pending<'static, Self> {
        let messages = Outgoing::new(topic);
        let output = driver.register(|session| Ok(session.add_output(&messages.topic)));
        Pending::new(async move {
            let output = output?;
            output.driver.retry(|session| session.connection.output(output.id).map(drop)).await?;
            Ok(Self { output, messages })
        })
    }

    /// Translates the message for the vehicle's firmware, and sends it once, without blocking.
    ///
    /// Leave `timestamp` at 0, which the bridge replaces with its own time. The message may be lost
    /// on its way. If the vehicle is not there to read the message, the call fails and keeps
    /// nothing for later.
    pub fn publish(&self, message: &M) -> Result<(), Error> {
        self.output.driver.with(|session| {
            let payload = self.messages.encode(session.connection.firmware()?, message)?;
            session.connection.output(self.output.id)?.write(&payload)
        })
    }
}

impl<M> fmt::Debug for Publisher<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Publisher").field(&self.messages.topic).finish()
    }
}
