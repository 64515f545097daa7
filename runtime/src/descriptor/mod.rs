//! Messages, fields, enums and commands as static data.
//!
//! Generated code builds these through hidden `const` methods, so that they can gain members.

mod command;
mod field;
mod message;
pub(crate) mod metadata;
pub(crate) mod outline;
mod path;
mod registry;
pub(crate) mod repetition;
pub(crate) mod slot;
mod topic;
pub(crate) mod type_hash;
mod values;

pub use command::{CommandDescriptor, ParamDescriptor, ParamType, ParamUsage};
pub use field::{FieldDescriptor, FieldType};
pub use message::MessageDescriptor;
pub use path::FieldPath;
pub use registry::Registry;
pub use topic::{DdsTopic, Direction};
pub(crate) use topic::{TopicName, leaf_name};
pub(crate) use values::Members;
pub use values::{EnumDescriptor, EnumKind, MemberDescriptor};
