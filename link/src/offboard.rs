//! Flying by setpoints.
//!
//! [`Vehicle::offboard`](crate::Vehicle::offboard) enters the mode and returns an [`Offboard`]. The
//! link then repeats your latest setpoint at a steady rate, and stops permanently at the first
//! [`End`]. PX4 follows setpoints in other modes too, so none is sent unless the vehicle is in
//! offboard mode.
//!
//! The logic is in [`Machine`], which does no I/O. A program with a transport of its own can drive
//! a `Machine` itself.

use std::fmt;

use uorbgen_runtime::Message;
use uorbgen_runtime::bridge::{ToVehicle, Topic};
use uorbgen_runtime::command::{Ack, CommandBuilder, Request};

use crate::driver::{Driver, Registration, outcome_of};
pub use crate::state_machine::{
    Action, Config, Control, End, Machine, Phase, Refusal, Status, Step,
};
use crate::topic::Outgoing;
use crate::{Error, Pending};

/// A vehicle in offboard mode, to which the link streams setpoints of the type `M`.
///
/// Dropping this handle stops the stream, and PX4's failsafe then acts.
/// [`hand_over`](Self::hand_over) is the orderly way out. After any [`End`], each method fails and
/// sends nothing.
pub struct Offboard<M> {
    flight: Registration,
    setpoints: Outgoing<M>,
}

/// Stops an arming when its [`Pending`] is dropped.
struct ArmingGuard<'a>(&'a Registration);

impl Drop for ArmingGuard<'_> {
    fn drop(&mut self) {
        _ = self.0.driver.with(|session| session.cancel_arming(self.0.id));
    }
}

impl<M: Message> Offboard<M> {
    pub(crate) fn start(
        driver: &Driver,
        topic: Topic<'static, M, ToVehicle>,
        first: M,
        config: Config,
    ) -> Pending<'static, Self> {
        let (driver, setpoints) = (driver.clone(), Outgoing::new(topic));
        let stops = driver.with(|session| Ok(session.flights.stop_count()));
        Pending::new(async move {
            let (control, topic) = (config.control, setpoints.topic.inner.uorb_name());
            if control.topic() != topic {
                return Err(Error::WrongControl { control, topic });
            }
            let stops = stops?;
            let flight = driver.register(|session| Ok(session.prepare_flight(&setpoints.topic)))?;
            let opened = driver.retry(|session| {
                session.flights.check_not_stopped_since(stops)?;
                session.check_flight_topics(flight.id)
            });
            opened.await?;
            driver.with(|session| {
                session.flights.check_not_stopped_since(stops)?;
                let payload = setpoints.encode(session.connection.firmware()?, &first)?;
                session.start_flight(flight.id, config, payload)
            })?;
            let entered = driver.until(|session| match session.flights.phase(flight.id) {
                Ok(Phase::Entering) => None,
                other => Some(other),
            });
            entered.await?;
            Ok(Self { flight, setpoints })
        })
    }

    /// Replaces the setpoint. Call this at least once a second, even if the setpoint is unchanged.
    ///
    /// The call does not block. If the setpoint cannot be translated for the vehicle's firmware,
    /// the call fails and does not renew the previous setpoint.
    pub fn set(&self, setpoint: &M) -> Result<(), Error> {
        self.flight.driver.with(|session| {
            session.flights.phase(self.flight.id)?;
            let payload = self.setpoints.encode(session.connection.firmware()?, setpoint)?;
            session.flights.renew(self.flight.id, payload, session.connection.now())
        })
    }

    /// Arms the vehicle, which then follows the setpoint. The result comes once the status shows
    /// that the vehicle is armed.
    ///
    /// Arm only through this method. The link treats any other arming as a takeover.
    ///
    /// The first request is sent at once, and dropping the [`Pending`] stops the repeats. If the
    /// vehicle arms all the same, offboard control ends as it does in a takeover.
    pub fn arm(&self) -> Pending<'_, ()> {
        let Registration { driver, id } = &self.flight;
        let asked = driver.with(|session| session.arm_flight(*id));
        let guard = asked.map(|()| ArmingGuard(&self.flight));
        Pending::new(async move {
            let _guard = guard?;
            let settled = driver.until(|session| match session.flights.phase(*id) {
                Ok(Phase::Arming) => None,
                Ok(Phase::ArmingFailed(refusal)) => Some(Err(Error::NotArmed(refusal))),
                other => Some(other.map(drop)),
            });
            settled.await
        })
    }

    /// Sends a command that takes the stream's place, such as a landing or the hold mode.
    ///
    /// The stream goes on until the command is accepted or the mode changes. So if the command
    /// cannot be sent or is refused, you still have the vehicle, and must go on calling
    /// [`set`](Self::set).
    ///
    /// No copy of the command is sent once offboard control has ended, because a copy could
    /// overrule a pilot. If the mode changes and the ack is lost, the error says that the command
    /// may have run.
    ///
    /// The first copy is sent at once. Dropping the [`Pending`] stops the repeats, and the flight
    /// goes on.
    pub fn hand_over<C>(&self, command: C) -> Pending<'_, Ack>
    where
        C: CommandBuilder<Message: Into<Request>>,
    {
        let Registration { driver, id } = &self.flight;
        outcome_of(driver.register(|session| {
            session.check_flight_is_free(*id)?;
            session.hand_over(*id, command.build(session.connection.route()?, 0)?.into())
        }))
    }
}

impl<M> fmt::Debug for Offboard<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Offboard").field(&self.setpoints.topic).finish()
    }
}
