//! Commands, their params, and the fields that the command protocol uses.

use super::{EnumId, Meaning};
use crate::common::primitive::{Number, Primitive};
use crate::common::{CollectVec, order};

/// The indices of the params that hold a latitude and a longitude.
pub const POSITION_SLOTS: [usize; 2] = [4, 5];

pub struct CommandSet {
    /// The enum whose members are the ids of the commands.
    pub ids: EnumId,
    /// The Rust name of the enum that holds any command with its params.
    pub rust_name: String,
    /// The Rust name of the method that returns that enum.
    pub decode_method: String,
    /// The indices of the fields `param1`, `param2` and so on.
    pub param_fields: Vec<usize>,
    pub roles: Roles,
    /// Whether the runtime's `Request` holds every value of the fields in `roles`.
    pub fits_request: bool,
    pub commands: Vec<Command>,
}

pub struct Command {
    pub id: u32,
    /// The name without the shared prefix.
    pub name: String,
    pub constant: String,
    pub rust_name: String,
    pub text: String,
    pub note: Option<String>,
    /// Whether the autopilot ignores the command.
    pub is_ignored: bool,
    pub repetition: Repetition,
    pub has_position: bool,
    /// Groups of slots, besides the position, of which a caller must set all or none.
    pub together: Vec<Vec<usize>>,
    pub params: Vec<Param>,
    pub constants: Vec<BuilderConstant>,
}

impl Command {
    /// Describes the params that a constant sets, such as `` `fuel` = 2, `amount` = 40 ``.
    pub fn settings_of(&self, constant: &BuilderConstant) -> String {
        let setting =
            |set: &ParamValue| format!("`{}` = {}", self.params[set.slot].name, set.value);
        constant.values.iter().map(setting).collect_vec().join(", ")
    }

    /// The other params that must be set if the one at `slot` is.
    pub fn partners(&self, slot: usize) -> impl Iterator<Item = &Param> {
        let position = self.has_position.then_some(&POSITION_SLOTS[..]);
        let groups = position.into_iter().chain(self.together.iter().map(Vec::as_slice));
        let slots =
            order::distinct(groups.filter(|group| group.contains(&slot)).flatten().collect_vec());
        slots.into_iter().filter(move |&&other| other != slot).filter_map(|&at| self.params.get(at))
    }
}

/// A named constant for a command with some of its params already set.
pub struct BuilderConstant {
    /// The name, which is in upper case and is a valid Rust identifier.
    pub name: String,
    pub text: String,
    pub values: Vec<ParamValue>,
}

#[derive(Clone, Copy)]
pub struct ParamValue {
    /// The index of the param.
    pub slot: usize,
    pub value: Number,
}

/// Whether it does harm to run a command a second time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    Harmless,
    Harmful,
    Unknown,
}

impl Repetition {
    pub const ALL: [Self; 3] = [Self::Harmless, Self::Harmful, Self::Unknown];

    /// The word in a rules file and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Harmless => "harmless",
            Self::Harmful => "harmful",
            Self::Unknown => "unknown",
        }
    }
}

pub struct Param {
    pub name: String,
    pub usage: Usage,
    /// What the definition itself says, if it documents the param.
    pub comment: Option<ParamComment>,
    pub param_type: ParamType,
    pub meaning: Meaning,
    pub is_required: bool,
    /// Whether the autopilot ignores the param.
    pub is_ignored: bool,
    /// The names of the getter and the setter, which only documented params have.
    pub methods: Option<ParamMethods>,
}

pub struct ParamComment {
    pub text: String,
    /// The opening words of the text, turned into an identifier.
    pub phrase: Option<String>,
}

pub struct ParamMethods {
    pub getter: String,
    pub setter: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Documented,
    Unused,
    Undocumented,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ParamType {
    /// A float of the same type as the field that carries the param.
    Float(Primitive),
    Integer(Primitive),
    Bool {
        true_value: u32,
    },
    Enum(EnumId),
}

/// A part that a field plays in the command protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Command,
    SourceSystem,
    SourceComponent,
    TargetSystem,
    TargetComponent,
    Confirmation,
    FromExternal,
    Result,
    Progress,
    Detail,
    /// An ack goes to the source of a command, so its component is as wide as that one.
    AckTargetComponent,
}

impl Role {
    pub const OF_COMMAND: &[Self] = &[
        Self::Command,
        Self::SourceSystem,
        Self::SourceComponent,
        Self::TargetSystem,
        Self::TargetComponent,
        Self::Confirmation,
        Self::FromExternal,
    ];

    pub const OF_ACK: &[Self] = &[
        Self::Command,
        Self::Result,
        Self::Progress,
        Self::Detail,
        Self::TargetSystem,
        Self::AckTargetComponent,
        Self::FromExternal,
    ];

    /// The key in a rules file, and the name of the field unless a rule gives another.
    pub fn name(self) -> &'static str {
        match self {
            Self::Command => "command",
            Self::SourceSystem => "source_system",
            Self::SourceComponent => "source_component",
            Self::TargetSystem => "target_system",
            Self::TargetComponent | Self::AckTargetComponent => "target_component",
            Self::Confirmation => "confirmation",
            Self::FromExternal => "from_external",
            Self::Result => "result",
            Self::Progress => "progress",
            Self::Detail => "detail",
        }
    }

    /// Returns the type that the runtime uses for this role.
    pub fn primitive(self) -> Primitive {
        match self {
            Self::Command => Primitive::U32,
            Self::SourceComponent | Self::AckTargetComponent => Primitive::U16,
            Self::FromExternal => Primitive::Bool,
            Self::Detail => Primitive::I32,
            _ => Primitive::U8,
        }
    }
}

/// The roles that a message has fields for.
#[derive(Default)]
pub struct Roles(pub Vec<RoleField>);

#[derive(Clone, Copy)]
pub struct RoleField {
    pub role: Role,
    pub field: usize,
    pub primitive: Primitive,
}

impl Roles {
    pub fn get(&self, role: Role) -> Option<RoleField> {
        self.0.iter().copied().find(|played| played.role == role)
    }
}
