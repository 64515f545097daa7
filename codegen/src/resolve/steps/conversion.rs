//! What a step does to the value of one field, given how it corresponds and what a rule says.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use crate::compare::{Comparer, Correspondence, Element, Kind, Length, Members, Named};
use crate::model::{Alike, BitMove, Conversion, NumberMap, Replacement, Rest, ValueTable};
use crate::primitive::{Number, Primitive};

/// What rules say of one field's numbers.
#[derive(Default)]
pub struct Guidance {
    pub map: Vec<Replacement>,
    /// The `map` of the way back. It moves nothing here, and says which values mean the same.
    pub map_back: Vec<Replacement>,
    pub keeps_numbers: bool,
}

/// Why a field cannot be converted without a rule.
pub enum Refusal<'a> {
    Types,
    Kinds {
        from: &'static str,
        to: &'static str,
    },
    /// A member would arrive as another.
    Impostor {
        member: Named<'a>,
        read_as: &'a str,
    },
    TooManyMembers,
}

pub struct Converter<'a> {
    pub comparer: Comparer<'a>,
    /// Fields that hold the same enums share a table, unless a rule maps their values.
    tables: RefCell<HashMap<(*const Members<'a>, bool), Arc<ValueTable>>>,
}

/// The numbers of one pair of fields.
struct Numbers<'a, 'b> {
    from: Primitive,
    to: Primitive,
    members: &'b Members<'a>,
    guidance: &'b Guidance,
}

impl<'a> Converter<'a> {
    pub fn new(comparer: Comparer<'a>) -> Self {
        Self { comparer, tables: RefCell::default() }
    }

    pub fn conversion(
        &self,
        values: &Correspondence<'a>,
        guidance: &Guidance,
    ) -> Result<Conversion, Refusal<'a>> {
        let (from, to) = match (values.length, values.element) {
            (Length::Unrelated, _) | (_, Element::Unrelated) => return Err(Refusal::Types),
            (_, Element::Versions { from, to }) => return Ok(Conversion::Message { from, to }),
            (_, Element::Primitives { from, to }) => (from, to),
        };
        let is_ruled = guidance.keeps_numbers || !guidance.map.is_empty();
        let is_number = |primitive: Primitive| primitive.is_integer() || primitive.is_float();
        if !(is_ruled || from == to || (is_number(from) && is_number(to))) {
            return Err(Refusal::Types);
        }
        let members = values.members.as_ref().ok_or(Refusal::TooManyMembers)?;
        let numbers = Numbers { from, to, members, guidance };
        let table = self.table(&numbers, Rc::as_ptr(members))?;
        let markers = values.marker.from().zip(values.marker.to());
        let marker = markers.map(|(from, to)| Replacement { from, to }).filter(|marker| {
            !numbers.settles(marker.from) && !table.apply(marker.from, from, to).same_as(marker.to)
        });
        // What becomes of "no value" says nothing of the values.
        let is_marker = |value: Number| {
            value.to_f64().is_nan() || values.marker.from().is_some_and(|own| own.same_as(value))
        };
        let is_vouched_for =
            guidance.keeps_numbers || guidance.map.iter().any(|entry| !is_marker(entry.from));
        Ok(Conversion::Number(NumberMap {
            marker,
            table,
            keeps_numbers: guidance.keeps_numbers,
            is_vouched_for,
        }))
    }

    fn table(
        &self,
        numbers: &Numbers<'a, '_>,
        members: *const Members<'a>,
    ) -> Result<Arc<ValueTable>, Refusal<'a>> {
        let Guidance { map, map_back, keeps_numbers } = numbers.guidance;
        let key = (map.is_empty() && map_back.is_empty()).then_some((members, *keeps_numbers));
        if let Some(known) = key.and_then(|key| self.tables.borrow().get(&key).cloned()) {
            return Ok(known);
        }
        if !self.comparer.affords(numbers.members.len()) {
            return Err(Refusal::TooManyMembers);
        }
        let table =
            Arc::new(if *keeps_numbers { numbers.as_they_are() } else { numbers.by_name()? });
        self.tables.borrow_mut().extend(key.map(|key| (key, Arc::clone(&table))));
        Ok(table)
    }
}

impl<'a> Numbers<'a, '_> {
    /// Whether a rule or a name decides what a value becomes, even if it is the marker.
    fn settles(&self, value: Number) -> bool {
        let is_member =
            |value| self.members.kind == Kind::Values && self.members.from.shared(value).is_some();
        self.guidance.keeps_numbers
            || self.guidance.map.iter().any(|entry| entry.from.same_as(value))
            || value.as_int().is_some_and(is_member)
    }

    fn are_integers(&self) -> bool {
        self.from.is_integer() && self.to.is_integer()
    }

    fn as_they_are(&self) -> ValueTable {
        let rest = match self.members.kind {
            Kind::Values => self.overflow(),
            Kind::Flags if self.are_integers() => {
                let ruled = self.guidance.map.iter().filter_map(integers);
                self.moving(ruled.filter(|[from, _]| self.members.from.declares(*from)))
            }
            _ if self.are_integers() => self.moving([]),
            _ => Rest::Saturate,
        };
        // The rule confirms that a member has only changed its name.
        let mut alike = self.alike();
        alike.by_name.extend(self.members.replaced().map(|[old, _]| [old.value; 2]));
        ValueTable::new(self.guidance.map.clone(), rest, alike)
    }

    /// Members follow their names, and the rest its number.
    fn by_name(&self) -> Result<ValueTable, Refusal<'a>> {
        let (members, map) = (self.members, &self.guidance.map);
        match members.kind {
            Kind::EnumToFlags => return Err(Refusal::Kinds { from: "an enum", to: "a flag set" }),
            Kind::FlagsToEnum => return Err(Refusal::Kinds { from: "a flag set", to: "an enum" }),
            Kind::Flags if !self.are_integers() => {
                return Err(Refusal::Kinds { from: "a flag set", to: "what is no integer" });
            }
            Kind::Flags | Kind::Values => {}
        }
        let mapped: HashSet<_> = map.iter().filter_map(|entry| entry.from.as_int()).collect();
        let mut moves = Vec::new();
        for member in members.from.distinct().filter(|member| !mapped.contains(&member.value)) {
            moves.extend(self.destination(member)?.map(|to| [member.value, to]));
        }
        let alike = self.alike();
        if members.kind == Kind::Flags {
            let ruled = map.iter().filter_map(integers).filter(|[from, _]| *from > 0);
            let moved = ruled.chain(moves.into_iter().filter(|[from, to]| from != to));
            // What is no mask, such as the empty set, is replaced whole.
            let whole =
                map.iter().filter(|entry| entry.from.as_int().is_some_and(|from| from <= 0));
            return Ok(ValueTable::new(whole.copied().collect(), self.moving(moved), alike));
        }
        // An undeclared number must not pass for a member that has moved there.
        let taken = members.to.distinct().map(|member| member.value).filter(|&value| {
            members.to.shared(value).is_some()
                && !members.from.declares(value)
                && self.from.holds(value)
        });
        let stand_in = self.stand_in();
        moves.extend(taken.filter_map(|value| Some([value, stand_in?])));
        let moves = moves
            .into_iter()
            .map(|[from, to]| Replacement { from: Number::Int(from), to: Number::Int(to) });
        Ok(ValueTable::new(map.iter().copied().chain(moves).collect(), self.overflow(), alike))
    }

    /// The value of a member's counterpart. Without one, it must not land on another member.
    fn destination(&self, member: &Named<'a>) -> Result<Option<i128>, Refusal<'a>> {
        let Members { kind, to: targets, .. } = self.members;
        let mut counterparts = self.members.counterparts(member.value);
        let first = counterparts.next();
        let impostor = match (first, kind) {
            // Two names for one value that part ways cannot both be followed.
            (Some(first), _) => counterparts.find(|other| other.value != first.value),
            (None, Kind::Flags) => targets
                .all
                .iter()
                .find(|flag| flag.value & member.value != 0 && flag.counterpart.is_some()),
            (None, _) => match self.to.saturate(Number::Int(member.value)).as_int() {
                Some(landing) if landing != member.value => targets.with_value(landing).next(),
                _ => targets.shared(member.value),
            },
        };
        match impostor {
            Some(impostor) => Err(Refusal::Impostor { member: *member, read_as: impostor.name }),
            None => Ok(first.map(|counterpart| counterpart.value)),
        }
    }

    fn alike(&self) -> Alike {
        let Members { from, to, .. } = self.members;
        let by_name =
            from.all.iter().filter_map(|old| Some([old.value, to.all[old.counterpart?].value]));
        let back = self.guidance.map_back.iter().filter_map(integers).map(|[to, from]| [from, to]);
        let by_map = self.guidance.map.iter().filter_map(integers).chain(back);
        Alike { by_name: by_name.collect(), by_map: by_map.collect() }
    }

    fn moving(&self, masks: impl IntoIterator<Item = [i128; 2]>) -> Rest {
        let moves =
            masks.into_iter().map(|[from, to]| BitMove { from: from as u64, to: to as u64 });
        let moves: Vec<_> = moves.collect();
        if moves.is_empty() && self.from == self.to { Rest::Saturate } else { Rest::Bits(moves) }
    }

    /// What becomes of a number that the target's type cannot hold.
    fn overflow(&self) -> Rest {
        let (Some(from), Some(to)) = (self.from.limits(), self.to.limits()) else {
            return Rest::Saturate;
        };
        let is_member = |end: &i128| self.members.to.declares(*end);
        let hits_member = (from.start() < to.start() && is_member(to.start()))
            || (from.end() > to.end() && is_member(to.end()));
        self.stand_in().filter(|_| hits_member).map_or(Rest::Saturate, Rest::StandIn)
    }

    /// The highest number that means nothing to the target.
    fn stand_in(&self) -> Option<i128> {
        self.to.limits()?.rfind(|&value| !self.members.to.declares(value))
    }
}

fn integers(entry: &Replacement) -> Option<[i128; 2]> {
    Some([entry.from.as_int()?, entry.to.as_int()?])
}
