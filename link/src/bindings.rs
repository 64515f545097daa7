//! The parts of a program's generated messages that the link needs.

use std::fmt;

use uorbgen_runtime::Message;
use uorbgen_runtime::bridge::{FormatRequest, FormatResponse};
use uorbgen_runtime::command::{Ack, AckMessage, CommandMessage, RawCommand, Repetition, Request};

use crate::state_machine::{Control, Step};
use crate::topic::{Incoming, Outgoing};
use crate::transport::{Detection, format_requester};

/// Makes the [`Bindings`] of the crate or module that holds your generated messages.
///
/// The messages must be those of PX4 1.15 or later, and include `VehicleStatus`, `VehicleCommand`,
/// `VehicleCommandAck`, `OffboardControlMode`, `MessageFormatRequest` and `MessageFormatResponse`.
///
/// ```
/// let bindings = uorbgen_link::bindings!(px4_bindings);
/// ```
#[macro_export]
macro_rules! bindings {
    ($($px4:ident)::+) => {{
        use $($px4)::+ as _px4;
        use _px4::topics::{from_vehicle, to_vehicle};
        use _px4::vehicle_command::{MainMode, cmd};
        use _px4::vehicle_status::{ArmingState, NavigationState};
        use $crate::offboard::Control;
        use $crate::support::CommandBuilder as _;

        // Only bindings that name other firmwares have a module `firmwares`. If that module exists,
        // the inner glob import shadows the placeholder that is imported here.
        #[allow(unused_imports)]
        use $crate::support::without_others::*;
        let (check, from_zenoh_keys): ($crate::support::StartSearch, $crate::support::FromKeys) = {
            #[allow(unused_imports)]
            use _px4::*;
            (|| firmwares::check().into(), |keys| firmwares::from_zenoh_keys(keys))
        };

        $crate::Bindings::from($crate::support::Parts {
            statuses: from_vehicle::VEHICLE_STATUS,
            acks: from_vehicle::VEHICLE_COMMAND_ACK,
            format_responses: from_vehicle::MESSAGE_FORMAT_RESPONSE,
            commands: to_vehicle::VEHICLE_COMMAND,
            control_modes: to_vehicle::OFFBOARD_CONTROL_MODE,
            format_requests: to_vehicle::MESSAGE_FORMAT_REQUEST,
            check,
            from_zenoh_keys,
            read_status: |status| {
                let mut flight = $crate::offboard::Status::default();
                flight.is_armed = status.arming_state == ArmingState::Armed;
                flight.is_offboard = status.nav_state == NavigationState::Offboard;
                flight.is_in_failsafe = status.failsafe;
                flight.mode_began_us = status.nav_state_timestamp;
                let (system, timestamp_us) = (status.system_id, status.timestamp);
                $crate::support::Status { system, timestamp_us, flight }
            },
            control_mode: |control| _px4::OffboardControlMode {
                position: control == Control::Position,
                velocity: control == Control::Velocity,
                acceleration: control == Control::Acceleration,
                attitude: control == Control::Attitude,
                body_rate: control == Control::BodyRate,
                ..::core::default::Default::default()
            },
            enter_offboard: cmd::DoSetMode::new().with_main_mode(MainMode::Offboard).raw(),
            arm: cmd::ComponentArmDisarm::new().with_arm(true).raw(),
            kill: cmd::ComponentArmDisarm::new().with_arm(false).with_force(true).raw(),
        })
    }};
}

/// The messages by which the link talks to a vehicle, made by [`bindings!`](crate::bindings!).
#[derive(Clone)]
pub struct Bindings {
    pub(crate) statuses: Incoming<support::Status>,
    pub(crate) acks: Incoming<Ack>,
    pub(crate) commands: Outgoing<Request>,
    pub(crate) control_modes: Outgoing<Control>,
    pub(crate) detection: Detection,
    pub(crate) repetition_of: fn(u32) -> Repetition,
    pub(crate) name_of: fn(u32) -> Option<&'static str>,
    pub(crate) kill: RawCommand,
    enter_offboard: RawCommand,
    arm: RawCommand,
}

impl Bindings {
    pub(crate) fn command_for(&self, step: Step) -> RawCommand {
        match step {
            Step::EnterMode => self.enter_offboard,
            Step::Arm => self.arm,
        }
    }

    pub(crate) fn step_with_id(&self, id: u32) -> Option<Step> {
        [Step::EnterMode, Step::Arm].into_iter().find(|&step| self.command_for(step).id == id)
    }
}

impl fmt::Debug for Bindings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bindings").field("statuses", &self.statuses.topic).finish_non_exhaustive()
    }
}

#[doc(hidden)]
impl<S, A, R, C, M, Q> From<support::Parts<S, A, R, C, M, Q>> for Bindings
where
    S: Message,
    A: AckMessage,
    R: FormatResponse,
    C: CommandMessage,
    M: Message,
    Q: FormatRequest,
{
    fn from(parts: support::Parts<S, A, R, C, M, Q>) -> Self {
        let control_mode = parts.control_mode;
        Self {
            statuses: Incoming::converting(parts.statuses, parts.read_status),
            acks: Incoming::converting(parts.acks, A::into),
            // The bridge replaces a timestamp of 0 with its own time.
            commands: Outgoing::converting(parts.commands, |request| {
                Ok(C::from_request(request, 0)?)
            }),
            control_modes: Outgoing::converting(parts.control_modes, move |&control| {
                Ok(control_mode(control))
            }),
            detection: Detection {
                format_requester: format_requester(
                    parts.format_requests,
                    parts.format_responses,
                    parts.check,
                ),
                from_zenoh_keys: parts.from_zenoh_keys,
                status_topic: parts.statuses.uorb_name(),
            },
            repetition_of: C::repetition_of,
            name_of: |id| C::DESCRIPTOR.command_by_id(id).map(|command| command.name),
            kill: parts.kill,
            enter_offboard: parts.enter_offboard,
            arm: parts.arm,
        }
    }
}

/// The items that [`bindings!`](crate::bindings!) expands to. Programs should not name them.
#[doc(hidden)]
pub mod support {
    pub use uorbgen_runtime::command::CommandBuilder;

    use uorbgen_runtime::bridge::{FromVehicle, ToVehicle, Topic};
    use uorbgen_runtime::command::RawCommand;

    use crate::state_machine::{self, Control};
    pub use crate::transport::{FromKeys, StartSearch};

    /// The fields of `VehicleStatus` that the link reads.
    #[derive(Clone, Copy)]
    pub struct Status {
        pub system: u8,
        pub timestamp_us: u64,
        pub flight: state_machine::Status,
    }

    pub struct Parts<S, A, R, C, M, Q> {
        pub statuses: Topic<'static, S, FromVehicle>,
        pub acks: Topic<'static, A, FromVehicle>,
        pub format_responses: Topic<'static, R, FromVehicle>,
        pub commands: Topic<'static, C, ToVehicle>,
        pub control_modes: Topic<'static, M, ToVehicle>,
        pub format_requests: Topic<'static, Q, ToVehicle>,
        pub check: StartSearch,
        pub from_zenoh_keys: FromKeys,
        pub read_status: fn(S) -> Status,
        pub control_mode: fn(Control) -> M,
        pub enter_offboard: RawCommand,
        pub arm: RawCommand,
        pub kill: RawCommand,
    }

    /// A placeholder for the generated module `firmwares`, for bindings that lack it.
    pub mod without_others {
        pub mod firmwares {
            use uorbgen_runtime::bridge::{Firmware, FirmwareSearch};

            pub fn check() -> Option<FirmwareSearch> {
                None
            }

            pub fn from_zenoh_keys(_keys: &[String]) -> Option<Firmware> {
                None
            }
        }
    }
}
