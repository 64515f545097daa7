//! Picks the rule for each field of a step's target, which says where its value comes from.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use uorbgen_runtime::Number;

use super::conversions::NumberRule;
use super::direction::Direction;
use crate::Diagnostics;
use crate::common::primitive::Number as Literal;
use crate::common::source::Span;
use crate::common::suggest;
use crate::common::{CollectVec, order};
use crate::model::{Assignment, Field, FieldIndex, Message, Replacement};
use crate::resolve::values::ValueScope;
use crate::rules::{Misfit, Rule, StepField, StepRule, StepSource, Value};

/// Where one field of the target gets its value.
pub enum Source {
    /// An assignment that does not depend on the opposite direction.
    Known(Box<Assignment>),
    Copy {
        from: CopyRule,
        fill: Option<Literal>,
    },
    Gather {
        from: Vec<CopyRule>,
        fill: Option<Literal>,
    },
}

pub struct CopyRule {
    pub source: FieldIndex,
    pub numbers: NumberRule,
}

impl Source {
    fn known(assignment: Assignment) -> Self {
        Self::Known(Box::new(assignment))
    }

    /// Returns the copy that fills the whole field, or the given `element` of a gathered array.
    pub fn copy_for(&self, element: Option<usize>) -> Option<&CopyRule> {
        match (self, element) {
            (Self::Copy { from, .. }, None) => Some(from),
            (Self::Gather { from, .. }, Some(element)) => from.get(element),
            _ => None,
        }
    }
}

/// A rule for one field of the target.
struct Candidate<'a> {
    rule: &'a Rule<StepRule>,
    field: StepField,
    /// Where the rule is written. It is `None` for the mirror of a rule for the opposite direction,
    /// whose errors are reported when that direction is planned.
    span: Option<&'a Span>,
}

impl Direction<'_> {
    /// Returns the source of each field of the target.
    pub fn sources(
        self,
        rules: &[&Rule<StepRule>],
        rules_back: &[&Rule<StepRule>],
        diagnostics: &mut Diagnostics,
    ) -> Vec<Source> {
        let (mut ruled, mut moved) = (HashMap::new(), HashSet::new());
        for Candidate { rule, field, span } in candidates(rules, rules_back) {
            let fitted = field_index(self.target, &field.name)
                .and_then(|index| Ok((index, self.source_of(index, &field)?)));
            match (fitted, span) {
                (Ok((index, source)), _) if !ruled.contains_key(&index) => {
                    ruled.insert(index, source);
                    match field.source {
                        StepSource::Rename(name) => moved.extend([name]),
                        StepSource::Gather(names) => moved.extend(names),
                        StepSource::Element { array, .. } if span.is_none() => {
                            moved.extend([array])
                        }
                        _ => {}
                    }
                }
                (Err(misfit), Some(span)) => rule.misfit(span, misfit, diagnostics),
                _ => {}
            }
        }
        // A field without a rule is copied from the source field of the same name, unless a rule
        // has moved that field elsewhere.
        let unruled = |field: &Field| match self.source.fields.position(&field.name) {
            Some(index) if !moved.contains(&field.name) => {
                let source = FieldIndex { field: index, element: None };
                Source::Copy {
                    from: CopyRule { source, numbers: NumberRule::default() },
                    fill: None,
                }
            }
            _ => Source::known(Assignment::Default),
        };
        let fields = self.target.fields.iter().enumerate();
        fields
            .map(|(index, field)| ruled.remove(&index).unwrap_or_else(|| unruled(field)))
            .collect_vec()
    }

    fn source_of(self, index: usize, rule: &StepField) -> Result<Source, Misfit> {
        let field = &self.target.fields[index];
        let copy = |name: &str, element| {
            let source = FieldIndex { field: field_index(self.source, name)?, element };
            Ok(CopyRule {
                source,
                numbers: self.number_rule(&self.source.fields[source.field], field, rule)?,
            })
        };
        let from = match &rule.source {
            StepSource::Default(value) => {
                return Ok(Source::known(Assignment::Value(self.literal(
                    self.target,
                    field,
                    value,
                )?)));
            }
            StepSource::Unknown => return Ok(Source::known(Assignment::Default)),
            StepSource::Expression(expression) => {
                let expression = self.expression(expression, field, rule.accepted)?;
                return Ok(Source::known(Assignment::Expression(expression)));
            }
            StepSource::Gather(names) => {
                let from: Vec<_> =
                    names.iter().map(|name| copy(name, None)).collect::<Result<_, _>>()?;
                self.check_gathering(&from, field)?;
                return Ok(Source::Gather {
                    fill: self.fill(field, Some(from.len()), rule)?,
                    from,
                });
            }
            StepSource::Element { array, index } => {
                let from = copy(array, Some(*index))?;
                check_element(&self.source.fields[from.source.field], *index)?;
                from
            }
            StepSource::Rename(name) | StepSource::Copy(name) => copy(name, None)?,
            StepSource::SameName => copy(&rule.name, None)?,
        };
        let fill = self.fill(field, self.source.fields[from.source.field].array_length, rule)?;
        Ok(Source::Copy { from, fill })
    }

    fn check_gathering(self, scalars: &[CopyRule], array: &Field) -> Result<(), Misfit> {
        check_element(array, scalars.len() - 1)?;
        let mut fields = scalars.iter().map(|copy| &self.source.fields[copy.source.field]);
        match fields.find(|field| field.array_length.is_some()) {
            Some(field) => {
                Err(Misfit::new(format!("`{}` is an array", field.name), "gather only scalars"))
            }
            None => Ok(()),
        }
    }

    /// Resolves the rule's `fill`. `filled` is the number of elements that the source provides.
    fn fill(
        self,
        field: &Field,
        filled: Option<usize>,
        rule: &StepField,
    ) -> Result<Option<Literal>, Misfit> {
        let Some(fill) = &rule.fill else { return Ok(None) };
        let fill = self.literal(self.target, field, fill)?;
        if field.array_length <= filled {
            let problem = format!("`{}` does not grow in this direction", field.name);
            return Err(Misfit::new(problem, "remove `fill`"));
        }
        Ok(Some(fill))
    }

    pub(super) fn number_rule(
        self,
        from: &Field,
        to: &Field,
        rule: &StepField,
    ) -> Result<NumberRule, Misfit> {
        let unscalable = [from, to].into_iter().find(|field| !field.is_quantity());
        if let (Some(field), Some(_)) = (unscalable, rule.scale) {
            let problem = format!("`{}` is no plain number, and cannot be scaled", field.name);
            return Err(Misfit::new(problem, "use a `map` or an `expr`"));
        }
        let map = rule.map.iter().map(|entry| {
            Ok(Replacement {
                from: self.value(self.source, from, &entry.from)?,
                to: self.value(self.target, to, &entry.to)?,
            })
        });
        let StepField { keeps_numbers, scale, accepted, .. } = *rule;
        Ok(NumberRule { map: map.collect::<Result<_, _>>()?, keeps_numbers, scale, accepted })
    }

    pub(super) fn value(
        self,
        message: &Message,
        field: &Field,
        value: &Value,
    ) -> Result<Number, Misfit> {
        let literal = self.literal(message, field, value)?;
        Ok(field.primitive().ok_or_else(|| no_number(field))?.value(literal))
    }

    fn literal(self, message: &Message, field: &Field, value: &Value) -> Result<Literal, Misfit> {
        let primitive = field.primitive().ok_or_else(|| no_number(field))?;
        let enumeration = field.meaning.enumeration.map(|id| &self.converter.comparer.from[id]);
        ValueScope { message: &message.name, constants: &message.constants, enumeration }
            .number(value, primitive)
    }
}

fn no_number(field: &Field) -> Misfit {
    Misfit::new(format!("`{}` is a message, not a number", field.name), "use `expr`")
}

fn check_element(array: &Field, index: usize) -> Result<(), Misfit> {
    if !array.is_string() && array.array_length.is_some_and(|length| index < length) {
        return Ok(());
    }
    let problem = format!("`{} {}` has no element {index}", array.type_text(), array.name);
    Err(Misfit::new(problem, "elements are counted from 0, in an array that is no text"))
}

/// Lists the rules of this direction and the mirrors of the opposite one, strongest first.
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
        let fields = rule.body.fields.iter().flat_map(|field| field.value.reverse_rules());
        candidates.extend(fields.map(|field| Candidate { rule, field, span: None }));
    }
    // A mirrored rule yields to an explicit rule with the same source, even a weaker one, because
    // the explicit rule may have further settings.
    let strength = |candidate: &Candidate<'_>| {
        let implied = &candidate.field;
        let is_explicit_form = |other: &&Candidate<'_>| {
            other.span.is_some()
                && other.field.name == implied.name
                && other.field.source.is_same_place(&implied.source)
        };
        let can_yield = candidate.span.is_none() && !implied.keeps_numbers;
        let explicit = can_yield.then(|| {
            candidates.iter().filter(is_explicit_form).map(|other| other.rule.origin).max()
        });
        explicit.flatten().map_or(candidate.rule.origin, |origin| origin.min(candidate.rule.origin))
    };
    let strengths = candidates.iter().map(strength).collect_vec();
    let mut ranked = strengths.into_iter().zip(candidates).collect_vec();
    order::sort_by_key(&mut ranked, |(strength, _)| Reverse(*strength));
    ranked.into_iter().map(|(_, candidate)| candidate).collect_vec()
}

fn field_index(message: &Message, name: &str) -> Result<usize, Misfit> {
    message.fields.position(name).ok_or_else(|| {
        let otherwise = "a table's keys are fields of the version that it leads to";
        let help = suggest(name, message.fields.names(), otherwise);
        Misfit::new(format!("`{}` has no field `{name}`", message.name), help)
    })
}
