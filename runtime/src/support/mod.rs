//! The macros and functions that generated code calls, under the name `rt`. Programs should not use
//! them.
//!
//! Users commit generated code, so nothing that it calls may be removed. What only earlier releases
//! call is in `released`, and is re-exported here. Macros name everything by its full path, since a
//! message may be called `Option` or `Result`.

mod bridge;
mod commands;
mod convert;
mod euler;
pub mod field;
mod flags;
mod layouts;
mod messages;
pub mod param;
#[cfg(feature = "serde")]
mod serde_field;
mod show;
mod values;

#[cfg(feature = "serde")]
pub use serde;

pub use self::bridge::asked_name;
pub use self::commands::{defaults, show_builder, show_command};
pub use self::convert::*;
pub use self::euler::euler_angles;
pub use self::flags::show_flags;
pub use self::messages::debug_message;
#[cfg(feature = "serde")]
pub use self::serde_field::{
    array as serde_array, float as serde_float, floats as serde_floats,
    write_float as serde_write_float, write_floats as serde_write_floats,
};
pub use self::values::show_enum;
pub use crate::bridge::firmware::{
    Catalog, Decoder, Encoder, Forms, Framing, KnownLayout, KnownTopic, Layout, Offer, Offers,
    ServiceForm, ServiceForms, Writing, decode_as, encode_as,
};
pub use crate::bridge::{
    Firmware, FirmwareEncodeError, FirmwareSearch, FormatRequest, FormatResponse, FromVehicle,
    MessageMetadata, Service, ToVehicle, Topic, TypeHash,
};
pub use crate::command::{
    Ack, AckMessage, Address, BuildError, Check, CommandBuilder, CommandMessage, CommandResult,
    Params, Precision, RawCommand, Repetition, Request, Route, Slot,
};
pub use crate::convert::{Conversion, NumberType, Scale};
pub use crate::descriptor::{
    CommandDescriptor, DdsTopic, EnumDescriptor, EnumKind, FieldDescriptor, MemberDescriptor,
    MessageDescriptor, Registry,
};
pub use crate::number::Numeric;
pub use crate::tables::Sizes;
pub use crate::version::{
    Dropped, EarlierVersion, History, LossCheck, Target, Values, VersionAction, translate_strictly,
};
pub use crate::wire::{CdrValue, Coded, Field, FieldVisitor, NestedCdr, Shape};
pub use crate::{
    __builder as builder, __commands as commands, __enumeration as enumeration,
    __flag_set as flag_set, __layout as layout, __message as message,
    __nested_layout as nested_layout, __service_part as service_part, __versions as versions,
    DecodeError, Enum, FixedStr, Flags, Message, Number, TranslateFrom, Versioned, log,
};

// Only code from earlier releases uses these names: see `released`.
pub use crate::__flags as flags;
pub use crate::released::messages::count_parts;
pub use crate::released::translations::{Doubt, fit_or, move_bits};

/// The DDS names of one topic.
pub const fn topic(input: &'static str, output: &'static str) -> DdsTopic {
    DdsTopic { input, output }
}
