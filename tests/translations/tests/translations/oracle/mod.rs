//! What `docs/versions.md` promises, written without a look at the generator.

mod left_out;
mod loss;
mod side;
mod value;

use std::fmt::{self, Display, Formatter};

pub use side::{Flag, Member, Side, is_set};
use translations::pairs::Version;
pub use value::Reason;

/// A step from one version to the other.
#[derive(Clone)]
pub struct Direction {
    pub from: Side,
    pub to: Side,
    pub copies_numbers: bool,
}

/// What one name stands for on each side.
#[derive(Clone, Copy)]
pub struct Shared<T> {
    pub from: T,
    pub to: T,
}

impl Direction {
    pub fn new(from: &Version, to: &Version, copies_numbers: bool) -> Self {
        Self { from: Side::new(from, to), to: Side::new(to, from), copies_numbers }
    }

    pub fn reversed(&self) -> Self {
        Self { from: self.to.clone(), to: self.from.clone(), ..*self }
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

impl Display for Direction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let rule = if self.copies_numbers { " with numbers = true" } else { "" };
        write!(f, "`{}` to `{}`{rule}", self.from.version, self.to.version)
    }
}
