//! One direction of a step: where each field of the target gets its value.

use std::cmp::Reverse;

use super::Obstacle;
use super::values::{self, FieldPair};
use crate::Diagnostics;
use crate::diagnostic::suggest;
use crate::model::{Assignment, Field, Message, Model, Replacement};
use crate::primitive::Number;
use crate::resolve::meaning::values::Names;
use crate::rules::{Expression, Misfit, Rule, StepField, StepRule, StepSource, Value};
use crate::source::Span;

/// A rule for one field of the target.
struct Candidate<'a> {
    rule: &'a Rule<StepRule>,
    field: StepField,
    /// `None` if it mirrors a rule for the way back, which answers for its own faults.
    span: Option<&'a Span>,
}

pub struct Planner<'a> {
    pub model: &'a Model,
    pub source: &'a Message,
    pub target: &'a Message,
    /// Whether either direction has a table.
    pub has_rules: bool,
    /// For each field of the target, whether a rule says what its value becomes.
    pub is_vouched_for: Vec<bool>,
    /// Strongest first.
    candidates: Vec<Candidate<'a>>,
}

impl<'a> Planner<'a> {
    pub fn new(
        model: &'a Model,
        source: &'a Message,
        target: &'a Message,
        rules: &[&'a Rule<StepRule>],
        rules_back: &[&'a Rule<StepRule>],
    ) -> Self {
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
        candidates.sort_by_key(|candidate| Reverse(candidate.rule.origin));
        let has_rules = !(rules.is_empty() && rules_back.is_empty());
        Self {
            model,
            source,
            target,
            has_rules,
            is_vouched_for: vec![false; target.fields.len()],
            candidates,
        }
    }

    /// The header of this direction's table in a rules file.
    pub fn table(&self) -> String {
        let (from, to) = (self.source.version.unwrap_or(0), self.target.version.unwrap_or(0));
        format!("[steps.{}.{from}-to-{to}]", self.target.family)
    }

    pub fn plan(&mut self, diagnostics: &mut Diagnostics) -> Result<Vec<Assignment>, Obstacle> {
        let mut ruled: Vec<_> = self.target.fields.iter().map(|_| None).collect();
        let mut renamed = Vec::new();
        for candidate in &self.candidates {
            let fitted = field_index(self.target, &candidate.field.name).and_then(|index| {
                Ok((index, self.by_rule(&self.target.fields[index], &candidate.field)?))
            });
            match (fitted, candidate.span) {
                (Ok((index, assignment)), _) if ruled[index].is_none() => {
                    ruled[index] = Some(assignment);
                    // Saying where a value comes from does not vouch for its unit or its members.
                    self.is_vouched_for[index] =
                        candidate.field.keeps_numbers || !candidate.field.map.is_empty();
                    if let StepSource::Rename(name) = &candidate.field.source {
                        renamed.push(name);
                    }
                }
                (Err(misfit), Some(span)) => candidate.rule.misfit(span, misfit, diagnostics),
                _ => {}
            }
        }
        let assignments = self.target.fields.iter().zip(ruled).map(|(field, ruled)| {
            // A field that was renamed is not the namesake of a new one that took its name.
            let namesake = self
                .source
                .fields
                .position(&field.name)
                .filter(|_| !renamed.contains(&&field.name));
            match (ruled, namesake) {
                (Some(assignment), _) => assignment,
                (None, Some(source)) => self.copy(source, field, Vec::new(), false, None),
                (None, None) => Ok(Assignment::Default),
            }
        });
        assignments.collect()
    }

    /// The outer error is the rule's fault. The inner one is something that the rule leaves open.
    fn by_rule(
        &self,
        field: &Field,
        rule: &StepField,
    ) -> Result<Result<Assignment, Obstacle>, Misfit> {
        let name = match &rule.source {
            StepSource::Default(value) => {
                return Ok(Ok(Assignment::Value(self.value(self.target, field, value)?)));
            }
            StepSource::Expression(expression) => {
                self.check_expression(expression)?;
                return Ok(Ok(Assignment::Expression(expression.code.clone())));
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
        Ok(self.copy(source, field, map.collect::<Result<_, _>>()?, rule.keeps_numbers, fill))
    }

    fn copy(
        &self,
        source: usize,
        field: &Field,
        map: Vec<Replacement>,
        keeps_numbers: bool,
        fill: Option<Number>,
    ) -> Result<Assignment, Obstacle> {
        let pair = FieldPair { planner: self, from: &self.source.fields[source], to: field };
        Ok(Assignment::Field {
            source,
            conversion: values::conversion(&pair, map, keeps_numbers)?,
            fill,
        })
    }

    fn value(&self, message: &Message, field: &Field, value: &Value) -> Result<Number, Misfit> {
        let Some(primitive) = field.primitive() else {
            return Err(Misfit::new(
                format!("`{}` is a message, not a number", field.name),
                "use `expr`",
            ));
        };
        let enumeration = field.meaning.enumeration.map(|id| &self.model[id]);
        Names { message: &message.name, constants: &message.constants, enumeration }
            .number(value, primitive)
    }

    fn check_expression(&self, expression: &Expression) -> Result<(), Misfit> {
        let rust_names =
            self.source.fields.iter().map(|field| field.rust_name.trim_start_matches("r#"));
        if let Some(name) =
            expression.reads.iter().find(|name| !rust_names.clone().any(|known| known == *name))
        {
            return Err(no_field(self.source, name, rust_names));
        }
        for need in &expression.needs {
            let field =
                self.source.fields.named(&need.field).or(self.target.fields.named(&need.field));
            if field.is_none_or(|field| field.type_text() != need.type_text) {
                let problem =
                    format!("neither version has the field `{} {}`", need.type_text, need.field);
                return Err(Misfit::new(problem, "correct `needs`, and check the expression"));
            }
        }
        Ok(())
    }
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
