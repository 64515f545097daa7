//! The reasons why offboard control ends, or why one of its steps fails.

use std::fmt;

use uorbgen_runtime::command::CommandResult;

/// The reason why no more setpoints are sent. If the vehicle is still in offboard mode, PX4's
/// failsafe acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// The vehicle was armed before the start. See [`Config::may_start_armed`](super::Config).
    AlreadyArmed,
    /// The vehicle did not enter offboard mode.
    NotEntered(Refusal),
    /// Someone else changed the mode, or armed the vehicle.
    TakenOver,
    /// A failsafe of PX4 changed the mode.
    Failsafe,
    /// The vehicle disarmed.
    Disarmed,
    /// The program did not renew its setpoint in time.
    NotRenewed,
    /// No status came in time, so a takeover would go unnoticed.
    NoStatus,
    /// The command of a hand-over was accepted, or the mode changed while it awaited its ack.
    HandedOver,
    /// The program stopped offboard control, for example by a kill.
    Stopped,
}

/// The vehicle's answer to a request that it did not carry out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The last result that came, if any did.
    pub result: Option<CommandResult>,
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::AlreadyArmed => "the vehicle is armed already, so someone else has it",
            Self::NotEntered(refusal) => {
                return write!(f, "the vehicle did not enter the mode: {refusal}");
            }
            Self::TakenOver => "someone else has taken the vehicle",
            Self::Failsafe => "a failsafe of PX4 has taken the vehicle",
            Self::Disarmed => "the vehicle has disarmed",
            Self::NotRenewed => "the program did not renew its setpoint in time",
            Self::NoStatus => "the vehicle's status stopped coming",
            Self::HandedOver => "it ended in a hand-over",
            Self::Stopped => "the program stopped it",
        })
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.result {
            None => f.write_str("it gave no answer"),
            Some(CommandResult::Accepted) => f.write_str("it accepted, but its status stayed"),
            Some(result) => write!(f, "it answered {result}; PX4's console says why"),
        }
    }
}
