//! What a step does to one number.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::primitive::{Number, Primitive};

#[derive(Clone)]
pub struct NumberMap {
    /// Takes "no value" to "no value", where the table would not. It goes first.
    pub marker: Option<Replacement>,
    pub table: Arc<ValueTable>,
    /// Whether a rule says that numbers mean the same in both versions.
    pub keeps_numbers: bool,
    /// Whether a rule says what the values become, in that way or another.
    pub is_vouched_for: bool,
}

pub struct ValueTable {
    replacements: Vec<Replacement>,
    /// The same, as far as they replace integers.
    by_integer: HashMap<i128, Number>,
    pub rest: Rest,
    alike: Alike,
}

/// The pairs of a source and a target integer that mean the same.
pub struct Alike {
    pub by_name: HashSet<[i128; 2]>,
    pub by_map: HashSet<[i128; 2]>,
}

#[derive(Clone, Copy)]
pub struct Replacement {
    pub from: Number,
    pub to: Number,
}

/// What happens to a number that is not replaced.
pub enum Rest {
    /// It becomes the nearest value of the new type.
    Saturate,
    /// If the new type cannot hold it, it becomes this, since the nearest value is a member.
    StandIn(i128),
    /// These masks move. Bits beyond the new type are dropped, as saturating would set all.
    Bits(Vec<BitMove>),
}

#[derive(Clone, Copy)]
pub struct BitMove {
    pub from: u64,
    pub to: u64,
}

impl NumberMap {
    /// What generated code makes of `value`.
    pub fn apply(&self, value: Number, from: Primitive, to: Primitive) -> Number {
        let marker = self.marker.filter(|marker| marker.from.same_as(value));
        marker.map_or_else(|| self.table.apply(value, from, to), |marker| marker.to)
    }

    /// The marker's and then the table's.
    pub fn replacements(&self) -> impl Iterator<Item = &Replacement> {
        let is_marker =
            |entry: &Replacement| self.marker.is_some_and(|own| own.from.same_as(entry.from));
        self.marker
            .iter()
            .chain(self.table.replacements.iter().filter(move |entry| !is_marker(entry)))
    }

    pub fn is_plain(&self) -> bool {
        self.replacements().next().is_none() && matches!(self.table.rest, Rest::Saturate)
    }
}

impl ValueTable {
    /// Of several replacements for one value, the first counts.
    pub fn new(mut replacements: Vec<Replacement>, rest: Rest, alike: Alike) -> Self {
        let mut seen = HashSet::new();
        replacements
            .retain(|entry| seen.insert(entry.from.to_string()) && !entry.from.same_as(entry.to));
        let by_integer =
            replacements.iter().filter_map(|entry| Some((entry.from.as_int()?, entry.to)));
        Self { by_integer: by_integer.collect(), replacements, rest, alike }
    }

    pub fn replacements(&self) -> &[Replacement] {
        &self.replacements
    }

    pub fn are_alike(&self, from: Number, to: Number) -> bool {
        let pair = from.as_int().zip(to.as_int()).map(<[_; 2]>::from);
        pair.is_some_and(|pair| self.alike.by_name.contains(&pair)) || self.are_mapped(from, to)
    }

    /// Whether a rule's `map` pairs the two values.
    pub fn are_mapped(&self, from: Number, to: Number) -> bool {
        match from.as_int().zip(to.as_int()) {
            Some(pair) => self.alike.by_map.contains(&<[_; 2]>::from(pair)),
            // Floats have no members, so only a rule replaces one.
            None => self.replacements.iter().any(|entry| entry.from.same_as(from)),
        }
    }

    pub fn apply(&self, value: Number, from: Primitive, to: Primitive) -> Number {
        let Some(integer) = value.as_int() else {
            let entry = self.replacements.iter().find(|entry| entry.from.same_as(value));
            return entry.map_or_else(|| to.saturate(value), |entry| entry.to);
        };
        match (self.by_integer.get(&integer), &self.rest) {
            (Some(&replacement), _) => replacement,
            (None, Rest::StandIn(stand_in)) if !to.holds(integer) => Number::Int(*stand_in),
            (None, Rest::Saturate | Rest::StandIn(_)) => to.saturate(value),
            (None, Rest::Bits(moves)) => {
                let bits = integer as u64 & (u64::MAX >> (64 - 8 * from.size()));
                let staying = moves.iter().fold(bits, |rest, moved| rest & !moved.from & !moved.to);
                let moved = moves.iter().filter(|moved| bits & moved.from == moved.from);
                Number::Int(to.with_bits(moved.fold(staying, |result, moved| result | moved.to)))
            }
        }
    }
}
