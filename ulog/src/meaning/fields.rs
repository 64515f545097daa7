//! The fields of a log, as one rule after another renames and converts them.

use std::collections::HashMap;
use std::sync::Arc;

use uorbgen_runtime::Number;
use uorbgen_runtime::log::{Condition, Input, Precedence, Rule, Source, Stage};

use super::expression::{self, Expression, Predicate};
use crate::ChangeKind;
use crate::format::{Element, Field, Format};

/// The fields of a log, by the names that the rules have given them so far.
#[derive(Clone)]
pub struct Fields<'a>(HashMap<&'a str, Logged<'a>>);

/// What a log has for one field.
#[derive(Clone)]
pub struct Logged<'a> {
    pub value: Value<'a>,
    /// The log's own fields that the value is made from.
    pub sources: Vec<&'a Field>,
    /// What the rules have done to the value, apart from renaming it.
    pub changes: Vec<ChangeKind>,
    origin: Origin,
    /// Whether a named firmware's definition gave the value, and not the history.
    is_from_firmware: bool,
    /// Whether the value replaces the result of the generated steps.
    pub overrules_steps: bool,
    /// Whether a rule lets a `bool` and an integer convert.
    pub keeps_numbers: bool,
}

#[derive(Clone)]
pub enum Value<'a> {
    /// A field as the log has it.
    Field(&'a Field),
    /// One number for a scalar, or for every element of an array.
    Constant(Number),
    Scalar(Arc<Expression>),
    Array {
        elements: Vec<Arc<Expression>>,
        fill: Option<Number>,
    },
    /// A value that only the generated steps can compute.
    Code,
    /// The log's field of this name means something else.
    Absent,
}

/// The kind of rule that gave a field its value. A greater origin takes precedence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// No rule has changed the field.
    Log,
    Step,
    History,
    Outranking(Precedence),
}

impl<'a> Fields<'a> {
    pub fn of(log: &'a Format) -> Self {
        let logged = |field: &'a Field| Logged::new(Value::Field(field), vec![field]);
        Self(log.fields.iter().map(|field| (field.name.as_str(), logged(field))).collect())
    }

    pub fn get(&self, name: &str) -> Option<&Logged<'a>> {
        self.0.get(name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Returns whether every field that the rule reads is present.
    pub fn can_apply(&self, rule: &Rule) -> bool {
        sources(rule).into_iter().all(|name| self.has(name))
    }

    pub fn note(&mut self, name: &str, kind: ChangeKind) {
        self.0.get_mut(name).into_iter().for_each(|field| field.note(kind));
    }

    pub fn keep_numbers(&mut self, name: &str) {
        self.0.get_mut(name).into_iter().for_each(|field| field.keeps_numbers = true);
    }

    /// Takes a named firmware's value for each field, unless the history has a rule for that field.
    ///
    /// The history also knows changes that no definition shows. So a firmware's rule replaces it
    /// only if that rule has at least the precedence `least`.
    pub fn with_firmware(mut self, firmware: Self, history: &[Stage], least: Precedence) -> Self {
        for (name, field) in firmware.0 {
            let has_history =
                history.iter().flat_map(|stage| stage.rules).any(|rule| rule.field == name);
            if !has_history || field.origin >= Origin::Outranking(least) {
                self.0.insert(name, Logged { is_from_firmware: true, ..field });
            }
        }
        self
    }

    pub fn after_steps(self, steps: &'static [&'static [Rule]]) -> Self {
        steps.iter().fold(self, |fields, rules| fields.after(&Vec::from_iter(*rules), Origin::Step))
    }

    /// Returns the fields after one stage or step. The rules all read the fields as they were
    /// before, except that a rule with `when` reads the result of the rules before it.
    pub fn after(self, rules: &[&'static Rule], origin: Origin) -> Self {
        let mut next = self.clone();
        for rule in rules.iter().filter(|rule| !rule.is_uncertain) {
            if let Source::Rename(name) = rule.source {
                next.0.remove(name);
            }
        }
        for &rule in rules {
            let before = if rule.when.is_empty() { &self } else { &next };
            let mut field = before.apply(rule).unwrap_or(Logged::new(Value::Absent, Vec::new()));
            field.origin = field.origin.max(match rule.precedence {
                Precedence::AfterHistory => origin,
                other => Origin::Outranking(other),
            });
            field.keeps_numbers |= rule.keeps_numbers;
            field.overrules_steps |= origin == Origin::History || rule.is_correction;
            if rule.is_uncertain && origin == Origin::Step {
                field.note(ChangeKind::Uncertain);
            }
            next.0.insert(rule.field, field);
        }
        next
    }

    /// Merges in `other`, taking its value for each field where that value has the greater origin.
    pub fn before(mut self, other: Self) -> Self {
        for (name, mut field) in other.0 {
            let current = self.0.get(name);
            if current.is_none_or(|current| current.origin < field.origin) {
                let is_uncertain =
                    current.is_some_and(|current| current.changes.contains(&ChangeKind::Uncertain));
                field.changes.extend(is_uncertain.then_some(ChangeKind::Uncertain));
                self.0.insert(name, field);
            }
        }
        self
    }

    /// Combines a named firmware's fields with those of an earlier version that has its format.
    ///
    /// The version's generated steps translate each record, but know only the version's constants
    /// and units. So a value that the firmware's rules scale or renumber overrules the steps.
    pub fn completed_by(mut self, version: Self) -> Self {
        for field in self.0.values_mut() {
            field.overrules_steps |= field.is_converted();
        }
        for (name, field) in version.0 {
            match self.0.get_mut(name) {
                Some(known) if known.overrules_steps => {}
                Some(known) if !field.overrules_steps => {
                    // The steps would convert a value that this firmware already has in our terms.
                    known.overrules_steps = field.is_converted()
                        && known.is_from_firmware
                        && matches!(known.value, Value::Field(_))
                        && field.origin < Origin::Outranking(Precedence::ByUser);
                }
                _ => _ = self.0.insert(name, field),
            }
        }
        self
    }

    /// Returns the rule's result, or `None` if a field that it reads is missing or has another
    /// shape.
    fn apply(&self, rule: &'static Rule) -> Option<Logged<'a>> {
        let mut field = match rule.source {
            Source::SameName => self.get(rule.field)?.clone(),
            Source::Rename(name) | Source::Copy(name) => self.get(name)?.clone(),
            Source::Code => self.derived(rule, Value::Code),
            Source::Value(number) => self.derived(rule, Value::Constant(number)),
            Source::Element(array, index) => {
                self.derived(rule, Value::Scalar(self.expression(Input::Element(array, index))?))
            }
            Source::Gather(inputs) => {
                self.derived(rule, Value::Array { elements: self.expressions(inputs)?, fill: None })
            }
            Source::Formula(inputs, _) if self.has_code(inputs) => self.derived(rule, Value::Code),
            Source::Formula(inputs, ops) => {
                let formula = Expression::Formula { inputs: self.expressions(inputs)?, ops };
                self.derived(rule, Value::Scalar(Arc::new(formula)))
            }
            _ => return None,
        };
        if matches!(field.value, Value::Code | Value::Absent) {
            return Some(field);
        }
        if matches!(rule.source, Source::Copy(_)) {
            field.note(ChangeKind::Derived);
        }
        if expression::converts(rule) || rule.guard.is_some() {
            let when = self.predicates(rule.when)?;
            let markers = self.predicates(rule.guard.map_or(&[], |guard| guard.markers))?;
            field.value = field.value.map(|input| {
                Arc::new(Expression::Converted {
                    input,
                    rule,
                    when: when.clone(),
                    markers: markers.clone(),
                })
            })?;
            if rule.scale.is_some() {
                field.note(ChangeKind::Scaled);
            } else if expression::converts(rule) {
                field.note(ChangeKind::Renumbered);
            }
        }
        if let Some(fill) = rule.fill
            && let Some(elements) = field.value.elements()
        {
            field.value = Value::Array { elements, fill: Some(fill) };
        }
        Some(field)
    }

    /// Returns a value that inherits the sources and the changes of the fields that the rule reads.
    fn derived(&self, rule: &Rule, value: Value<'a>) -> Logged<'a> {
        let mut field = Logged::new(value, Vec::new());
        for source in sources(rule).into_iter().filter_map(|name| self.get(name)) {
            for logged in &source.sources {
                if !field.sources.iter().any(|known| known.name == logged.name) {
                    field.sources.push(logged);
                }
            }
            field.overrules_steps |= source.overrules_steps;
            source.changes.iter().for_each(|&kind| field.note(kind));
        }
        let is_moved = matches!(rule.source, Source::Gather(_) | Source::Element(..));
        field.note(if is_moved { ChangeKind::Renamed } else { ChangeKind::Derived });
        field
    }

    fn has_code(&self, inputs: &[Input]) -> bool {
        let mut fields = inputs.iter().filter_map(|&input| self.get(name_of(input)));
        fields.any(|field| matches!(field.value, Value::Code))
    }

    fn expressions(&self, inputs: &[Input]) -> Option<Vec<Arc<Expression>>> {
        inputs.iter().map(|&input| self.expression(input)).collect()
    }

    fn expression(&self, input: Input) -> Option<Arc<Expression>> {
        let value = &self.get(name_of(input))?.value;
        match input {
            Input::Field(_) => value.scalar(),
            Input::Element(_, index) => value.elements()?.into_iter().nth(index),
        }
    }

    fn predicates(&self, conditions: &[Condition]) -> Option<Vec<Predicate>> {
        let predicate = |&Condition(name, value): &Condition| {
            let expression = self
                .expression(Input::Field(name))
                .or_else(|| self.expression(Input::Element(name, 0)));
            Some(Predicate { expression: expression?, value })
        };
        conditions.iter().map(predicate).collect()
    }
}

impl<'a> Logged<'a> {
    fn new(value: Value<'a>, sources: Vec<&'a Field>) -> Self {
        Self {
            value,
            sources,
            changes: Vec::new(),
            origin: Origin::Log,
            is_from_firmware: false,
            overrules_steps: false,
            keeps_numbers: false,
        }
    }

    fn is_converted(&self) -> bool {
        self.changes.iter().any(|kind| matches!(kind, ChangeKind::Scaled | ChangeKind::Renumbered))
    }

    fn note(&mut self, kind: ChangeKind) {
        if !self.changes.contains(&kind) {
            self.changes.push(kind);
        }
    }
}

impl Value<'_> {
    fn scalar(&self) -> Option<Arc<Expression>> {
        match self {
            Self::Field(field) if field.array_length.is_none() => read(field, 0),
            Self::Constant(number) => Some(Arc::new(Expression::Constant(*number))),
            Self::Scalar(expression) => Some(Arc::clone(expression)),
            _ => None,
        }
    }

    fn elements(&self) -> Option<Vec<Arc<Expression>>> {
        match self {
            Self::Field(field) => {
                (0..field.array_length?).map(|index| read(field, index)).collect()
            }
            Self::Array { elements, .. } => Some(elements.clone()),
            _ => None,
        }
    }

    /// Applies `change` to each number, and returns `None` for a value that holds no numbers.
    fn map(&self, change: impl Fn(Arc<Expression>) -> Arc<Expression>) -> Option<Self> {
        let fill = if let Self::Array { fill, .. } = self { *fill } else { None };
        match self.scalar() {
            Some(expression) => Some(Self::Scalar(change(expression))),
            None => Some(Self::Array {
                elements: self.elements()?.into_iter().map(change).collect(),
                fill,
            }),
        }
    }
}

fn read(field: &Field, index: usize) -> Option<Arc<Expression>> {
    let Element::Scalar(scalar) = field.element else { return None };
    Some(Arc::new(Expression::Read { scalar, offset: field.offset_of(index) }))
}

fn name_of(input: Input) -> &'static str {
    let (Input::Field(name) | Input::Element(name, _)) = input;
    name
}

/// Returns the fields from which a rule takes the value.
pub fn sources(rule: &Rule) -> Vec<&'static str> {
    match rule.source {
        Source::SameName | Source::Unknown => vec![rule.field],
        Source::Rename(name) | Source::Copy(name) | Source::Element(name, _) => vec![name],
        Source::Gather(inputs) | Source::Formula(inputs, _) => {
            inputs.iter().copied().map(name_of).collect()
        }
        _ => Vec::new(),
    }
}
