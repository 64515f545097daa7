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
/// A thread of its own repeats commands, streams setpoints and watches the vehicle's status. If the
/// status stops or shows a reboot, calls fail with [`Error::Interrupted`] until the firmware has been
/// checked again. Subscriptions and publishers then go on. Commands and offboard control do not.
#[derive(Clone)]
pub struct Vehicle {
    driver: Driver,
}

impl Vehicle {
    /// Finds the vehicle and its firmware, and waits until it can take a command.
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

    /// The vehicle's firmware. It is named `own` if the bindings name no others.
    pub fn firmware(&self) -> Result<Firmware, Error> {
        self.driver.with(|session| session.connection.firmware())
    }

    /// Waits until the vehicle is back after an interruption, and gives the firmware that it has now.
    pub fn reconnected(&self) -> Pending<'_, Firmware> {
        Pending::new(self.driver.retry(|session| session.connection.check_ready()))
    }

    /// Starts to receive a topic, in the bindings' own type whatever the firmware.
    ///
    /// It does not wait for a sample. The namespace is that of the [`Options`].
    pub fn subscribe<M: Message>(
        &self,
        topic: Topic<'static, M, FromVehicle>,
    ) -> Pending<'static, Subscription<M>> {
        Subscription::open(&self.driver, topic)
    }

    /// Waits until the vehicle reads a topic, and gives the means to publish on it.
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
    /// The command leaves at once, and dropping the [`Pending`] does not take it back. It is repeated
    /// until an ack comes only if the bindings know that to be harmless. Any other is sent once.
    pub fn command<C>(&self, command: C) -> Pending<'static, Ack>
    where
        C: CommandBuilder<Message: Into<Request>>,
    {
        outcome_of(self.driver.register(|session| {
            session.send(command.build(session.connection.route()?, 0)?.into())
        }))
    }

    /// As [`command`](Self::command), for an undeclared command or another component.
    pub fn request(&self, request: Request) -> Pending<'static, Ack> {
        outcome_of(self.driver.register(|session| session.send(request)))
    }

    /// From this program to the vehicle's autopilot, as a start for a [`request`](Self::request).
    pub fn route(&self) -> Result<Route, Error> {
        self.driver.with(|session| session.connection.route())
    }

    /// Stops the motors, **even in flight**, by a forced disarm.
    ///
    /// It ends offboard control, even one that is still starting, and no earlier command is repeated.
    ///
    /// It leaves at once, whatever other calls are waiting for, and even during an interruption: a
    /// vehicle that cannot be heard may still hear. Its result takes a second, since an earlier ack
    /// could be that of an arm command.
    ///
    /// **Wait for the result.** The first copy may be lost or still queued, and the repeats end with
    /// the program, or when the last handle to the vehicle is dropped.
    pub fn kill(&self) -> Pending<'static, Ack> {
        outcome_of(self.driver.register(|session| session.kill()))
    }

    /// Switches the vehicle to offboard mode, with `first` as its setpoint. It does not arm.
    ///
    /// `config` is a [`Control`](offboard::Control), or a whole [`Config`](offboard::Config). Nothing
    /// happens until the [`Pending`] is waited for, and dropping that stops it.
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
