//! The table "What a value becomes".

use translations::families::{Number, Type};

use super::{Direction, Place, is_set};
use crate::bytes::row_count;
use crate::subject::Rows;

/// The row of the table that applies.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Mapped,
    Member,
    Marker,
    Computed,
    Flags,
    StandIn,
    SameOrNearest,
}

pub struct Arrival {
    pub value: Number,
    pub reason: Reason,
}

impl Direction {
    /// Arrays are cut, or filled like a new field.
    pub fn translate(&self, rows: &Rows) -> Rows {
        let element = |row: usize, column: usize| {
            let source = rows.get(row).and_then(|row| row.get(column));
            source.map_or(self.to.filler(), |&value| self.arrival(value).value)
        };
        let row = |row| (0..self.to.version.shape.count()).map(|at| element(row, at)).collect();
        (0..row_count(&self.to.version)).map(row).collect()
    }

    /// Whether `arrived` is what `rows` become.
    pub fn gives(&self, rows: &Rows, arrived: &Rows) -> bool {
        let expected = self.translate(rows);
        Place::all(&expected).all(|place| {
            let own = place.of(arrived).unwrap();
            match place.of(rows).filter(|&value| self.arrival(value).reason == Reason::Computed) {
                Some(value) => self.is_computed(value, own),
                None => place.of(&expected) == Some(own),
            }
        })
    }

    pub fn arrival(&self, value: Number) -> Arrival {
        let integer = |value, reason| Arrival { value: Number::Integer(value), reason };
        if let Some(value) = self.mapped(value) {
            return Arrival { value, reason: Reason::Mapped };
        }
        if let Some(conversion) = self.conversion {
            let computed = nearest(Number::Float(self.exactly(value)), self.to.version.element);
            return match self.no_value_for(value, conversion) {
                Some(value) => Arrival { value, reason: Reason::Marker },
                None => Arrival { value: computed, reason: Reason::Computed },
            };
        }
        // `numbers = true` skips the row for markers too.
        let follows_names = !self.copies_numbers;
        let shared = || self.shared_members().filter(|_| follows_names);

        if let Some(member) = shared().find(|member| Number::Integer(member.from) == value) {
            return integer(member.to, Reason::Member);
        }
        if let Some(marker) = self.to.version.marker
            && self.from.version.marker == Some(value)
            && follows_names
        {
            return Arrival { value: marker, reason: Reason::Marker };
        }
        // It is enough that one side is a flag set.
        if self.from.is_flag_set() || self.to.is_flag_set() {
            let bits = self.from.bits(value);
            let bits = if follows_names { self.move_flags(bits) } else { bits };
            return integer(self.to.version.element.with_bits(bits), Reason::Flags);
        }
        if let Number::Integer(number) = value {
            let is_taken = shared().any(|member| member.to == number);
            let overflows = !self.to.version.element.holds(number);
            if is_taken || overflows && self.can_reach_a_member_at_an_end() {
                return integer(self.stand_in(), Reason::StandIn);
            }
        }
        Arrival { value: nearest(value, self.to.version.element), reason: Reason::SameOrNearest }
    }

    fn move_flags(&self, bits: u64) -> u64 {
        let (mut others, mut moved) = (bits, 0);
        for flag in self.shared_flags().filter(|flag| flag.from != flag.to) {
            // If a wide mask moves and only some of its bits are set, they are dropped.
            others &= !(flag.from | flag.to);
            if is_set(flag.from, bits) {
                moved |= flag.to;
            }
        }
        others | moved
    }

    /// What counts is whether the field can pass an end, and not whether the one number does.
    fn can_reach_a_member_at_an_end(&self) -> bool {
        let (from, to) = (self.from.version.element, self.to.version.element);
        from.min() < to.min() && self.to.declares(to.min())
            || from.max() > to.max() && self.to.declares(to.max())
    }

    fn stand_in(&self) -> i128 {
        let mut numbers = (0..=self.to.version.element.max()).rev();
        numbers.find(|&number| !self.to.declares(number)).unwrap()
    }
}

pub(super) fn nearest(value: Number, element: Type) -> Number {
    match (value, element) {
        (Number::Integer(value), _) => element.number(value.clamp(element.min(), element.max())),
        (Number::Float(value), Type::Float(32)) if value.is_finite() => {
            Number::Float((value as f32).clamp(f32::MIN, f32::MAX).into())
        }
        (Number::Float(_), Type::Float(_)) => value,
        // Halves round away from zero, and NaN becomes 0.
        (Number::Float(value), _) => nearest(Number::Integer(value.round() as i128), element),
    }
}
