//! Pairs the fields of a log's format with those of a message.
//!
//! The result has the *changes* that a plan shows to the user, and the *transfers* that tell the
//! decoder how to move each value from a record into the message's struct.

mod transfers;

use std::collections::HashSet;
use std::sync::Arc;

pub use transfers::{Computed, Place, Transfer, Transfers, Unset};

use crate::format::{Element, Field, Format};
use crate::meaning::{Expression, FirmwareEstimate, Logged, Meaning, Value};
use crate::scalar::Scalar;
use crate::{Change, ChangeKind};

/// The result of comparing a log's format with a message.
#[derive(Default)]
pub struct Comparison {
    /// The changes, in the order of the message's fields and then of the fields that only the log
    /// has.
    pub changes: Vec<Change>,
    pub(crate) transfers: Transfers,
    pub(crate) ignores_firmware: bool,
    has_moved_fields: bool,
}

/// The facts that are needed to apply the rules in a message's descriptor.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub estimate: FirmwareEstimate,
    /// Whether generated steps translate each record, so that rules written in Rust code have a
    /// value.
    pub has_steps: bool,
}

/// One field of the message, and what the log has for it.
#[derive(Clone, Copy)]
struct Pair<'a> {
    logged: &'a Logged<'a>,
    to: &'a Field,
    /// Whether the generated steps are known to give no value to a field that the log lacks.
    is_defined: bool,
}

impl Comparison {
    /// Compares by field names alone, without the rules in the message's descriptor.
    ///
    /// The work is bounded by the sizes of the two formats, however large the log's arrays claim to
    /// be.
    pub fn of(log: &Format, message: &Format) -> Self {
        Self::new(log, message, None)
    }

    pub(crate) fn new(log: &Format, message: &Format, context: Option<Context>) -> Self {
        let Meaning { fields, is_defined, ignores_firmware } = match context.zip(message.rules) {
            Some((context, rules)) => Meaning::of(log, message, rules, context.estimate),
            None => Meaning::plain(log),
        };
        let has_value = |logged: &&Logged<'_>| match logged.value {
            Value::Absent => false,
            Value::Code => context.is_some_and(|context| context.has_steps),
            _ => true,
        };
        let (mut comparison, mut read) =
            (Self { ignores_firmware, ..Self::default() }, HashSet::new());
        for to in &message.fields {
            match fields.get(&to.name).filter(has_value) {
                Some(logged) => {
                    read.extend(logged.sources.iter().map(|field| &field.name));
                    comparison.pair(Pair { logged, to, is_defined }, context);
                }
                None => {
                    comparison.note(&to.name, ChangeKind::Filled, &[], Some(to));
                    comparison.unset(to, 0, 0, is_defined);
                }
            }
        }
        for from in log.fields.iter().filter(|field| !read.contains(&field.name)) {
            comparison.note(&from.name, ChangeKind::Dropped, &[from], None);
        }
        comparison
    }

    /// Returns whether both formats have the same fields at the same offsets. The names of nested
    /// types may differ.
    pub fn is_identical(&self) -> bool {
        self.changes.is_empty() && !self.has_moved_fields
    }

    fn note(&mut self, name: &str, kind: ChangeKind, from: &[&Field], to: Option<&Field>) {
        self.changes.push(Change {
            field: name.to_owned(),
            kind,
            log_fields: Arc::new(from.iter().map(|field| field.name.clone()).collect()),
            log_type: from.first().filter(|_| from.len() == 1).map(|field| field.type_text()),
            message_type: to.map(Field::type_text),
        });
    }

    fn note_pair(&mut self, Pair { logged, to, .. }: Pair<'_>, kind: ChangeKind) {
        self.note(&to.name, kind, &logged.sources, Some(to));
    }

    fn pair(&mut self, pair: Pair<'_>, context: Option<Context>) {
        let Pair { logged, to, .. } = pair;
        let is_renamed = logged.sources.iter().any(|field| field.name != to.name)
            && !logged.changes.contains(&ChangeKind::Derived);
        let others = logged.changes.iter().copied().filter(|&kind| kind != ChangeKind::Renamed);
        for kind in is_renamed.then_some(ChangeKind::Renamed).into_iter().chain(others) {
            self.note_pair(pair, kind);
        }
        let constant = |number| Arc::new(Expression::Constant(number));
        let is_compatible = match (&logged.value, to.array_length) {
            (Value::Field(from), _) => self.copy(from, pair, context),
            (Value::Constant(number), _) => self.compute(vec![constant(*number); to.count()], pair),
            (Value::Scalar(expression), None) => self.compute(vec![Arc::clone(expression)], pair),
            (Value::Array { elements, fill }, Some(length)) => {
                let mut expressions = elements.clone();
                if let Some(fill) = fill {
                    expressions.resize(length.max(elements.len()), constant(*fill));
                }
                if elements.len() != length {
                    self.note_pair(pair, ChangeKind::Resized);
                }
                self.compute(expressions, pair)
            }
            (Value::Code, _) => true,
            _ => false,
        };
        if !is_compatible {
            self.note_pair(pair, ChangeKind::Incompatible);
            self.unset(to, 0, 0, false);
        }
    }

    /// Plans a copy of the field, and returns false if the types do not convert.
    fn copy(&mut self, from: &Field, pair: Pair<'_>, context: Option<Context>) -> bool {
        let Pair { logged, to, is_defined } = pair;
        let (count, overrules_steps) = (from.count().min(to.count()), logged.overrules_steps);
        self.has_moved_fields |=
            from.offset != to.offset || from.element.size() != to.element.size();
        match (&from.element, &to.element) {
            _ if from.array_length.is_some() != to.array_length.is_some() => return false,
            (Element::Nested(log), Element::Nested(message)) => {
                let inner = Self::new(log, message, context);
                self.has_moved_fields |= inner.has_moved_fields;
                self.ignores_firmware |= inner.ignores_firmware;
                self.transfers.nest(&inner.transfers, from, to, overrules_steps);
                self.changes.extend(inner.changes.into_iter().map(|change| change.below(from, to)));
            }
            (&Element::Scalar(source), &Element::Scalar(target))
                if logged.keeps_numbers || converts(source, target) =>
            {
                if source != target {
                    self.note_pair(pair, ChangeKind::Converted);
                }
                let transfer = Transfer {
                    path: to.name.clone(),
                    from: Place::of(from, source),
                    to: Place::of(to, target),
                    count,
                    descriptor: to.descriptor,
                    overrules_steps,
                };
                // A text ends at its first NUL, so what follows that is no loss.
                if source != Scalar::Char {
                    let cuts = (count..from.count()).map(|index| transfer.cut(index));
                    self.transfers.cuts.extend(cuts);
                }
                self.transfers.copies.push(transfer);
            }
            _ => return false,
        }
        if from.array_length != to.array_length {
            self.note_pair(pair, ChangeKind::Resized);
            self.unset(to, 0, count, is_defined);
        }
        true
    }

    /// Plans to compute the field from one expression for each element. Returns false if the field
    /// is a nested message.
    fn compute(
        &mut self,
        expressions: Vec<Arc<Expression>>,
        Pair { logged, to, is_defined }: Pair<'_>,
    ) -> bool {
        let Element::Scalar(scalar) = to.element else { return false };
        self.unset(to, 0, expressions.len(), is_defined);
        self.transfers.computed.extend(expressions.into_iter().enumerate().map(
            |(index, expression)| Computed {
                path: to.array_length.map_or(to.name.clone(), |_| format!("{}[{index}]", to.name)),
                expression,
                base: 0,
                to: (index < to.count()).then(|| Place {
                    scalar,
                    offset: to.offset_of(index),
                    array_length: None,
                }),
                descriptor: to.descriptor,
                overrules_steps: logged.overrules_steps,
            },
        ));
        true
    }

    /// Marks the elements of a field from `first` on as having no value. `base` is the offset of
    /// the field's message.
    fn unset(&mut self, field: &Field, base: usize, first: usize, is_certain: bool) {
        let indices = first..field.count();
        match &field.element {
            _ if indices.is_empty() => {}
            &Element::Scalar(scalar) => self.transfers.unset.push(Unset {
                to: Place { offset: base + field.offset_of(first), ..Place::of(field, scalar) },
                count: indices.len(),
                descriptor: field.descriptor,
                is_certain,
            }),
            Element::Nested(nested) => {
                for start in indices.map(|index| base + field.offset_of(index)) {
                    nested.fields.iter().for_each(|inner| self.unset(inner, start, 0, is_certain));
                }
            }
        }
    }
}

fn converts(source: Scalar, target: Scalar) -> bool {
    let is_number = |scalar| !matches!(scalar, Scalar::Bool | Scalar::Char);
    source == target || (is_number(source) && is_number(target))
}
