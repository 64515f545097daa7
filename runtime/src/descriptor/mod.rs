//! Messages, fields, enums and commands as static data.
//!
//! A *descriptor* holds what a definition says about one of these, including its comments. A *rule*
//! is an entry in the generator's rules or in its PX4 preset, which adds to a definition.
//!
//! Generated code builds descriptors through hidden `const` methods, so that a descriptor can gain
//! fields without breaking that code.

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
