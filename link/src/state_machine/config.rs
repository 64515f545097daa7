//! The kind of setpoints that a program sends, and the timing of offboard control.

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
    /// Returns the uORB topic from which this controller takes its setpoints.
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
    /// The quantity that the setpoints control.
    pub control: Control,
    /// The time between two setpoints. The default is 50 ms, and less than 1 ms counts as 1 ms.
    pub period: Duration,
    /// The time for which a setpoint is repeated without being renewed. The default is 1 s.
    ///
    /// That time does not run while the vehicle is entering the mode, arming or being handed over.
    pub setpoint_timeout: Duration,
    /// The time for which setpoints go on without a status, which PX4 sends twice a second. The
    /// default is 2 s.
    ///
    /// More than 3 s has no effect on a [`Vehicle`](crate::Vehicle), which is interrupted by then.
    pub status_timeout: Duration,
    /// The time that the vehicle may take to enter the mode, to arm, or to be handed over. The
    /// default is 5 s.
    pub command_timeout: Duration,
    /// Whether to start on a vehicle that is already armed, and so take it from whoever flies it.
    /// The default is `false`.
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
