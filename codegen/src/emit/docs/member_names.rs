//! Formats a field's values with the names of their enum members.
//!
//! A no-break space keeps each name on the same line as its number.

use super::markdown::text;
use crate::common::primitive::Number;
use crate::compare::Members;
use crate::emit::readable;
use crate::model::{Enum, Field, Model};

pub struct Names<'a> {
    declared: Option<&'a Enum>,
    /// The members that a comparison of two versions found. They are the fallback for an earlier
    /// version, which often lacks the `[@enum]` tag.
    compared: Option<(&'a Members<'a>, Side)>,
}

#[derive(Clone, Copy)]
pub enum Side {
    Source,
    Target,
}

impl<'a> Names<'a> {
    pub fn of(model: &'a Model, field: &Field) -> Self {
        Self { declared: field.meaning.enumeration.map(|id| &model[id]), compared: None }
    }

    pub fn or_among(self, members: Option<&'a Members<'a>>, side: Side) -> Self {
        Self { compared: members.map(|members| (members, side)), ..self }
    }

    pub fn value(&self, value: Number) -> String {
        let is_flags = self.declared.is_some_and(|declared| declared.kind.is_flags());
        match value.as_int().and_then(|number| Some((self.name(number)?, number))) {
            Some((name, mask @ 0..)) if is_flags => format!("{name}\u{a0}({mask:#x})"),
            Some((name, number)) => format!("{name}\u{a0}({number})"),
            None => readable(value),
        }
    }

    pub fn mask(&self, mask: i128) -> String {
        match self.name(mask) {
            Some(name) => format!("{name}\u{a0}({mask:#x})"),
            None => format!("{mask:#x}"),
        }
    }

    fn name(&self, value: i128) -> Option<String> {
        let name = match (self.declared, self.compared) {
            (Some(declared), _) => &declared.by_value(value)?.name,
            (None, Some((members, Side::Source))) => members.from.with_value(value).next()?.name,
            (None, Some((members, Side::Target))) => members.to.with_value(value).next()?.name,
            (None, None) => return None,
        };
        Some(text(name))
    }
}
