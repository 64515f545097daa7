//! The descriptor of an enum or a flag set.

use core::fmt;

/// An enum or a flag set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EnumDescriptor {
    /// The name of the Rust type.
    pub name: &'static str,
    /// Whether members exclude each other or combine.
    pub kind: EnumKind,
    /// The members. In an enum, aliases follow all variants.
    pub members: &'static [MemberDescriptor],
    /// A remark that a rule adds, such as where the firmware behaves differently.
    pub note: Option<&'static str>,
}

/// How the members of an [`EnumDescriptor`] make up a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EnumKind {
    /// A value is one member.
    Enum,
    /// A value is a union of members.
    Flags,
}

/// A member of an enum or a flag set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemberDescriptor {
    /// The name of the constant in the `.msg` file.
    pub name: &'static str,
    /// The name of the Rust variant or constant.
    pub rust_name: &'static str,
    /// The value. For a flag it is the mask, even where the `.msg` file gives a bit position.
    pub value: i128,
}

impl EnumDescriptor {
    #[doc(hidden)]
    pub const fn new(
        name: &'static str,
        kind: EnumKind,
        members: &'static [MemberDescriptor],
    ) -> Self {
        Self { name, kind, members, note: None }
    }

    setters! {
        note(note: &'static str) { note = Some(note) }
    }

    /// The first member with this value.
    pub fn by_value(&self, value: i128) -> Option<&'static MemberDescriptor> {
        Members::of(self).by_value(value)
    }

    /// The member that the `.msg` file calls `name`.
    pub fn by_name(&self, name: &str) -> Option<&'static MemberDescriptor> {
        Members::of(self).by_name(name)
    }
}

/// The members of an enum or a flag set without its note, so that printing a value does not link
/// the note's text.
#[derive(Clone, Copy)]
pub(crate) struct Members {
    kind: EnumKind,
    all: &'static [MemberDescriptor],
}

impl Members {
    pub const fn of(descriptor: &EnumDescriptor) -> Self {
        Self { kind: descriptor.kind, all: descriptor.members }
    }

    pub fn by_value(self, value: i128) -> Option<&'static MemberDescriptor> {
        self.all.iter().find(|member| member.value == value)
    }

    pub fn by_name(self, name: &str) -> Option<&'static MemberDescriptor> {
        self.all.iter().find(|member| member.name == name)
    }

    /// Writes `Armed` or `Unrecognized(9)` for an enum, and `ROLL | PITCH | 0x80` for flags.
    pub fn write_value(self, value: i128, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.by_value(value), self.kind) {
            (Some(member), _) => f.pad(member.rust_name),
            (None, EnumKind::Enum) => write!(f, "Unrecognized({value})"),
            (None, EnumKind::Flags) => self.write_flags(value, f),
        }
    }

    fn write_flags(self, value: i128, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut unnamed = value;
        let mut separator = "";
        for member in self.all {
            if unnamed & member.value != 0 && value & member.value == member.value {
                write!(f, "{separator}{}", member.rust_name)?;
                unnamed &= !member.value;
                separator = " | ";
            }
        }
        if unnamed != 0 || value == 0 {
            write!(f, "{separator}{unnamed:#x}")?;
        }
        Ok(())
    }
}

impl MemberDescriptor {
    #[doc(hidden)]
    pub const fn new(name: &'static str, rust_name: &'static str, value: i128) -> Self {
        Self { name, rust_name, value }
    }
}
