//! Enums and flag sets.

use std::collections::HashMap;

use super::{MessageId, NamedList, named};
use crate::common::primitive::Primitive;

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
    /// Returns the value that a field holds for a constant, which for a bit position is its mask.
    /// Returns `None` for a position outside 0 to 63.
    pub fn field_value(self, constant: i128) -> Option<i128> {
        match self {
            Self::Bits => (0..64).contains(&constant).then(|| 1 << constant),
            Self::Enum | Self::Masks => Some(constant),
        }
    }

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
    /// The prefixes of the constants that are its members. There is at least one.
    pub prefixes: Vec<String>,
    pub kind: EnumKind,
    /// The integer type that holds a value.
    pub raw: Primitive,
    pub rust_name: String,
    pub note: Option<String>,
    pub members: NamedList<Member>,
    /// The indices of the constants that have the prefix but only count the members.
    pub counters: Vec<usize>,
    /// The index of the first member with each value.
    first_with: HashMap<i128, usize>,
}

impl Enum {
    pub fn new(
        prefixes: Vec<String>,
        kind: EnumKind,
        raw: Primitive,
        rust_name: String,
        note: Option<String>,
        members: NamedList<Member>,
        counters: Vec<usize>,
    ) -> Self {
        let first_with =
            members.iter().enumerate().rev().map(|(at, member)| (member.value, at)).collect();
        Self { prefixes, kind, raw, rust_name, note, members, counters, first_with }
    }

    pub fn with_texts(self, text_of: impl Fn(&Member) -> String) -> Self {
        let members =
            self.members.into_iter().map(|member| Member { text: text_of(&member), ..member });
        Self { members: members.collect(), ..self }
    }

    /// Returns the members that are not aliases of an earlier one.
    pub fn variants(&self) -> impl Iterator<Item = &Member> + Clone {
        self.members.iter().filter(|member| !member.is_alias)
    }

    pub fn by_value(&self, value: i128) -> Option<&Member> {
        Some(&self.members[*self.first_with.get(&value)?])
    }
}

named!(Member);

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
    /// If a rule corrects the constant's number, the sentence that says so. `text` starts with it.
    pub correction: Option<String>,
}

impl Member {
    /// Returns the part of `text` that comes from the definition, without the correction.
    pub fn stated_text(&self) -> &str {
        let rest = self.correction.as_ref().and_then(|start| self.text.strip_prefix(start));
        rest.map_or(&self.text, str::trim_ascii_start)
    }
}
