//! Joins the rules of several consecutive changes into one rule for a field.

use crate::common::CollectVec;
use crate::model::{Message, Scale};
use crate::rules::{MapEntry, StepField, StepSource, Value};

/// The rule for one field of the target, built up by following changes back towards the source.
pub struct Chain {
    rule: StepField,
    /// The field's name before the changes followed so far. It is `None` once a rule computes the
    /// value, since there is then no single field to follow.
    name: Option<String>,
}

/// The error for two changes whose conversions cannot be expressed as one rule.
pub struct Unjoinable;

impl Chain {
    pub fn new(name: &str) -> Self {
        Self { rule: StepField::copying(name), name: Some(name.to_owned()) }
    }

    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Adds the rule of a change that is nearer to the source than all changes added so far.
    pub fn extend(&mut self, earlier: &StepField) -> Result<(), Unjoinable> {
        let later = &mut self.rule;
        let has_numbers =
            |rule: &StepField| rule.map.iter().any(|entry| matches!(entry.from, Value::Number(_)));
        let is_computed =
            matches!(earlier.source, StepSource::Expression(_) | StepSource::Default(_));
        if (is_computed && (later.scale.is_some() || !later.map.is_empty()))
            || (earlier.scale.is_some() && has_numbers(later))
            || (later.scale.is_some() && !earlier.map.is_empty())
        {
            return Err(Unjoinable);
        }
        let onward = |entry: &MapEntry| {
            let next = later.map.iter().find(|next| next.from.is(&entry.to));
            MapEntry {
                from: entry.from.clone(),
                to: next.map_or(&entry.to, |next| &next.to).clone(),
            }
        };
        later.map = earlier.map.iter().map(onward).chain(later.map.iter().cloned()).collect_vec();
        later.scale = match (earlier.scale, later.scale) {
            (Some(first), Some(second)) => Some(compose(first, second)),
            (first, second) => first.or(second),
        };
        later.fill = later.fill.take().or(earlier.fill.clone());
        later.keeps_numbers |= earlier.keeps_numbers;
        later.accepted = later.accepted.union(earlier.accepted);
        (later.source, self.name) = match (&earlier.source, &later.source) {
            (StepSource::SameName, _) => return Ok(()),
            (StepSource::Rename(name), StepSource::Copy(_)) | (StepSource::Copy(name), _) => {
                (StepSource::Copy(name.clone()), Some(name.clone()))
            }
            (StepSource::Rename(name), _) => (earlier.source.clone(), Some(name.clone())),
            _ => (earlier.source.clone(), None),
        };
        Ok(())
    }

    /// Returns the joined rule, or `None` if the source lacks a field that the rule reads.
    pub fn finish(mut self, source: &Message, target: &Message) -> Option<StepField> {
        let has = |name: &String| {
            source.fields.iter().any(|field| {
                field.name == *name || field.rust_name.trim_start_matches("r#") == name
            })
        };
        let is_readable = match &self.rule.source {
            StepSource::SameName => has(&self.rule.name),
            StepSource::Rename(name)
            | StepSource::Copy(name)
            | StepSource::Element { array: name, .. } => has(name),
            StepSource::Gather(names) => names.iter().all(has),
            StepSource::Expression(expression) => expression.form.reads.iter().all(has),
            StepSource::Default(_) | StepSource::Unknown => true,
        };
        // An entry applies only if the source declares its key and the target declares its value.
        // It is also dropped if the target still declares the key, which then needs no mapping.
        let declares = |message: &Message, value: &Value| match value {
            Value::Constant(name) => Some(message.constants.named(name).is_some()),
            Value::Number(_) => None,
        };
        self.rule.map.retain(|MapEntry { from, to }| {
            let is_shared = declares(target, from) == Some(true) && !from.is(to);
            declares(source, from) != Some(false)
                && declares(target, to) != Some(false)
                && !is_shared
        });
        is_readable.then_some(self.rule)
    }
}

fn compose(first: Scale, second: Scale) -> Scale {
    let [first, second] = [first, second].map(Scale::forward);
    let (factor, offset) =
        (first.factor * second.factor, first.offset * second.factor + second.offset);
    Scale { factor, offset, is_inverse: false }
}
