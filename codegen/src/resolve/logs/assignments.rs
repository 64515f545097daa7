//! Rewrites a planned step as rules for the log reader.

use uorbgen_runtime::Number;
use uorbgen_runtime::log::{Op, Precedence};

use crate::common::primitive::Number as Literal;
use crate::common::{CollectVec, units};
use crate::model::{
    Aspect, Assignment, Case, Field, FieldCopy, Formula, Guard, LogCondition, LogGuard, LogInput,
    LogRule, LogSource, Marker, Message, NumberConversion, Rest, Scale,
};
use crate::rules::formula;

/// What to do where a unit changes and no rule says how.
#[derive(Clone, Copy, PartialEq)]
pub enum UnitPolicy {
    /// Keep the number and mark it as uncertain, since a generated step keeps the number too.
    MarkUncertain,
    /// Convert the number, if both units are known.
    Convert,
}

#[derive(Clone, Copy)]
pub struct StepWriter<'a> {
    pub from: &'a Message,
    pub to: &'a Message,
    /// The message that the log contains. It is older than `from` in all but the first step.
    pub logged: &'a Message,
    /// The indices of the fields of `from` for which the log has no value.
    pub lacking: &'a [usize],
    pub units: UnitPolicy,
}

impl StepWriter<'_> {
    /// Returns the rules of the step. A field that is simply copied gets no rule, unless a user's
    /// rule names it and so must override the history.
    pub fn rules(
        self,
        assignments: &[Assignment],
        is_users: &dyn Fn(&str) -> bool,
    ) -> Vec<LogRule> {
        let rules = self.to.fields.iter().zip(assignments).filter_map(|(field, assignment)| {
            let mut rule = self.rule_for(field, assignment)?;
            if is_users(&field.name) {
                rule.precedence = Precedence::ByUser;
            }
            Some(rule)
        });
        rules
            .filter(|rule| rule.precedence != Precedence::AfterHistory || !rule.is_idle())
            .collect_vec()
    }

    /// Returns the indices of the fields of `to` for which the log has no value.
    pub fn lacking_after(self, assignments: &[Assignment]) -> Vec<usize> {
        let is_lacking = |&index: &usize| match &assignments[index] {
            Assignment::Default => true,
            Assignment::Copy { copy, .. } => self.lacking.contains(&copy.source.field),
            _ => false,
        };
        (0..assignments.len()).filter(is_lacking).collect_vec()
    }

    pub fn case(self, case: &Case) -> LogRule {
        let when = case.when.iter().map(|condition| LogCondition {
            field: self.to.fields[condition.field].name.clone(),
            value: condition.value,
        });
        let rule = LogRule::new(&self.to.fields[case.field].name, LogSource::SameName);
        LogRule { when: when.collect_vec(), ..converting(rule, &case.numbers) }
    }

    fn rule_for(self, field: &Field, assignment: &Assignment) -> Option<LogRule> {
        let rule = |source| LogRule::new(&field.name, source);
        let value = |literal| Some(field.primitive()?.value(literal));
        Some(match assignment {
            Assignment::Default => {
                let has_field = |message: &Message| message.fields.named(&field.name).is_some();
                (has_field(self.from) || has_field(self.logged))
                    .then(|| rule(LogSource::Unknown))?
            }
            Assignment::Value(literal) => rule(LogSource::Value(value(*literal)?)),
            Assignment::Expression(expression) => {
                let is_float = |&index: &usize| {
                    self.from.fields[index]
                        .primitive()
                        .is_some_and(|primitive| primitive.is_float())
                };
                let formula = formula(&expression.code).map(|parsed| self.without_lacking(parsed));
                let mut lacking =
                    expression.reads.iter().filter(|index| self.lacking.contains(index));
                LogRule {
                    guard: expression.guard.as_ref().map(|guard| self.guard(guard)),
                    is_correction: formula.is_some() && lacking.any(is_float),
                    ..rule(formula.map_or(LogSource::Code, LogSource::Formula))
                }
            }
            Assignment::Copy { copy, fill } => {
                let name = self.source_of(copy).name.clone();
                let source = match copy.source.element {
                    Some(index) => LogSource::Element(name, index),
                    None if name == field.name => LogSource::SameName,
                    None if self.to.fields.named(&name).is_some() => LogSource::Copy(name),
                    None => LogSource::Rename(name),
                };
                LogRule { fill: fill.and_then(value), ..self.copying(rule(source), field, copy) }
            }
            Assignment::Gather { elements, fill } => {
                let inputs = elements.iter().map(|copy| LogInput {
                    field: self.source_of(copy).name.clone(),
                    element: copy.source.element,
                });
                let gathering = rule(LogSource::Gather(inputs.collect_vec()));
                let mut each =
                    elements.iter().map(|copy| self.copying(gathering.clone(), field, copy));
                let first = each.next()?;
                // A log rule converts all elements in the same way, and needs every one in the log.
                let is_complete =
                    !elements.iter().any(|copy| self.lacking.contains(&copy.source.field));
                match is_complete && each.all(|other| format!("{other:?}") == format!("{first:?}"))
                {
                    true => LogRule { fill: fill.and_then(value), ..first },
                    false => rule(LogSource::Code),
                }
            }
        })
    }

    /// Replaces each input that the log lacks with a constant: the marker or NaN for a float, and
    /// the default for any other type.
    fn without_lacking(self, Formula { inputs, ops }: Formula) -> Formula {
        let substitute = |input: &LogInput| {
            let index = self
                .from
                .fields
                .position(&input.field)
                .filter(|index| self.lacking.contains(index))?;
            let field = &self.from.fields[index];
            let primitive = field.primitive()?;
            Some(primitive.value(match primitive.is_float() {
                true => field.invalid_value().unwrap_or(Literal::Float(f64::NAN)),
                false => field.default_value().unwrap_or(Literal::Int(0)),
            }))
        };
        let kept_before = |index: usize| {
            inputs[..index].iter().filter(|input| substitute(input).is_none()).count()
        };
        let ops = ops.into_iter().map(|op| match op {
            Op::Input(index) => {
                substitute(&inputs[index]).map_or(Op::Input(kept_before(index)), Op::Number)
            }
            other => other,
        });
        let kept = inputs.iter().filter(|input| substitute(input).is_none());
        Formula { ops: ops.collect_vec(), inputs: kept.cloned().collect_vec() }
    }

    fn source_of(&self, copy: &FieldCopy) -> &Field {
        &self.from.fields[copy.source.field]
    }

    fn copying(self, rule: LogRule, to: &Field, copy: &FieldCopy) -> LogRule {
        let (from, Some(numbers)) = (self.source_of(copy), copy.numbers()) else { return rule };
        let mut rule = converting(rule, numbers);
        rule.guard = copy.guard.as_ref().map(|guard| self.guard(guard));
        rule.keeps_numbers =
            numbers.from != numbers.to && !(from.is_quantity() && to.is_quantity());
        let changed = |a: &Option<String>, b: &Option<String>, aspect| {
            Some((a.clone()?, b.clone()?)).filter(|_| !copy.accepted.has(aspect))
        };
        let frames = changed(&from.meaning.frame, &to.meaning.frame, Aspect::Frame);
        rule.is_uncertain = frames.is_some_and(|(a, b)| a != b);
        let is_ruled = numbers.scale.is_some() || numbers.keeps_numbers;
        let units = changed(&from.meaning.unit, &to.meaning.unit, Aspect::Unit);
        if let Some((a, b)) = units.filter(|(a, b)| !is_ruled && !units::same_unit(a, b)) {
            match units::ratio(&a, &b).filter(|_| self.units == UnitPolicy::Convert) {
                Some(units::Ratio { factor, offset }) => {
                    rule.scale = Some(Scale { factor, offset, is_inverse: false });
                    rule.precedence = Precedence::ByDefinition;
                    let no_value = to.marker().unwrap_or(Number::F64(f64::NAN));
                    rule.map.extend(from.marker().map(|marker| (marker, no_value)));
                }
                None => rule.is_uncertain = true,
            }
        }
        rule
    }

    fn guard(self, Guard { markers, no_value }: &Guard) -> LogGuard {
        let condition = |&Marker { field, value }: &Marker| LogCondition {
            field: self.from.fields[field].name.clone(),
            value,
        };
        LogGuard { markers: markers.iter().map(condition).collect_vec(), no_value: *no_value }
    }
}

fn converting(rule: LogRule, numbers: &NumberConversion) -> LogRule {
    let replacements = numbers.marker.into_iter().chain(numbers.table.replacements());
    let flags = match &numbers.table.rest {
        Rest::Flags(moves) => moves.clone(),
        Rest::Nearest | Rest::Fallback(_) => Vec::new(),
    };
    let map = replacements.map(|entry| (entry.from, entry.to)).collect_vec();
    LogRule { map, flags, scale: numbers.scale, ..rule }
}
