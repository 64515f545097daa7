//! The pairs under test as plain data. The build script and the tests both make them from one seed.

mod markers;
mod named;
mod number;
mod random;
mod version;

pub use number::{Number, Type};
pub use version::{Constant, Kind, Shape, Version};

/// Two versions of a message that has one field besides its timestamp.
#[derive(Clone, Debug)]
pub struct Pair {
    /// The message's name.
    pub name: String,
    /// Version 0.
    pub old: Version,
    /// Version 1.
    pub new: Version,
    /// Whether a rule says `numbers = true` of the field.
    pub copies_numbers: bool,
}

/// The fixed pairs, then the random ones.
pub fn all() -> Vec<Pair> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut pairs = named::pairs();
    pairs.extend(markers::pairs());
    pairs.extend((0..300).map(|index| random::pair(format!("Random{index}"), &mut rng)));
    pairs
}
