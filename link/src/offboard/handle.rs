//! A program's hold on a vehicle in offboard mode.

use std::fmt;

use uorbgen_runtime::Message;
use uorbgen_runtime::bridge::{ToVehicle, Topic};
use uorbgen_runtime::command::{Ack, CommandBuilder, Request};

use super::{Config, Phase};
use crate::driver::{Claim, Driver};
use crate::topic::Outgoing;
use crate::{Error, Pending, Vehicle};

/// A vehicle in offboard mode, to which the link streams setpoints of the type `M`.
///
/// Dropping it stops the stream, and PX4's failsafe acts. [`hand_over`](Self::hand_over) is the
/// orderly way out. After any [`End`](super::End), each method fails and sends nothing.
pub struct Offboard<M> {
    flight: Claim,
    setpoints: Outgoing<M>,
}

impl<M: Message> Offboard<M> {
    pub(crate) fn start(
        driver: &Driver,
        topic: Topic<'static, M, ToVehicle>,
        first: M,
        config: Config,
    ) -> Pending<'static, Self> {
        let (driver, setpoints) = (driver.clone(), Outgoing::new(topic));
        Pending::new(async move {
            let flight = driver.claim(|session| Ok(session.prepare_flight(&setpoints.topic)))?;
            driver.retry(|session| session.check_flight_topics(flight.id)).await?;
            driver.with(|session| {
                let payload = setpoints.encode(session.firmware()?, &first)?;
                session.start_flight(flight.id, config, payload)
            })?;
            let entered = driver.until(|session| match session.flight_phase(flight.id) {
                Ok(Phase::Entering) => None,
                other => Some(other),
            });
            entered.await?;
            Ok(Self { flight, setpoints })
        })
    }

    /// Replaces the setpoint. Call it at least once a second, even with the same one.
    ///
    /// It does not block. If the firmware cannot be told the setpoint, the last one is not renewed.
    pub fn set(&self, setpoint: &M) -> Result<(), Error> {
        self.flight.driver.with(|session| {
            session.flight_phase(self.flight.id)?;
            let payload = self.setpoints.encode(session.firmware()?, setpoint)?;
            session.renew_flight(self.flight.id, payload)
        })
    }

    /// Arms the vehicle, which then follows the setpoint. It is done once the status says so.
    ///
    /// Arm by this alone. An arming from elsewhere means that someone else has the vehicle.
    pub fn arm(&self) -> Pending<'_, ()> {
        let Claim { driver, id } = &self.flight;
        let asked = driver.with(|session| session.arm_flight(*id));
        Pending::new(async move {
            asked?;
            let settled = driver.until(|session| match session.flight_phase(*id) {
                Ok(Phase::Arming) => None,
                Ok(Phase::ArmingFailed(refusal)) => Some(Err(Error::NotArmed(refusal))),
                other => Some(other.map(drop)),
            });
            settled.await
        })
    }

    /// Stops the stream and sends a command that takes its place, such as a landing or the hold mode.
    ///
    /// If offboard control has ended, it sends nothing, so that it cannot overrule a pilot.
    pub fn hand_over<C>(self, command: C) -> Pending<'static, Ack>
    where
        C: CommandBuilder<Message: Into<Request>>,
    {
        let Claim { driver, id } = &self.flight;
        Vehicle::outcome_of(driver.claim(|session| {
            session.stop_flight(*id)?;
            session.send(command.build(session.route()?, 0)?.into())
        }))
    }
}

impl<M> fmt::Debug for Offboard<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Offboard").field(&self.setpoints.topic).finish()
    }
}
