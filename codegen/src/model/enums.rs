//! Enums and flag sets.

use super::MessageId;
use crate::primitive::Primitive;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EnumId {
    /// The message that declares the constants.
    pub owner: MessageId,
    pub index: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnumKind {
    Enum,
    /// A flag set whose constants are bit positions.
    Bits,
    /// A flag set whose constants are masks.
    Masks,
}

impl EnumKind {
    pub fn is_flags(self) -> bool {
        self != Self::Enum
    }

    /// The key that asks for this kind in a rules file.
    pub fn key(self) -> &'static str {
        match self {
            Self::Enum => "enum",
            Self::Bits => "bits",
            Self::Masks => "masks",
        }
    }
}

pub struct Enum {
    /// There is at least one.
    pub prefixes: Vec<String>,
    pub kind: EnumKind,
    /// The integer type that holds a value.
    pub raw: Primitive,
    pub rust_name: String,
    pub members: Vec<Member>,
    /// Constants with the prefix that only count the members, by index.
    pub counters: Vec<usize>,
}

impl Enum {
    /// The members that are not another name for an earlier one.
    pub fn variants(&self) -> impl Iterator<Item = &Member> + Clone {
        self.members.iter().filter(|member| !member.is_alias)
    }

    pub fn by_value(&self, value: i128) -> Option<&Member> {
        self.members.iter().find(|member| member.value == value)
    }

    pub fn by_name(&self, name: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name == name)
    }
}

#[derive(Clone)]
pub struct Member {
    pub name: String,
    /// The name without the enum's prefix.
    pub short_name: String,
    pub rust_name: String,
    /// The value in the field: for a flag, its mask.
    pub value: i128,
    pub text: String,
    /// The index of the constant, unless a rule supplied the member.
    pub constant: Option<usize>,
    pub is_alias: bool,
}
