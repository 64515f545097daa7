//! What kind of setpoints a program sends, and the times that go with them.

use std::time::Duration;

/// The outermost of PX4's controllers that follows the setpoints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Control {
    /// Positions in a `TrajectorySetpoint`. An axis whose position is NaN follows its velocity.
    Position,
    /// Velocities in a `TrajectorySetpoint`.
    Velocity,
    /// Accelerations in a `TrajectorySetpoint`.
    Acceleration,
    /// A `VehicleAttitudeSetpoint`.
    Attitude,
    /// A `VehicleRatesSetpoint`.
    BodyRate,
}

impl Control {
    /// The uORB topic from which this controller takes its setpoints.
    pub(crate) fn topic(self) -> &'static str {
        match self {
            Self::Position | Self::Velocity | Self::Acceleration => "trajectory_setpoint",
            Self::Attitude => "vehicle_attitude_setpoint",
            Self::BodyRate => "vehicle_rates_setpoint",
        }
    }
}

/// The settings of one offboard flight. A [`Control`] converts to one with the defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Config {
    /// What the setpoints hold.
    pub control: Control,
    /// The time between two setpoints. 50 ms by default, and never less than 1 ms.
    pub period: Duration,
    /// How long a setpoint is repeated without being renewed. 1 s by default.
    ///
    /// That time does not run while the vehicle is entering the mode, arming or being handed over.
    pub setpoint_timeout: Duration,
    /// How long setpoints go on without a status, which PX4 sends twice a second. 2 s by default.
    ///
    /// More than 3 s has no effect on a [`Vehicle`](crate::Vehicle), which is interrupted by then.
    pub status_timeout: Duration,
    /// How long the vehicle may take to enter the mode, to arm, and to be handed over. 5 s by default.
    pub command_timeout: Duration,
    /// Whether to start on a vehicle that is armed already, and so take it from whoever flies it.
    /// Off by default.
    pub may_start_armed: bool,
}

impl From<Control> for Config {
    fn from(control: Control) -> Self {
        Self {
            control,
            period: Duration::from_millis(50),
            setpoint_timeout: Duration::from_secs(1),
            status_timeout: Duration::from_secs(2),
            command_timeout: Duration::from_secs(5),
            may_start_armed: false,
        }
    }
}
