//! Builds the table of numbers that a step replaces, so that members and flags are matched by name.

use std::collections::HashSet;

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{fallback, highest_free};

use crate::common::CollectVec;
use crate::common::primitive::Primitive;
use crate::compare::{MemberKind, Members, NamedValue};
use crate::model::{Replacement, Rest};

/// Why a field cannot be converted without a rule.
pub enum ConversionError {
    Types,
    Kinds {
        from: &'static str,
        to: &'static str,
    },
    /// A member would be read as a different member that both versions have, or be clamped to one.
    Collision {
        member: String,
        value: i128,
        read_as: String,
    },
    TooManyMembers,
}

/// What becomes of a member or a flag that the target has no name for.
#[derive(Clone, Copy, PartialEq)]
pub enum Unpaired {
    /// It keeps its number, since it may only have been renamed. This applies between versions.
    KeepsNumber,
    /// It keeps its number if that is free in the target, and otherwise becomes an unrecognized
    /// number. This applies when reading from another firmware.
    NoOtherMember,
    /// It becomes a number that fails the round trip, so that writing it to another firmware is
    /// refused.
    Refused,
}

/// The inputs from which a table is built.
pub struct TablePlan<'a, 'b> {
    pub from: Primitive,
    pub to: Primitive,
    pub members: &'b Members<'a>,
    pub map: &'b [Replacement],
    pub unpaired: Unpaired,
}

pub struct Entries {
    pub replacements: Vec<Replacement>,
    pub rest: Rest,
}

impl<'a> TablePlan<'a, '_> {
    /// Builds a table that replaces only the values that the `map` names.
    pub fn by_number(&self) -> Entries {
        let rest = match self.members.kind {
            MemberKind::Values => self.overflow(),
            _ if !self.are_integers() => Rest::Nearest,
            MemberKind::Flags => {
                self.moving(self.mapped().filter(|&(from, _)| self.members.from.declares(from)))
            }
            MemberKind::EnumToFlags | MemberKind::FlagsToEnum => self.moving([]),
        };
        Entries { replacements: self.map.to_vec(), rest }
    }

    /// Builds a table in which members are matched by name, and any other value keeps its number.
    pub fn by_name(&self) -> Result<Entries, ConversionError> {
        let members = self.members;
        let refuse = |from, to| Err(ConversionError::Kinds { from, to });
        match members.kind {
            MemberKind::EnumToFlags => return refuse("an enum", "a flag set"),
            MemberKind::FlagsToEnum => return refuse("a flag set", "an enum"),
            MemberKind::Flags if !self.are_integers() => {
                return refuse("a flag set", "what is no integer");
            }
            MemberKind::Flags | MemberKind::Values => {}
        }
        let mapped: HashSet<_> = self.mapped().map(|(from, _)| from).collect();
        let mut moves = Vec::new();
        for member in members.from.distinct().filter(|member| !mapped.contains(&member.value)) {
            moves.extend(self.destination(member)?.map(|to| (member.value, to)));
        }
        moves.retain(|(from, to)| from != to);
        Ok(match members.kind {
            MemberKind::Flags => self.for_flags(moves),
            _ => self.for_members(moves),
        })
    }

    fn for_flags(&self, moves: Vec<(i128, i128)>) -> Entries {
        // An entry whose key is not a mask, such as 0 for the empty set, replaces the entire value.
        let non_masks = self.map.iter().filter(|entry| matches!(entry.from, Number::Int(..=0)));
        let rest = self.moving(self.mapped().filter(|&(from, _)| from > 0).chain(moves));
        Entries { replacements: non_masks.copied().collect_vec(), rest }
    }

    fn for_members(&self, mut moves: Vec<(i128, i128)>) -> Entries {
        let Members { from, to, .. } = self.members;
        // If a member has moved to a number that the source does not declare, that number in the
        // source must not be read as the member. It becomes an unrecognized number instead.
        let taken = to.distinct().map(|member| member.value).filter(|&value| {
            to.shared(value).is_some() && !from.declares(value) && self.from.holds(value)
        });
        let unrecognized = highest_free(self.to.number_type(), |value| to.declares(value));
        moves.extend(taken.filter_map(|value| Some((value, unrecognized?))));
        let moves = moves
            .into_iter()
            .map(|(from, to)| Replacement { from: Number::Int(from), to: Number::Int(to) });
        // Between firmwares, an entry that only renames a member changes no number and is dropped.
        // If a value has several entries, the first one decides.
        let is_idle = |entry: &Replacement| {
            let first = self.map.iter().find(|mapped| mapped.from == entry.from).unwrap_or(entry);
            self.unpaired != Unpaired::KeepsNumber
                && matches!(first.from, Number::Int(value) if first.to == first.from && from.declares(value))
        };
        Entries {
            replacements: self
                .map
                .iter()
                .copied()
                .filter(|entry| !is_idle(entry))
                .chain(moves)
                .collect_vec(),
            rest: self.overflow(),
        }
    }

    /// Returns the value that a member becomes, or `None` if it keeps its number. A member without
    /// a counterpart must not be read as a member that both versions have.
    fn destination(&self, member: &NamedValue<'a>) -> Result<Option<i128>, ConversionError> {
        let Members { kind, to: targets, .. } = self.members;
        let mut counterparts = self.members.counterparts(member.value);
        let first = counterparts.next();
        if first.is_none() && self.unpaired != Unpaired::KeepsNumber && !targets.all.is_empty() {
            return self.unpaired_destination(member);
        }
        let other = match (first, kind) {
            // A value with two names is ambiguous if those names have different values in the
            // target.
            (Some(first), _) => counterparts.find(|other| other.value != first.value),
            (None, MemberKind::Flags) => {
                let mut shared = targets.all.iter().filter(|flag| flag.counterpart.is_some());
                shared.find(|flag| flag.value & member.value != 0)
            }
            (None, _) => match self.to.number_type().nearest(Number::Int(member.value)).value {
                Number::Int(nearest) if nearest != member.value => {
                    targets.with_value(nearest).next()
                }
                _ => targets.shared(member.value),
            },
        };
        match other {
            Some(other) => Err(ConversionError::Collision {
                member: member.name.to_owned(),
                value: member.value,
                read_as: other.name.to_owned(),
            }),
            None => Ok(first.map(|counterpart| counterpart.value)),
        }
    }

    /// Returns the value that a member without a counterpart becomes between firmwares, or `None`
    /// if it keeps its number.
    fn unpaired_destination(
        &self,
        member: &NamedValue<'a>,
    ) -> Result<Option<i128>, ConversionError> {
        let (targets, number_type) = (&self.members.to, self.to.number_type());
        let is_refused = self.unpaired == Unpaired::Refused;
        if self.members.kind == MemberKind::Flags {
            let taken = targets
                .all
                .iter()
                .chain(&self.members.from.all)
                .fold(0, |all, flag| all | flag.value);
            let lands_on_a_flag = targets.all.iter().any(|flag| flag.value & member.value != 0);
            let spare =
                (0..number_type.size() * 8).map(|bit| 1 << bit).rfind(|bit| taken & bit == 0);
            return Ok(
                (is_refused || lands_on_a_flag).then(|| spare.filter(|_| !is_refused).unwrap_or(0))
            );
        }
        if !is_refused && self.to.holds(member.value) && !targets.declares(member.value) {
            return Ok(None);
        }
        // The highest number of a type is avoided, because it is often the field's marker.
        let highest = number_type.limits().map(|limits| *limits.end());
        let is_taken = |value| {
            Some(value) == highest || targets.declares(value) || self.members.from.declares(value)
        };
        highest_free(number_type, is_taken).map(Some).ok_or_else(|| ConversionError::Collision {
            member: member.name.to_owned(),
            value: member.value,
            read_as: targets.all[0].name.to_owned(),
        })
    }

    fn are_integers(&self) -> bool {
        self.from.is_integer() && self.to.is_integer()
    }

    /// Returns the entries of the `map` that map an integer to an integer.
    fn mapped(&self) -> impl Iterator<Item = (i128, i128)> {
        self.map.iter().filter_map(|entry| match (entry.from, entry.to) {
            (Number::Int(from), Number::Int(to)) => Some((from, to)),
            _ => None,
        })
    }

    fn moving(&self, masks: impl IntoIterator<Item = (i128, i128)>) -> Rest {
        let (from_type, to_type) = (self.from.number_type(), self.to.number_type());
        let moves =
            masks.into_iter().map(|(from, to)| (from_type.bits_of(from), to_type.bits_of(to)));
        let moves = moves.collect_vec();
        if moves.is_empty() && self.from == self.to { Rest::Nearest } else { Rest::Flags(moves) }
    }

    fn overflow(&self) -> Rest {
        let is_member = |value| self.members.to.declares(value);
        fallback(self.from.number_type(), self.to.number_type(), is_member)
            .map_or(Rest::Nearest, Rest::Fallback)
    }
}
