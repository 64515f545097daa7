//! The messages under test as plain data. The build script and the tests both make them from one seed.

mod markers;
mod named;
mod number;
mod random;
mod rule;
mod unit;
mod version;

pub use number::{Number, Type};
pub use rule::{Aspect, Conversion, Entry, Linear, Rule};
pub use unit::Unit;
pub use version::{Constant, Kind, Range, Shape, Version};

/// The versions of a message that has one field besides its timestamp.
#[derive(Clone, Debug)]
pub struct Family {
    /// The message's name.
    pub name: String,
    /// From version 0 on.
    pub versions: Vec<Version>,
    /// The rule for the field in each step, so one fewer than there are versions.
    pub rules: Vec<Rule>,
}

/// The two ends of a translation, as version numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ends {
    /// The source.
    pub from: usize,
    /// The target.
    pub to: usize,
}

impl Family {
    fn pair(name: String, old: Version, new: Version, copies_numbers: bool) -> Self {
        let rule = Rule { copies_numbers, ..Rule::default() };
        Self { name, versions: vec![old, new], rules: vec![rule] }
    }

    /// Each step, and the way from each earlier version to the newest, upwards and then downwards.
    pub fn routes(&self) -> Vec<Ends> {
        let newest = self.rules.len();
        let steps = (0..newest).map(|from| Ends { from, to: from + 1 });
        let longer = (0..newest - 1).map(|from| Ends { from, to: newest });
        steps.chain(longer).flat_map(|up| [up, Ends { from: up.to, to: up.from }]).collect()
    }

    /// What ends the name of a version's file and type.
    pub fn suffix(&self, version: usize) -> String {
        if version == self.rules.len() { String::new() } else { format!("V{version}") }
    }
}

/// The fixed families, then the random ones.
pub fn all() -> Vec<Family> {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut families = named::pairs();
    families.extend(markers::pairs());
    families.extend((0..300).map(|index| random::pair(format!("Pair{index}"), rng)));
    families.extend((0..70).map(|index| random::chain(format!("Chain{index}"), rng)));
    families.extend((0..100).map(|index| random::quantity(format!("Quantity{index}"), rng)));
    families.extend((0..10).map(|index| random::switch(format!("Switch{index}"), rng)));
    families
}
