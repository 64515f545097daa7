//! Finishes the plan of one direction of a step, which takes the rules of both directions.

use super::conversions::{ConversionError, NumberRule};
use super::direction::{Direction, PlanError};
use super::sources::{CopyRule, Source};
use crate::common::CollectVec;
use crate::model::{Assignment, Conversion, Field, FieldCopy, FieldIndex, Guard, Marker};
use crate::resolve::rule_text::{FieldRule, SourceKey};

impl Direction<'_> {
    pub fn assignments(
        self,
        forward: &[Source],
        back: &[Source],
    ) -> Result<Vec<Assignment>, PlanError> {
        let assignments = forward.iter().enumerate().map(|(field, source)| {
            let copy = |rule: &CopyRule, element| {
                let target = FieldIndex { field, element };
                let rule_back = back[rule.source.field].copy_for(rule.source.element);
                let rule_back =
                    rule_back.filter(|other| other.source == target).map(|other| &other.numbers);
                self.copy(rule, target, rule_back).map_err(|error| {
                    let name = &self.source.fields[rule.source.field].name;
                    let same_name =
                        self.target.fields.position(name).and_then(|at| forward[at].copy_for(None));
                    let stays = same_name.is_some_and(|other| other.source == rule.source);
                    let key = match source {
                        Source::Gather { from, .. } => SourceKey::Gather(
                            from.iter().map(|other| other.source.field).collect_vec(),
                        ),
                        _ => SourceKey::copying(
                            self.rules,
                            rule.source,
                            field,
                            rule_back.is_some() && !stays,
                        ),
                    };
                    let current = self.rules.rule(field, key).with_map(&rule.numbers.map);
                    self.explain(error, rule.source.field, field, current)
                })
            };
            Ok(match source {
                Source::Known(assignment) => (**assignment).clone(),
                Source::Copy { from, fill } => {
                    Assignment::Copy { copy: copy(from, None)?, fill: *fill }
                }
                Source::Gather { from, fill } => {
                    let elements = from.iter().enumerate().map(|(at, other)| copy(other, Some(at)));
                    Assignment::Gather {
                        elements: elements.collect::<Result<_, _>>()?,
                        fill: *fill,
                    }
                }
            })
        });
        assignments.collect()
    }

    /// Plans one copy. `back` is the rule that copies the value back in the opposite direction, if
    /// any.
    fn copy(
        self,
        rule: &CopyRule,
        target: FieldIndex,
        back: Option<&NumberRule>,
    ) -> Result<FieldCopy, ConversionError> {
        let source = rule.source;
        let (from, to) = (&self.source.fields[source.field], &self.target.fields[target.field]);
        let numbers = rule.numbers.completed_by(back);
        let map_back = back.map_or(&[][..], |back| &back.map);
        let conversion =
            self.converter.conversion(&self.compare(source, target), &numbers, map_back)?;
        let guard = first_only_guard(source, from, to, &conversion);
        Ok(FieldCopy { source, conversion, guard, accepted: numbers.accepted })
    }

    fn explain(
        self,
        error: ConversionError,
        from: usize,
        to: usize,
        current: FieldRule<'_>,
    ) -> PlanError {
        let placeholder = self.rules.rule(to, SourceKey::Expression("...".to_owned()));
        let (from, to) = (&self.source.fields[from], &self.target.fields[to]);
        let name = &to.name;
        let by_expression =
            format!("give its value with a rule for each direction:\n{placeholder}");
        let (cause, help) = match error {
            ConversionError::Types => {
                let (from, to) = (from.type_text(), to.type_text());
                (format!("`{name}` cannot go from `{from}` to `{to}`"), by_expression)
            }
            ConversionError::Kinds { from, to } => {
                (format!("`{name}` cannot go from {from} to {to}"), by_expression)
            }
            ConversionError::TooManyMembers => {
                (format!("with `{name}`, there are too many members to compare"), by_expression)
            }
            ConversionError::Collision { member, value, read_as } => (
                format!("in `{name}`, `{member}` ({value}) could be read as `{read_as}`"),
                format!(
                    "say what it becomes, or copy numbers as they are with `numbers = true`:\n{}",
                    current.mapping(&member, "...")
                ),
            ),
        };
        PlanError { span: to.span.clone(), cause, help }
    }
}

/// Returns the guard that carries "no value" out of a `first_only` array. In such an array, the
/// marker means "no value" only in the first element, and is an ordinary number in the others.
fn first_only_guard(
    source: FieldIndex,
    from: &Field,
    to: &Field,
    conversion: &Conversion,
) -> Option<Guard> {
    let Conversion::Number(numbers) = conversion else { return None };
    let marker = from.marker().filter(|_| from.is_first_only() && !numbers.keeps_numbers)?;
    let no_value = numbers.with_marker().convert(marker).value;
    let is_carried = to.is_first_only() && source.element.is_none() && numbers.marker.is_none();
    (!is_carried && to.is_no_value(no_value))
        .then(|| Guard { markers: vec![Marker { field: source.field, value: marker }], no_value })
}
