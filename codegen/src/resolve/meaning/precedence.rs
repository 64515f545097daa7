//! Settles conflicts about a field or a param: a user's rule beats the definition's tags, which
//! beat the preset.

use crate::common::primitive::{Number, Primitive};
use crate::common::units::{self, same_unit};
use crate::model::{Invalid, Meaning, Range};
use crate::rules::{Misfit, Origin, Quantity};

/// What one rule says of a field or a param.
#[derive(Clone, Copy)]
pub struct QuantityRule<'a> {
    pub origin: Origin,
    pub quantity: &'a Quantity,
}

impl QuantityRule<'_> {
    /// Returns whether the rule may replace the `stated` value. If the rule's `replaces` gives a
    /// value (`named`), only that value is replaced. Otherwise only a user's rule replaces a tag.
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

    fn sets_unit(self, stated: Option<&str>, meaning: &Meaning) -> bool {
        let Quantity { unit: Some(ruled_unit), range, replaces, .. } = self.quantity else {
            return false;
        };
        let is_accepted = |stated: &str| {
            same_unit(stated, ruled_unit)
                || self.may_replace(Some(stated), replaces.unit.as_deref(), same_unit)
        };
        match stated {
            Some(stated) => is_accepted(stated),
            None if self.origin != Origin::Preset => true,
            // Even without a tag, the preset's unit is rejected if the text names only other units,
            // or if both ends of the stated range lie outside the preset's range.
            None => {
                let ranges = range.as_ref().map(|range| range.value).zip(meaning.range);
                let mut named = units::in_text(&meaning.text).peekable();
                (named.peek().is_none() || named.any(is_accepted))
                    && ranges.is_none_or(|(ruled, stated)| {
                        ruled.holds(stated.min) || ruled.holds(stated.max)
                    })
            }
        }
    }

    /// Returns whether the rule may choose the enum. `stated` holds the prefixes of the `@enum`
    /// tag, if there is one and it has members.
    pub fn may_bind(self, stated: Option<&[String]>) -> bool {
        let overlap = |a: &[String], b: &[String]| a.iter().any(|prefix| b.contains(prefix));
        let mut choices = self.quantity.choices().iter();
        let agrees =
            choices.any(|choice| stated.is_some_and(|stated| overlap(stated, &choice.prefixes)));
        agrees || self.may_replace(stated, self.quantity.replaces.prefixes.as_deref(), overlap)
    }

    /// Checks that `value` may be the default of a `primitive` with this meaning.
    ///
    /// A default must lie within the range, except that a user's default may also be "no value".
    pub fn admit_default(
        self,
        value: Number,
        primitive: Primitive,
        meaning: &Meaning,
    ) -> Result<Number, Misfit> {
        let Some(range) = meaning.range else { return Ok(value) };
        // The runtime compares a `float32` with bounds that are rounded to `float32` as well.
        let stored = |number: Number| match primitive {
            Primitive::F32 => Number::Float((number.to_f64() as f32).into()),
            _ => number,
        };
        let is_marker = |invalid: &Invalid| stored(invalid.value).same_as(stored(value));
        let is_unset = value.to_f64().is_nan() || meaning.invalid.as_ref().is_some_and(is_marker);
        let is_within =
            Range { min: stored(range.min), max: stored(range.max) }.holds(stored(value));
        if is_within || (is_unset && self.origin != Origin::Preset) {
            return Ok(value);
        }
        Err(Misfit::new(
            format!("the default {value} is outside the range {range}"),
            "choose a value within it, or give the rule a `range` that holds this one",
        ))
    }

    pub fn may_set_marker(self, stated: Option<&Invalid>) -> bool {
        let named = self.quantity.replaces.invalid.as_ref();
        self.may_replace(stated.map(|stated| &stated.value), named, |a, b| a.same_as(*b))
    }
}

/// Applies the unit, frame, range, text and note of the rules, which come strongest first.
/// `is_unitless` says that the comment has the tag `[-]`.
pub fn apply_rules(
    mut meaning: Meaning,
    is_unitless: bool,
    quantity_rules: &[QuantityRule<'_>],
) -> Meaning {
    let stated_unit = meaning.unit.as_deref().or(is_unitless.then_some("-"));
    let ruled =
        quantity_rules.iter().find(|quantity_rule| quantity_rule.sets_unit(stated_unit, &meaning));
    let unit = ruled.and_then(|quantity_rule| quantity_rule.quantity.unit.as_deref());
    let is_corrected = ruled.is_some_and(|quantity_rule| quantity_rule.origin == Origin::Preset)
        && unit.zip(stated_unit).is_some_and(|(unit, stated)| !same_unit(unit, stated));
    let unit = unit.or(stated_unit).map(str::to_owned);
    // The stated range is in the stated unit, so it is dropped when the preset corrects that unit.
    meaning.range.take_if(|_| is_corrected);
    let frame = quantity_rules.iter().find_map(|quantity_rule| {
        let (stated, named) =
            (meaning.frame.as_deref(), quantity_rule.quantity.replaces.frame.as_deref());
        let may_replace = quantity_rule.may_replace(stated, named, str::eq_ignore_ascii_case);
        quantity_rule.quantity.frame.clone().filter(|_| may_replace)
    });
    // The preset's range, text and note assume its unit, so they apply only if that unit won.
    let mut in_this_unit = quantity_rules.iter().filter(|quantity_rule| {
        let is_in_force =
            |ruled_unit: &String| unit.as_ref().is_some_and(|unit| same_unit(ruled_unit, unit));
        quantity_rule.origin != Origin::Preset
            || quantity_rule.quantity.unit.as_ref().is_none_or(is_in_force)
    });
    let range = in_this_unit.clone().find_map(|quantity_rule| {
        let named = quantity_rule.quantity.replaces.range.as_ref();
        let may_replace = quantity_rule.may_replace(meaning.range.as_ref(), named, is_same_range);
        Some(quantity_rule.quantity.range.as_ref()?.value).filter(|_| may_replace)
    });
    let note = in_this_unit.clone().find_map(|quantity_rule| quantity_rule.quantity.note.clone());
    meaning.note = note.filter(|note| !note.is_empty());
    if let Some(text) = in_this_unit.find_map(|quantity_rule| quantity_rule.quantity.text.as_ref())
    {
        meaning.text.clone_from(text);
        meaning.is_text_from_rule = true;
    }
    meaning.is_unitless = unit.as_deref() == Some("-");
    meaning.unit = unit.filter(|unit| unit != "-" && !unit.is_empty());
    meaning.frame = frame.or(meaning.frame.take());
    meaning.range = range.or(meaning.range);
    meaning
}

fn is_same_range(a: &Range, b: &Range) -> bool {
    Number::same_as(a.min, b.min) && Number::same_as(a.max, b.max)
}
