//! What `docs/translation-reference.md` promises. It shares no code with the generator or the runtime.

mod arithmetic;
mod left_out;
mod loss;
mod route;
mod side;
mod value;

use std::fmt::{self, Display, Formatter};

pub use route::{Misreading, Place, Route, Verdict};
pub use side::{Flag, Member, Side, is_set};
use translations::families::{Aspect, Conversion, Ends, Entry, Family, Number, Type};
pub use value::Reason;

/// A step from one version to its neighbour.
#[derive(Clone)]
pub struct Direction {
    pub from: Side,
    pub to: Side,
    pub is_upward: bool,
    pub copies_numbers: bool,
    map: Vec<Entry>,
    map_back: Vec<Entry>,
    /// As it is written for the way up.
    pub conversion: Option<Conversion>,
    accepted: Vec<Aspect>,
}

/// What one name stands for on each side.
#[derive(Clone, Copy)]
pub struct Shared<T> {
    pub from: T,
    pub to: T,
}

impl Direction {
    pub fn new(family: &Family, ends: Ends) -> Self {
        let older = ends.from.min(ends.to);
        let (old, new) = (&family.versions[older], &family.versions[older + 1]);
        let rule = family.rules[older].clone();
        let up = Self {
            from: Side::new(old, new),
            to: Side::new(new, old),
            is_upward: true,
            copies_numbers: rule.copies_numbers,
            map: rule.map_up,
            map_back: rule.map_down,
            conversion: rule.conversion,
            accepted: rule.accepted,
        };
        if ends.from == older { up } else { up.reversed() }
    }

    pub fn reversed(&self) -> Self {
        let Self { from, to, map, map_back, .. } = self.clone();
        let (is_upward, accepted) = (!self.is_upward, self.accepted.clone());
        Self { from: to, to: from, is_upward, map: map_back, map_back: map, accepted, ..*self }
    }

    /// As if it led straight to a later version.
    pub fn towards(&self, to: &Side) -> Self {
        Self { to: to.clone(), ..self.clone() }
    }

    /// Whether it has no `map`, conversion, unit, frame, range or `bool`.
    pub fn is_plain(&self) -> bool {
        let is_bare = |Side { version, .. }: &Side| {
            version.element != Type::Bool
                && version.unit.is_none()
                && version.frame.is_none()
                && version.range.is_none()
        };
        self.map.is_empty()
            && self.map_back.is_empty()
            && self.conversion.is_none()
            && is_bare(&self.from)
            && is_bare(&self.to)
    }

    fn mapped(&self, value: Number) -> Option<Number> {
        self.map.iter().find(|entry| entry.from == value).map(|entry| entry.to)
    }

    /// Whether a `map` of either direction says that the two mean the same.
    pub fn pairs(&self, from: Number, to: Number) -> bool {
        self.map.contains(&Entry { from, to })
            || self.map_back.contains(&Entry { from: to, to: from })
    }

    fn shared_members(&self) -> impl Iterator<Item = Shared<i128>> {
        self.from.members.iter().filter_map(|&Member { name, value }| {
            Some(Shared { from: value, to: self.to.member(name)? })
        })
    }

    fn shared_flags(&self) -> impl Iterator<Item = Shared<u64>> {
        self.from
            .flags
            .iter()
            .filter_map(|&Flag { name, mask }| Some(Shared { from: mask, to: self.to.flag(name)? }))
    }
}

/// Its target and its rule, for the report of a failure.
impl Display for Direction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} to `{}`", if self.is_upward { "up" } else { "down" }, self.to.version)?;
        if self.copies_numbers {
            f.write_str(", numbers")?;
        }
        self.map.iter().try_for_each(|entry| write!(f, ", {} -> {}", entry.from, entry.to))?;
        self.map_back.iter().try_for_each(|entry| write!(f, ", {} <- {}", entry.to, entry.from))?;
        self.accepted.iter().try_for_each(|aspect| write!(f, ", accept {aspect:?}"))?;
        self.conversion.map_or(Ok(()), |conversion| write!(f, ", {conversion:?}"))
    }
}
