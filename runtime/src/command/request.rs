//! Commands with their addresses, in a form that is independent of the transport.

use super::{Frame, RawCommand, Slot};

/// A component of a system. As a target, 0 in either place means all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    /// The vehicle or ground station.
    pub system: u8,
    /// The component within the system. The autopilot is 1, and a companion computer is 191.
    pub component: u16,
}

impl Address {
    pub(super) const AUTOPILOT_COMPONENT: u16 = 1;

    /// Whether something sent to this address is meant for `listener`.
    pub(super) fn reaches(self, listener: Self) -> bool {
        [0, listener.system].contains(&self.system)
            && [0, listener.component].contains(&self.component)
    }

    /// Whether one listener could be reached by both addresses.
    pub(super) fn overlaps(self, other: Self) -> bool {
        self.reaches(Self {
            system: if other.system == 0 { self.system } else { other.system },
            component: if other.component == 0 { self.component } else { other.component },
        })
    }
}

/// Who sends a command, and to whom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Route {
    /// Your system.
    pub source_system: u8,
    /// Your own component, such as 191 for a companion computer. Do not use 1, which is the
    /// autopilot.
    pub source_component: u16,
    /// The vehicle, or 0 for all.
    pub target_system: u8,
    /// Its component, or 0 for all. The autopilot is 1.
    pub target_component: u8,
}

impl Route {
    /// Returns the route from a vehicle's companion computer, component 191, to its autopilot.
    pub const fn from_companion(system: u8) -> Self {
        Self {
            source_system: system,
            source_component: 191,
            target_system: system,
            target_component: 1,
        }
    }

    /// Returns the address of the sender.
    pub const fn source(self) -> Address {
        Address { system: self.source_system, component: self.source_component }
    }

    /// Returns the address of the component that should carry out the command.
    pub const fn target(self) -> Address {
        Address { system: self.target_system, component: self.target_component as u16 }
    }
}

/// The MAVLink message that carries a command. Other transports ignore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// `COMMAND_LONG`, whose params are all `f32`.
    Long,
    /// `COMMAND_INT`, whose params 5 and 6 are scaled integers.
    Int,
}

/// The value of `from_external` in PX4's own command message. MAVLink does not carry it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// `from_external` is set. Use this for commands to the autopilot, which does not forward them.
    External,
    /// `from_external` is clear. PX4 takes the command for one of its own, and forwards it over
    /// MAVLink.
    Internal,
}

impl Origin {
    /// The value of `from_external`.
    pub const fn is_external(self) -> bool {
        matches!(self, Self::External)
    }
}

/// One transmission of a command. Generated messages convert to it with `into()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// The id and params.
    pub command: RawCommand,
    /// Who sends it, and to whom.
    pub route: Route,
    /// How many transmissions came before this one. It is `None` if the transport does not carry
    /// the count, as with `COMMAND_INT`.
    pub confirmation: Option<u8>,
    /// Whether params 5 and 6 are a horizontal position.
    pub has_position: bool,
    /// The message to use over MAVLink.
    pub form: Form,
    /// The frame of the position and the altitude.
    ///
    /// Check it in what you receive: PX4's own command message has no field for it, and always
    /// means [`Frame::Global`].
    pub frame: Frame,
    /// What to write in `from_external`. Converting a message to a request does not read that
    /// field.
    pub origin: Origin,
    /// The most times that a [`Sender`](super::Sender) transmits the command. With `None`, the
    /// sender's configuration decides.
    pub tries: Option<u8>,
}

impl Request {
    /// Creates the first transmission of a command that holds no position.
    pub const fn new(command: RawCommand, route: Route) -> Self {
        Self {
            command,
            route,
            confirmation: Some(0),
            has_position: false,
            form: Form::Long,
            frame: Frame::Global,
            origin: Origin::External,
            tries: None,
        }
    }

    /// Marks params 5 and 6 as a position, which goes as `COMMAND_INT` to keep its precision.
    #[must_use]
    pub const fn with_position(self) -> Self {
        Self { has_position: true, form: Form::Int, ..self }
    }

    /// Sets [`frame`](Self::frame). Any frame but the global one needs `COMMAND_INT`, so it also
    /// selects that form.
    ///
    /// **PX4 misreads every other frame**: see [`Frame`].
    #[must_use]
    pub const fn with_frame(self, frame: Frame) -> Self {
        Self { frame, form: if frame.is_global_amsl() { self.form } else { Form::Int }, ..self }
    }

    /// Sets [`origin`](Self::origin). Over DDS, a MAVLink camera is reached only with `Internal`.
    #[must_use]
    pub const fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// Sets [`tries`](Self::tries), where 0 counts as 1.
    ///
    /// PX4 runs every copy that reaches it, so give 1 to a command that must not run twice.
    /// [`CommandMessage::repetition_of`](super::CommandMessage::repetition_of) tells which those
    /// are.
    #[must_use]
    pub const fn with_tries(self, tries: u8) -> Self {
        Self { tries: Some(tries), ..self }
    }

    pub(crate) fn sets_x_or_y(&self) -> bool {
        [Slot::Param5, Slot::Param6].into_iter().any(|slot| !self.command.params.get(slot).is_nan())
    }
}

/// A request to stop a long operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancel {
    /// The id of the command that started it.
    pub command: u32,
    /// Who sends the cancel, and to whom.
    pub route: Route,
}
