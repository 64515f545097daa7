//! The list under "Warnings": when a step is left out.

use translations::families::{Number, Type};

use super::{Direction, Member, Shared};

impl Direction {
    pub fn is_left_out(&self) -> bool {
        !self.copies_numbers && (self.needs_a_rule() || self.reversed().needs_a_rule())
    }

    fn needs_a_rule(&self) -> bool {
        let is_enum_to_flags = !self.from.members.is_empty() && self.to.is_flag_set();
        let [from, to] = [&self.from, &self.to].map(|side| side.version.element == Type::Bool);
        let is_unmapped = |value| self.mapped(Number::Integer(value)).is_none();
        is_enum_to_flags
            || from != to && self.map.is_empty()
            || self.from.members.iter().any(|own| is_unmapped(own.value) && self.is_misread(own))
            || self.has_a_flag_that_lands_on_a_shared_one()
            || part_ways(self.shared_members().filter(|own| is_unmapped(own.from)))
            || part_ways(self.shared_flags())
    }

    fn is_misread(&self, &Member { value, .. }: &Member) -> bool {
        // An alias goes where its shared name goes.
        if self.shared_members().any(|shared| shared.from == value) {
            return false;
        }
        let element = self.to.version.element;
        match element.holds(value) {
            true => self.shared_members().any(|shared| shared.to == value),
            false => self.to.declares(value.clamp(element.min(), element.max())),
        }
    }

    fn has_a_flag_that_lands_on_a_shared_one(&self) -> bool {
        let sources = self.shared_flags().fold(0, |all, flag| all | flag.from);
        let targets = self.shared_flags().fold(0, |all, flag| all | flag.to);
        self.from.flags.iter().any(|flag| flag.mask & !sources & targets != 0)
    }
}

fn part_ways<T: PartialEq>(shared: impl Iterator<Item = Shared<T>>) -> bool {
    let shared: Vec<_> = shared.collect();
    shared.iter().any(|a| shared.iter().any(|b| a.from == b.from && a.to != b.to))
}
