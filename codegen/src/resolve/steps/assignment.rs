//! One direction of a step: where each field of the target gets its value.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::Obstacle;
use super::conversion::{Converter, Guidance, Refusal};
use crate::Diagnostics;
use crate::compare::{Correspondence, Holder};
use crate::diagnostic::suggest;
use crate::model::{Assignment, Field, Message, Replacement};
use crate::order;
use crate::primitive::Number;
use crate::resolve::meaning::values::Names;
use crate::rules::{Expression, Misfit, Rule, StepField, StepRule, StepSource, Value};
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Direction<'a> {
    pub source: &'a Message,
    pub target: &'a Message,
    pub converter: &'a Converter<'a>,
    /// That of the newer message, under which rules name the step.
    pub family: &'a str,
}

/// For each field of the target, where its value is to come from.
pub struct Orders(Vec<Order>);

enum Order {
    /// No field is read, or a rule's expression reads them.
    Settled(Assignment),
    Copy(CopyOrder),
}

struct CopyOrder {
    source: usize,
    map: Vec<Replacement>,
    keeps_numbers: bool,
    fill: Option<Number>,
}

/// A rule for one field of the target.
struct Candidate<'a> {
    rule: &'a Rule<StepRule>,
    field: StepField,
    /// `None` if it mirrors a rule for the way back, which answers for its own faults.
    span: Option<&'a Span>,
}

/// A field that is copied to another.
pub struct FieldPair<'a> {
    pub direction: Direction<'a>,
    pub from: &'a Field,
    pub to: &'a Field,
    pub values: Correspondence<'a>,
}

impl<'a> Direction<'a> {
    /// The header of this direction's table in a rules file.
    pub fn table(self) -> String {
        let [from, to] = [self.source, self.target].map(|end| match end.version {
            Some(version) if end.family == self.family => version.to_string(),
            _ => end.name.clone(),
        });
        format!("[steps.{}.{from}-to-{to}]", self.family)
    }

    pub fn pair(self, source: usize, target: usize) -> FieldPair<'a> {
        let (from, to) = (&self.source.fields[source], &self.target.fields[target]);
        let values = self
            .converter
            .comparer
            .values(Holder::field(self.source, from), Holder::field(self.target, to));
        FieldPair { direction: self, from, to, values }
    }

    pub fn orders(
        self,
        rules: &[&Rule<StepRule>],
        rules_back: &[&Rule<StepRule>],
        diagnostics: &mut Diagnostics,
    ) -> Orders {
        let mut ruled = HashMap::new();
        let mut renamed = HashSet::new();
        for Candidate { rule, field, span } in candidates(rules, rules_back) {
            let fitted = field_index(self.target, &field.name)
                .and_then(|index| Ok((index, self.order(&self.target.fields[index], &field)?)));
            match (fitted, span) {
                (Ok((index, order)), _) if !ruled.contains_key(&index) => {
                    ruled.insert(index, order);
                    if let StepSource::Rename(name) = field.source {
                        renamed.insert(name);
                    }
                }
                (Err(misfit), Some(span)) => rule.misfit(span, misfit, diagnostics),
                _ => {}
            }
        }
        let unruled = |field: &Field| {
            // A field that was renamed is not the namesake of a new one that took its name.
            match self
                .source
                .fields
                .position(&field.name)
                .filter(|_| !renamed.contains(&field.name))
            {
                Some(source) => Order::Copy(CopyOrder {
                    source,
                    map: Vec::new(),
                    keeps_numbers: false,
                    fill: None,
                }),
                None => Order::Settled(Assignment::Default),
            }
        };
        let fields = self.target.fields.iter().enumerate();
        Orders(
            fields
                .map(|(index, field)| ruled.remove(&index).unwrap_or_else(|| unruled(field)))
                .collect(),
        )
    }

    pub fn assignments(
        self,
        orders: &Orders,
        orders_back: &Orders,
    ) -> Result<Vec<Assignment>, Obstacle> {
        let assignments = orders.0.iter().enumerate().map(|(index, order)| {
            let CopyOrder { source, ref map, keeps_numbers, fill } = *match order {
                Order::Settled(assignment) => return Ok(assignment.clone()),
                Order::Copy(order) => order,
            };
            let map_back = match &orders_back.0[source] {
                Order::Copy(back) if back.source == index => back.map.clone(),
                _ => Vec::new(),
            };
            let (pair, guidance) =
                (self.pair(source, index), Guidance { map: map.clone(), map_back, keeps_numbers });
            let conversion = self.converter.conversion(&pair.values, &guidance);
            Ok(Assignment::Field {
                source,
                conversion: conversion.map_err(|refusal| pair.explain(refusal))?,
                fill,
            })
        });
        assignments.collect()
    }

    fn order(self, field: &Field, rule: &StepField) -> Result<Order, Misfit> {
        let name = match &rule.source {
            StepSource::Default(value) => {
                return Ok(Order::Settled(Assignment::Value(self.value(
                    self.target,
                    field,
                    value,
                )?)));
            }
            StepSource::Expression(expression) => {
                let (code, reads) = (expression.code.clone(), self.fields_read_by(expression)?);
                return Ok(Order::Settled(Assignment::Expression { code, reads }));
            }
            StepSource::Rename(name) | StepSource::Copy(name) => name,
            StepSource::Namesake => &rule.name,
        };
        let source = field_index(self.source, name)?;
        let from = &self.source.fields[source];
        let fill =
            rule.fill.as_ref().map(|fill| self.value(self.target, field, fill)).transpose()?;
        if fill.is_some() && field.array_length <= from.array_length {
            return Err(Misfit::new(
                format!("`{}` does not grow in this direction", field.name),
                "remove `fill`",
            ));
        }
        let map = rule.map.iter().map(|entry| {
            Ok(Replacement {
                from: self.value(self.source, from, &entry.from)?,
                to: self.value(self.target, field, &entry.to)?,
            })
        });
        Ok(Order::Copy(CopyOrder {
            source,
            map: map.collect::<Result<_, _>>()?,
            keeps_numbers: rule.keeps_numbers,
            fill,
        }))
    }

    fn value(self, message: &Message, field: &Field, value: &Value) -> Result<Number, Misfit> {
        let Some(primitive) = field.primitive() else {
            return Err(Misfit::new(
                format!("`{}` is a message, not a number", field.name),
                "use `expr`",
            ));
        };
        let enumeration = field.meaning.enumeration.map(|id| &self.converter.comparer.from[id]);
        Names { message: &message.name, constants: &message.constants, enumeration }
            .number(value, primitive)
    }

    fn fields_read_by(self, expression: &Expression) -> Result<Vec<usize>, Misfit> {
        let fields = &self.source.fields;
        let rust_name = |index: usize| fields[index].rust_name.trim_start_matches("r#");
        let reads = expression.reads.iter().map(|name| {
            // A Rust name is the field's own, with `_` added if that is a keyword.
            let mut near = [name.as_str(), name.trim_end_matches('_')]
                .into_iter()
                .filter_map(|own| fields.position(own));
            near.find(|&index| rust_name(index) == name)
                .ok_or_else(|| no_field(self.source, name, (0..fields.len()).map(rust_name)))
        });
        let reads = reads.collect::<Result<_, _>>()?;
        for need in &expression.needs {
            let field = fields.named(&need.field).or(self.target.fields.named(&need.field));
            if field.is_none_or(|field| field.type_text() != need.type_text) {
                let problem =
                    format!("neither version has the field `{} {}`", need.type_text, need.field);
                return Err(Misfit::new(problem, "correct `needs`, and check the expression"));
            }
        }
        Ok(reads)
    }
}

impl FieldPair<'_> {
    /// The text of a rule for this pair, with `settings` inside its braces.
    pub fn rule(&self, settings: &str) -> String {
        let source = match self.from.name == self.to.name {
            true => String::new(),
            false => format!("rename = \"{}\", ", self.from.name),
        };
        format!("{}\n{} = {{ {source}{settings} }}", self.direction.table(), self.to.name)
    }

    fn explain(&self, refusal: Refusal<'_>) -> Obstacle {
        let name = &self.to.name;
        let by_expression = format!(
            "give its value with a rule for each direction:\n{}\n{name} = {{ expr = \"...\" }}",
            self.direction.table()
        );
        let (cause, help) = match refusal {
            Refusal::Types => {
                let (from, to) = (self.from.type_text(), self.to.type_text());
                (format!("`{name}` cannot go from `{from}` to `{to}`"), by_expression)
            }
            Refusal::Kinds { from, to } => {
                (format!("`{name}` cannot go from {from} to {to}"), by_expression)
            }
            Refusal::TooManyMembers => {
                (format!("with `{name}`, there are too many members to compare"), by_expression)
            }
            Refusal::Impostor { member, read_as } => (
                format!(
                    "in `{name}`, `{}` ({}) could be read as `{read_as}`",
                    member.name, member.value
                ),
                format!(
                    "say what it becomes, or copy numbers as they are with `numbers = true`:\n{}",
                    self.rule(&format!("map = {{ {} = \"...\" }}", member.name))
                ),
            ),
        };
        Obstacle { span: self.to.span.clone(), cause, help }
    }
}

/// Strongest first.
fn candidates<'a>(
    rules: &[&'a Rule<StepRule>],
    rules_back: &[&'a Rule<StepRule>],
) -> Vec<Candidate<'a>> {
    let mut candidates = Vec::new();
    for &rule in rules {
        let fields = rule.body.fields.iter();
        candidates.extend(fields.map(|field| Candidate {
            rule,
            field: field.value.clone(),
            span: Some(&field.span),
        }));
    }
    for &rule in rules_back {
        let fields = rule.body.fields.iter().filter_map(|field| mirror(&field.value));
        candidates.extend(fields.map(|field| Candidate { rule, field, span: None }));
    }
    order::sort_by_key(&mut candidates, |candidate| Reverse(candidate.rule.origin));
    candidates
}

/// What a rule for the way back implies: a rename is undone, and numbers are kept both ways.
fn mirror(rule: &StepField) -> Option<StepField> {
    let (name, source) = match &rule.source {
        StepSource::Rename(other) => (other, StepSource::Rename(rule.name.clone())),
        StepSource::Namesake if rule.keeps_numbers => (&rule.name, StepSource::Namesake),
        _ => return None,
    };
    Some(StepField {
        name: name.clone(),
        source,
        fill: None,
        map: Vec::new(),
        keeps_numbers: rule.keeps_numbers,
    })
}

fn field_index(message: &Message, name: &str) -> Result<usize, Misfit> {
    message.fields.position(name).ok_or_else(|| no_field(message, name, message.fields.names()))
}

fn no_field<'a>(message: &Message, name: &str, known: impl Iterator<Item = &'a str>) -> Misfit {
    let help = suggest(name, known, "a table's keys are fields of the version that it leads to");
    Misfit::new(format!("`{}` has no field `{name}`", message.name), help)
}
