//! Defines one direction of a step, to which the other files of this folder add methods.

use super::conversions::Converter;
use super::tables::Unpaired;
use crate::Diagnostics;
use crate::common::source::Span;
use crate::compare::{FieldComparison, FieldRef};
use crate::model::{FieldIndex, Message, Role};
use crate::resolve::rule_text::RuleTable;

#[derive(Clone, Copy)]
pub struct Direction<'a> {
    pub source: &'a Message,
    pub target: &'a Message,
    pub converter: &'a Converter<'a>,
    pub rules: RuleTable<'a>,
}

/// Why a step cannot be planned.
#[derive(Clone)]
pub struct PlanError {
    pub span: Span,
    pub cause: String,
    pub help: String,
}

impl PlanError {
    /// Turns the first of `warnings` into an error.
    pub fn first_of(warnings: &Diagnostics) -> Option<Self> {
        let first = warnings.iter().next()?;
        let (cause, help) = (first.message().to_owned(), first.help().to_owned());
        Some(Self { span: first.span.clone()?, cause, help })
    }
}

impl<'a> Direction<'a> {
    pub fn new(
        source: &'a Message,
        target: &'a Message,
        family: &'a str,
        converter: &'a Converter<'a>,
    ) -> Self {
        Self { source, target, converter, rules: RuleTable { source, target, family } }
    }

    /// Compares a source field with a target field. One element of an array compares as a scalar.
    pub fn compare(self, from: FieldIndex, to: FieldIndex) -> FieldComparison<'a> {
        let [from, to] = [(self.source, from), (self.target, to)].map(|(message, index)| {
            let field = FieldRef::field(message, &message.fields[index.field]);
            // Between firmwares, command ids are matched by name too, although their field is a
            // plain integer.
            let ids = message.commands.as_ref().filter(|set| {
                self.converter.unpaired != Unpaired::KeepsNumber
                    && set
                        .roles
                        .get(Role::Command)
                        .is_some_and(|played| played.field == index.field)
            });
            FieldRef {
                enumeration: field.enumeration.or(ids.map(|set| set.ids)),
                array_length: field.array_length.filter(|_| index.element.is_none()),
                ..field
            }
        });
        self.converter.comparer.fields(from, to)
    }
}
