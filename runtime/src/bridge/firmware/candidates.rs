//! The named firmwares that a vehicle may match on one topic.

use super::UnavailableCause;
use super::catalog::{Catalog, FirmwareSet};

/// The firmwares of a catalog whose definition of one topic may be the vehicle's.
#[derive(Clone, Copy)]
pub(super) struct Candidates {
    pub catalog: &'static Catalog,
    /// The best matches, which decide the topic's name.
    pub likely: FirmwareSet,
    /// All firmwares that may match, including the likely ones. A sample must mean the same in
    /// each.
    pub possible: FirmwareSet,
}

impl Candidates {
    /// Returns the firmwares that are candidates for both of two topics.
    pub fn and(self, other: Self) -> Result<Self, UnavailableCause> {
        let (likely, possible) = (self.likely.and(other.likely), self.possible.and(other.possible));
        match (likely.is_empty(), possible.is_empty()) {
            (_, true) => Err(UnavailableCause::UnknownLayout),
            (true, false) => Ok(Self { likely: possible, possible, ..self }),
            (false, false) => Ok(Self { likely, possible, ..self }),
        }
    }
}
