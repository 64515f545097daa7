//! A planned step, as rules for the log reader.

use uorbgen_runtime::Number;

use crate::model::{
    Aspect, Assignment, Case, Field, FieldCopy, Guard, LogCondition, LogGuard, LogInput, LogRule,
    LogSource, Marker, Message, NumberConversion, Rest, Scale,
};
use crate::rules::formula;
use crate::units;

/// What to do where a unit changes and no rule says how.
#[derive(Clone, Copy, PartialEq)]
pub enum Units {
    /// Keep the number and say so, since a generated step keeps it too.
    Doubt,
    /// Convert it, if both units are known.
    Convert,
}

#[derive(Clone, Copy)]
pub struct StepWriter<'a> {
    pub from: &'a Message,
    pub to: &'a Message,
    /// The message that the log has, which lies before `from` if there are several steps.
    pub logged: &'a Message,
    pub units: Units,
}

impl StepWriter<'_> {
    /// Leaves out the fields that are simply copied.
    pub fn rules(
        self,
        assignments: &[Assignment],
        is_users: &dyn Fn(&str) -> bool,
    ) -> Vec<LogRule> {
        let rules = self.to.fields.iter().zip(assignments).filter_map(|(field, assignment)| {
            let is_users = is_users(&field.name);
            Some(LogRule { is_users, ..self.rule_for(field, assignment)? })
        });
        rules.filter(|rule| rule.is_users || !rule.is_idle()).collect()
    }

    pub fn case(self, case: &Case) -> LogRule {
        let when = case.when.iter().map(|own| LogCondition {
            field: self.to.fields[own.field].name.clone(),
            value: own.value,
        });
        let rule = LogRule::new(&self.to.fields[case.field].name, LogSource::Namesake);
        LogRule { when: when.collect(), ..converting(rule, &case.numbers) }
    }

    fn rule_for(self, field: &Field, assignment: &Assignment) -> Option<LogRule> {
        let rule = |source| LogRule::new(&field.name, source);
        let value = |literal| Some(field.primitive()?.value(literal));
        Some(match assignment {
            Assignment::Default => {
                let has_namesake = |own: &Message| own.fields.named(&field.name).is_some();
                (has_namesake(self.from) || has_namesake(self.logged))
                    .then(|| rule(LogSource::Unknown))?
            }
            Assignment::Value(literal) => rule(LogSource::Value(value(*literal)?)),
            Assignment::Expression(own) => {
                let source = formula(&own.code).map_or(LogSource::Code, LogSource::Formula);
                LogRule { guard: own.guard.as_ref().map(|own| self.guard(own)), ..rule(source) }
            }
            Assignment::Copy { copy, fill } => {
                let name = self.source_of(copy).name.clone();
                let source = match copy.source.element {
                    Some(index) => LogSource::Element(name, index),
                    None if name == field.name => LogSource::Namesake,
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
                let gathering = rule(LogSource::Gather(inputs.collect()));
                let mut each =
                    elements.iter().map(|own| self.copying(gathering.clone(), field, own));
                let first = each.next()?;
                // One rule converts all elements alike.
                match each.all(|other| format!("{other:?}") == format!("{first:?}")) {
                    true => LogRule { fill: fill.and_then(value), ..first },
                    false => rule(LogSource::Code),
                }
            }
        })
    }

    fn source_of(&self, copy: &FieldCopy) -> &Field {
        &self.from.fields[copy.source.field]
    }

    fn copying(self, rule: LogRule, to: &Field, copy: &FieldCopy) -> LogRule {
        let (from, Some(numbers)) = (self.source_of(copy), copy.numbers()) else { return rule };
        let mut rule = converting(rule, numbers);
        rule.guard = copy.guard.as_ref().map(|own| self.guard(own));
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
            match units::ratio(&a, &b).filter(|_| self.units == Units::Convert) {
                Some(units::Ratio { factor, offset }) => {
                    rule.scale = Some(Scale { factor, offset, is_inverse: false });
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
        LogGuard { markers: markers.iter().map(condition).collect(), no_value: *no_value }
    }
}

fn converting(rule: LogRule, numbers: &NumberConversion) -> LogRule {
    let replacements = numbers.marker.into_iter().chain(numbers.table.replacements());
    let flags = match &numbers.table.rest {
        Rest::Flags(moves) => moves.clone(),
        Rest::Nearest | Rest::Fallback(_) => Vec::new(),
    };
    let map = replacements.map(|own| (own.from, own.to)).collect();
    LogRule { map, flags, scale: numbers.scale, ..rule }
}
