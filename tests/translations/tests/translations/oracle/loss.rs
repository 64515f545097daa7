//! The section "Losses": exactly when `try_translate` refuses, in one plain step.

use translations::families::Number;

use super::{Direction, Flag, Side, is_set};
use crate::subject::Rows;

impl Direction {
    pub fn is_loss(&self, rows: &Rows) -> bool {
        let arrived = self.translate(rows);
        let mut elements = rows.iter().zip(&arrived).flat_map(|(from, to)| from.iter().zip(to));
        self.reversed().translate(&arrived) != *rows
            || elements.any(|(&from, &to)| self.changes_meaning(from, to))
    }

    fn changes_meaning(&self, from: Number, to: Number) -> bool {
        match (self.from.is_no_value(from), self.to.is_no_value(to)) {
            (true, true) => false,
            // A marker has no flags to lose, but a value that arrives as one has.
            (true, false) => !self.settles_markers(),
            (false, true) if !self.settles_markers() => true,
            (false, _) => self.changes_member(from, to) || self.changes_flags(from, to),
        }
    }

    fn settles_markers(&self) -> bool {
        self.copies_numbers
            && self.from.version.marker.is_some() != self.to.version.marker.is_some()
    }

    fn changes_member(&self, from: Number, to: Number) -> bool {
        let (before, after) = (self.from.names_of(from), self.to.names_of(to));
        if before.is_empty() || after.is_empty() || before.iter().any(|name| after.contains(name)) {
            return false;
        }
        let has_only_a_new_name = before.iter().all(|name| self.to.member(name).is_none())
            && after.iter().all(|name| self.from.member(name).is_none());
        !(self.copies_numbers && has_only_a_new_name)
    }

    fn changes_flags(&self, from: Number, to: Number) -> bool {
        if !self.from.is_flag_set() || !self.to.is_flag_set() {
            return false;
        }
        let (from, to) = (self.from.bits(from), self.to.bits(to));
        self.drops_a_flag(from, to) || self.reversed().drops_a_flag(to, from)
    }

    fn drops_a_flag(&self, from: u64, to: u64) -> bool {
        self.from.flags.iter().filter(|flag| is_set(flag.mask, from)).any(|flag| {
            let places = self.places_of(flag);
            // A renumbered flag that is copied as a number is lost even if another bit
            // happens to set its namesake.
            let is_left_behind = self.copies_numbers && !places.contains(&flag.mask);
            is_left_behind || !places.iter().any(|&mask| is_set(mask, to))
        })
    }

    /// The masks of the other version that mean this flag, under any of its names.
    fn places_of(&self, flag: &Flag) -> Vec<u64> {
        let is_shared = |side: &Side, other: &Side| {
            side.flags.iter().any(|own| own.mask == flag.mask && other.flag(own.name).is_some())
        };
        let has_only_a_new_name = self.to.flags.iter().any(|other| other.mask == flag.mask)
            && !is_shared(&self.from, &self.to)
            && !is_shared(&self.to, &self.from);
        if self.copies_numbers && has_only_a_new_name {
            return vec![flag.mask];
        }
        self.shared_flags().filter(|shared| shared.from == flag.mask).map(|it| it.to).collect()
    }
}
