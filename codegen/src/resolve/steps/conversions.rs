//! Plans the conversion of one field, from the comparison of its two versions and from its rule.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::sync::Arc;

use uorbgen_runtime::Number;

pub use super::tables::ConversionError;
use super::tables::{TablePlan, Unpaired};
use crate::common::CollectVec;
use crate::common::primitive::{Number as Literal, Primitive};
use crate::compare::{Comparer, Element, FieldComparison, Length, MemberKind, MembersKey};
use crate::model::{
    Accepted, Conversion, MapRules, NumberConversion, Replacement, Rest, Scale, TableId, ValueTable,
};

/// What a rule says of one field's numbers.
#[derive(Clone, Default)]
pub struct NumberRule {
    pub map: Vec<Replacement>,
    pub keeps_numbers: bool,
    pub scale: Option<Scale>,
    pub accepted: Accepted,
}

impl NumberRule {
    /// Adds the scale and `accept` of the opposite direction, because both apply in either
    /// direction.
    pub fn completed_by(&self, back: Option<&Self>) -> Self {
        let Some(back) = back else { return self.clone() };
        let inverse = back.scale.map(Scale::inverse).filter(|_| !self.keeps_numbers);
        Self {
            scale: self.scale.or(inverse),
            accepted: self.accepted.union(back.accepted),
            ..self.clone()
        }
    }
}

pub struct Converter<'a> {
    pub comparer: Comparer<'a>,
    pub unpaired: Unpaired,
    /// Fields that hold the same enums share a table, unless a rule maps or scales their values.
    shared: RefCell<HashMap<SharedKey, Arc<ValueTable>>>,
    table_count: Cell<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SharedKey {
    members: MembersKey,
    keeps_numbers: bool,
}

impl<'a> Converter<'a> {
    pub fn new(comparer: Comparer<'a>, unpaired: Unpaired) -> Self {
        Self { comparer, unpaired, shared: RefCell::default(), table_count: Cell::new(0) }
    }

    /// Plans the conversion. `map_back` is the `map` of the opposite direction. It replaces no
    /// value here, and only records which values mean the same.
    pub fn conversion(
        &self,
        fields: &FieldComparison<'a>,
        rule: &NumberRule,
        map_back: &[Replacement],
    ) -> Result<Conversion, ConversionError> {
        let (from, to) = match (fields.length, fields.element) {
            (Length::Unrelated, _) | (_, Element::Unrelated) => return Err(ConversionError::Types),
            (_, Element::Versions { from, to }) => return Ok(Conversion::Message { from, to }),
            (_, Element::Primitives { from, to }) => (from, to),
        };
        let NumberRule { ref map, keeps_numbers, scale, .. } = *rule;
        let is_number = |primitive: Primitive| primitive.is_integer() || primitive.is_float();
        if !(keeps_numbers || !map.is_empty() || from == to || (is_number(from) && is_number(to))) {
            return Err(ConversionError::Types);
        }
        let markers = Markers {
            from: fields.marker.from().map(|marker| from.value(marker)),
            to: fields.marker.to().map(|marker| to.value(marker)),
        };
        if let Some(scale) = scale {
            let no_value = markers.to.or(to.is_float().then(|| to.value(Literal::Float(f64::NAN))));
            let markers = Markers { to: no_value, ..markers };
            return Ok(Conversion::Number(self.scaling(from, to, scale, markers, map, map_back)));
        }
        let members = fields.members.as_ref().ok_or(ConversionError::TooManyMembers)?;
        let table = self.table(
            &TablePlan { from, to, members, map, unpaired: self.unpaired },
            keeps_numbers,
            map_back,
        )?;
        let unmarked = NumberConversion { from, to, marker: None, scale, table, keeps_numbers };
        // A member that both versions have is translated by name, even if it is also the marker.
        let is_shared_member = |value| match (value, members.kind) {
            (Number::Int(value), MemberKind::Values) => members.from.shared(value).is_some(),
            _ => false,
        };
        let marker = markers.needed_by(&unmarked);
        let marker = marker.filter(|marker| !keeps_numbers && !is_shared_member(marker.from));
        Ok(Conversion::Number(NumberConversion { marker, ..unmarked }))
    }

    /// Returns a conversion that scales every value except those in `map`, the marker and NaN.
    pub fn scaling(
        &self,
        from: Primitive,
        to: Primitive,
        scale: Scale,
        markers: Markers,
        map: &[Replacement],
        map_back: &[Replacement],
    ) -> NumberConversion {
        // NaN must become the target's marker in two cases. An integer target would turn it into 0,
        // and in a source without a marker, NaN is how "no value" is stored.
        let needs_marker =
            |marker: &Number| !to.is_float() || markers.from.is_none() && !marker.to_f64().is_nan();
        let nan = markers.to.filter(|marker| from.is_float() && needs_marker(marker));
        let nan = nan.map(|to| Replacement { from: from.value(Literal::Float(f64::NAN)), to });
        let replacements = map.iter().copied().chain(nan).collect_vec();
        let rules = MapRules::new(map, map_back);
        let table = Arc::new(ValueTable::new(self.next_id(), &replacements, Rest::Nearest, rules));
        let unmarked = NumberConversion {
            from,
            to,
            marker: None,
            scale: Some(scale),
            table,
            keeps_numbers: false,
        };
        NumberConversion { marker: markers.needed_by(&unmarked), ..unmarked }
    }

    fn table(
        &self,
        plan: &TablePlan<'a, '_>,
        keeps_numbers: bool,
        map_back: &[Replacement],
    ) -> Result<Arc<ValueTable>, ConversionError> {
        let key = SharedKey { members: plan.members.key, keeps_numbers };
        let key = (plan.map.is_empty() && map_back.is_empty()).then_some(key);
        if let Some(known) = key.and_then(|key| self.shared.borrow().get(&key).cloned()) {
            return Ok(known);
        }
        if !self.comparer.try_spend(plan.members.len()) {
            return Err(ConversionError::TooManyMembers);
        }
        let entries = if keeps_numbers { plan.by_number() } else { plan.by_name()? };
        let rules = MapRules::new(plan.map, map_back);
        let table =
            Arc::new(ValueTable::new(self.next_id(), &entries.replacements, entries.rest, rules));
        self.shared.borrow_mut().extend(key.map(|key| (key, Arc::clone(&table))));
        Ok(table)
    }

    fn next_id(&self) -> TableId {
        TableId(self.table_count.replace(self.table_count.get() + 1))
    }
}

/// The markers by which the source and the target say that there is no value.
#[derive(Clone, Copy)]
pub struct Markers {
    pub from: Option<Number>,
    pub to: Option<Number>,
}

impl Markers {
    /// Returns the replacement of one marker by the other. None is needed if a `map` names the
    /// source's marker, or if the conversion already turns it into the target's.
    fn needed_by(self, unmarked: &NumberConversion) -> Option<Replacement> {
        let (from, to) = self.from.zip(self.to)?;
        let arrives = unmarked.with_marker().convert(from).value.has_value_of(to);
        (!arrives && !unmarked.table.rules.name(from)).then_some(Replacement { from, to })
    }
}
