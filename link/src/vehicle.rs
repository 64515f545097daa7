//! The connection to one vehicle.

use std::fmt;

use uorbgen_runtime::Message;
use uorbgen_runtime::bridge::{Firmware, FromVehicle, ToVehicle, Topic};
use uorbgen_runtime::command::{Ack, CommandBuilder, Request, Route};

use crate::driver::{Driver, outcome_of};
use crate::offboard::{self, Offboard};
use crate::{Bindings, Error, Options, Pending, Publisher, Subscription};

/// A vehicle whose firmware is known. Its clones share one connection, and any thread may use them.
///
/// A background thread repeats commands, streams setpoints and watches the vehicle's status. If the
/// status stops or shows a reboot, calls fail with [`Error::Interrupted`] until the firmware has
/// been checked again. Subscriptions and publishers then work again, but earlier commands and
/// offboard control do not resume.
#[derive(Clone)]
pub struct Vehicle {
    driver: Driver,
}

impl Vehicle {
    /// Finds the vehicle and its firmware, and waits until the vehicle can take a command.
    ///
    /// For several vehicles, connect once to each namespace or domain.
    pub fn connect(bindings: Bindings, options: Options) -> Pending<'static, Self> {
        let driver = options.check().and_then(|()| Driver::start(bindings, options));
        Pending::new(async move {
            let vehicle = Self { driver: driver? };
            vehicle.reconnected().await?;
            Ok(vehicle)
        })
    }

    /// Returns the vehicle's firmware, which is named `own` if the bindings name no others.
    pub fn firmware(&self) -> Result<Firmware, Error> {
        self.driver.with(|session| session.connection.firmware())
    }

    /// Waits until the vehicle is back after an interruption, and returns its current firmware.
    pub fn reconnected(&self) -> Pending<'_, Firmware> {
        Pending::new(self.driver.retry(|session| session.connection.check_ready()))
    }

    /// Starts to receive a topic, in the bindings' own type whatever the firmware.
    ///
    /// This does not wait for a sample. The topic gets the namespace of the [`Options`].
    pub fn subscribe<M: Message>(
        &self,
        topic: Topic<'static, M, FromVehicle>,
    ) -> Pending<'static, Subscription<M>> {
        Subscription::open(&self.driver, topic)
    }

    /// Waits until the vehicle reads a topic, and returns a publisher for that topic.
    ///
    /// For setpoints use [`offboard`](Self::offboard), which stops when someone else takes over.
    pub fn publisher<M: Message>(
        &self,
        topic: Topic<'static, M, ToVehicle>,
    ) -> Pending<'static, Publisher<M>> {
        Publisher::open(&self.driver, topic)
    }

    /// Sends a command to the autopilot. The result is `Ok` only if the autopilot accepts it.
    ///
    /// The command is sent at once, and dropping the [`Pending`] does not take it back. If the
    /// bindings know that repeating the command is harmless, it is repeated until an ack arrives.
    /// Any other command is sent once.
    pub fn command<C>(&self, command: C) -> Pending<'static, Ack>
    where
        C: CommandBuilder<Message: Into<Request>>,
    {
        outcome_of(self.driver.register(|session| {
            session.send(command.build(session.connection.route()?, 0)?.into())
        }))
    }

    /// Works like [`command`](Self::command), for a command that the bindings do not declare or
    /// that is meant for another component.
    pub fn request(&self, request: Request) -> Pending<'static, Ack> {
        outcome_of(self.driver.register(|session| session.send(request)))
    }

    /// Returns the route from this program to the autopilot, for use in a
    /// [`request`](Self::request).
    pub fn route(&self) -> Result<Route, Error> {
        self.driver.with(|session| session.connection.route())
    }

    /// Stops the motors, **even in flight**, by a forced disarm.
    ///
    /// A kill ends offboard control, even if that is still starting. No earlier command is repeated
    /// after a kill.
    ///
    /// The kill is sent at once, whatever other calls are waiting for. It is sent even during an
    /// interruption, because a vehicle that cannot be heard may still hear. The result takes a
    /// second, since an earlier ack could be the answer to an arm command.
    ///
    /// A second kill replaces one that still awaits its ack, and only the second gets that ack.
    ///
    /// **Wait for the result.** The first copy may be lost or still queued, and the repeats end
    /// with the program, or when the last handle to the vehicle is dropped.
    pub fn kill(&self) -> Pending<'static, Ack> {
        outcome_of(self.driver.kill())
    }

    /// Switches the vehicle to offboard mode, with `first` as its setpoint, and does not arm it.
    ///
    /// `config` is a [`Control`](offboard::Control), or a whole [`Config`](offboard::Config).
    /// Nothing happens until you wait for the [`Pending`], and dropping the `Pending` stops the
    /// attempt.
    pub fn offboard<M: Message>(
        &self,
        topic: Topic<'static, M, ToVehicle>,
        config: impl Into<offboard::Config>,
        first: &M,
    ) -> Pending<'static, Offboard<M>> {
        Offboard::start(&self.driver, topic, *first, config.into())
    }
}

impl fmt::Debug for Vehicle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Vehicle").field("firmware", &self.firmware()).finish()
    }
}
