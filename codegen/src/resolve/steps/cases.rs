//! Plans the rules with `when`, called cases. They test and change our own message, before it is
//! written to another firmware or after it is read from one.

use super::conversions::Markers;
use super::direction::Direction;
use super::firmware::DirectionRules;
use crate::Diagnostics;
use crate::common::CollectVec;
use crate::model::{Case, Condition, Message, Replacement, Scale};
use crate::rules::{ConditionalField, Misfit};

impl<'a> Direction<'a> {
    pub(super) fn ours(self) -> &'a Message {
        if self.source.firmware.is_some() { self.target } else { self.source }
    }

    pub(super) fn cases(
        self,
        forward: &DirectionRules,
        back: &DirectionRules,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Case> {
        let stated = forward
            .cases
            .iter()
            .filter_map(|rule| rule.accept(&rule.span, self.case(&rule.body), diagnostics));
        let stated = stated.collect_vec();
        // A scale applies in both directions. Errors in the opposite direction's rule are reported
        // when that direction is planned.
        let reverse_rules = back.cases.iter().rev().filter_map(|rule| {
            let Case { when, field, numbers } = self.case(&rule.body).ok()?;
            let is_stated = |case: &Case| {
                case.field == field && case.when == when && case.numbers.scale.is_some()
            };
            let scale = numbers.scale.filter(|_| !stated.iter().any(is_stated))?;
            Some(self.replacing(when, field, &[], Some(scale.inverse())))
        });
        let mut cases = self.param_cases();
        cases.extend(reverse_rules);
        cases.extend(stated);
        cases
    }

    fn case(self, ConditionalField { when, rule }: &ConditionalField) -> Result<Case, Misfit> {
        let ours = self.ours();
        let conditions = when.iter().map(|condition| {
            let field = scalar_index(ours, &condition.field)?;
            Ok(Condition { field, value: self.value(ours, &ours.fields[field], &condition.value)? })
        });
        let index = scalar_index(ours, &rule.name)?;
        let field = &ours.fields[index];
        // An integer would be clamped or rounded here without any warning.
        if !field.primitive().is_some_and(|primitive| primitive.is_float()) {
            let problem = format!("`{}` is no float, and `when` changes only those", field.name);
            return Err(Misfit::new(problem, "use an `expr` for each direction"));
        }
        let numbers =
            Self { source: ours, target: ours, ..self }.number_rule(field, field, rule)?;
        Ok(self.replacing(
            conditions.collect::<Result<_, _>>()?,
            index,
            &numbers.map,
            numbers.scale,
        ))
    }

    pub(super) fn replacing(
        self,
        when: Vec<Condition>,
        field: usize,
        map: &[Replacement],
        scale: Option<Scale>,
    ) -> Case {
        let changed = &self.ours().fields[field];
        let float = changed.primitive().expect("a case changes a float");
        let markers = Markers { from: changed.marker(), to: changed.marker() };
        let unchanged = Scale { factor: 1.0, offset: 0.0, is_inverse: false };
        let mut numbers =
            self.converter.scaling(float, float, scale.unwrap_or(unchanged), markers, map, &[]);
        numbers.scale = scale;
        Case { when, field, numbers }
    }
}

fn scalar_index(message: &Message, name: &str) -> Result<usize, Misfit> {
    let is_scalar = |&index: &usize| {
        let field = &message.fields[index];
        field.primitive().is_some() && field.array_length.is_none()
    };
    message.fields.position(name).filter(is_scalar).ok_or_else(|| {
        Misfit::new(
            format!("`{}` has no single number `{name}`", message.name),
            "a rule with `when` tests and changes scalars of our own message",
        )
    })
}
