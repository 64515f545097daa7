//! Whose word counts on a field or a param: a user's rule, then the definition, then the preset.

use super::annotations::Annotated;
use crate::model::{Invalid, Range};
use crate::primitive::Number;
use crate::rules::{Origin, Quantity};
use crate::units::same_unit;

/// What one rule says of a field or a param.
#[derive(Clone, Copy)]
pub struct Ruling<'a> {
    pub origin: Origin,
    pub quantity: &'a Quantity,
}

impl Ruling<'_> {
    /// The preset replaces a stated value only where it names that value as wrong.
    fn may_replace<T: ?Sized>(
        self,
        stated: Option<&T>,
        named: Option<&T>,
        is_same: impl Fn(&T, &T) -> bool,
    ) -> bool {
        match (stated, named) {
            (None, _) => true,
            (Some(stated), Some(named)) => is_same(stated, named),
            (Some(_), None) => self.origin != Origin::Preset,
        }
    }

    /// `stated` holds the prefixes of an `@enum` that has members.
    pub fn may_bind(self, stated: Option<&[String]>) -> bool {
        let overlap = |a: &[String], b: &[String]| a.iter().any(|prefix| b.contains(prefix));
        let mut choices = self.quantity.choices().iter();
        let agrees = choices.any(|own| stated.is_some_and(|stated| overlap(stated, &own.prefixes)));
        agrees || self.may_replace(stated, self.quantity.replaces.prefixes.as_deref(), overlap)
    }

    pub fn may_mark(self, stated: Option<&Invalid>) -> bool {
        let named = self.quantity.replaces.invalid.as_ref();
        self.may_replace(stated.map(|stated| &stated.value), named, |a, b| a.same_as(*b))
    }
}

/// Settles the unit, frame, range and text. `rulings` come strongest first.
pub fn overrule(annotated: &mut Annotated<'_>, rulings: &[Ruling<'_>]) {
    let meaning = &mut annotated.meaning;
    let stated_unit = meaning.unit.as_deref().or(annotated.is_unitless.then_some("-"));
    let unit = rulings.iter().find_map(|ruling| {
        let Quantity { unit, replaces, .. } = ruling.quantity;
        let is_respelt = |unit: &&str| stated_unit.is_some_and(|stated| same_unit(stated, unit));
        unit.as_deref().filter(|unit| {
            is_respelt(unit) || ruling.may_replace(stated_unit, replaces.unit.as_deref(), same_unit)
        })
    });
    let unit = unit.or(stated_unit).map(str::to_owned);
    let frame = rulings.iter().find_map(|ruling| {
        let (stated, named) = (meaning.frame.as_deref(), ruling.quantity.replaces.frame.as_deref());
        let may_replace = ruling.may_replace(stated, named, str::eq_ignore_ascii_case);
        ruling.quantity.frame.clone().filter(|_| may_replace)
    });
    // The preset's numbers and words are in its own unit.
    let mut in_this_unit = rulings.iter().filter(|ruling| {
        let units = ruling.quantity.unit.as_ref().zip(unit.as_ref());
        ruling.origin != Origin::Preset || units.is_none_or(|(own, unit)| same_unit(own, unit))
    });
    let range = in_this_unit.clone().find_map(|ruling| {
        let named = ruling.quantity.replaces.range.as_ref();
        let may_replace = ruling.may_replace(meaning.range.as_ref(), named, is_same_range);
        Some(ruling.quantity.range.as_ref()?.value).filter(|_| may_replace)
    });
    if let Some(text) = in_this_unit.find_map(|ruling| ruling.quantity.text.as_ref()) {
        meaning.text.clone_from(text);
    }
    meaning.unit = unit.filter(|unit| unit != "-" && !unit.is_empty());
    meaning.frame = frame.or(meaning.frame.take());
    meaning.range = range.or(meaning.range);
}

fn is_same_range(a: &Range, b: &Range) -> bool {
    Number::same_as(a.min, b.min) && Number::same_as(a.max, b.max)
}
