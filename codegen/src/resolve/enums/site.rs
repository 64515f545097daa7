//! Describes a site, which is a field or a param that can hold an enum.

use crate::common::primitive::Primitive;
use crate::resolve::declare::{Declared, DeclaredField};
use crate::rules::Misfit;

#[derive(Clone, Copy)]
pub enum Site<'a> {
    Field { message: &'a Declared<'a>, field: &'a DeclaredField<'a> },
    Param { message: &'a Declared<'a>, command: &'a str, slot: usize },
}

/// The integer type that must hold an enum's values.
#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    Exactly(Primitive),
    /// Any type will do, and a new enum gets the narrowest that holds its members.
    Open,
}

impl<'a> Site<'a> {
    pub fn message(self) -> &'a Declared<'a> {
        let (Self::Field { message, .. } | Self::Param { message, .. }) = self;
        message
    }

    pub fn width(self) -> Result<Width, Misfit> {
        let Self::Field { field, .. } = self else { return Ok(Width::Open) };
        let raw = field.primitive().filter(|primitive| primitive.is_integer());
        raw.map(Width::Exactly).ok_or_else(|| {
            let problem =
                format!("`{}` is `{}`, which cannot be an enum", field.name, field.type_name);
            Misfit::new(problem, "enums and flag sets need an integer field")
        })
    }

    /// Returns the TOML table header and key of a rule for this site.
    pub fn rule_head(self) -> String {
        let family = &self.message().family;
        match self {
            Self::Field { field, .. } => format!("[fields.{family}]\n{}", field.name),
            Self::Param { command, slot, .. } => {
                format!("[params.{family}.{command}]\nparam{}", slot + 1)
            }
        }
    }
}
