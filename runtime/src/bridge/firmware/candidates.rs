//! The named firmwares that a vehicle may match on one topic.

use super::UnavailableCause;
use super::catalog::{Catalog, FirmwareSet};

/// The firmwares of a catalog that may speak for a vehicle on one topic.
#[derive(Clone, Copy)]
pub(super) struct Candidates {
    pub catalog: &'static Catalog,
    /// They give the topic its name.
    pub likely: FirmwareSet,
    /// These too have the vehicle's layout, so a sample must mean the same in all of them.
    pub possible: FirmwareSet,
}

impl Candidates {
    /// Those that may speak for the vehicle on two topics at once.
    pub fn and(self, other: Self) -> Result<Self, UnavailableCause> {
        let (likely, possible) = (self.likely.and(other.likely), self.possible.and(other.possible));
        match (likely.is_empty(), possible.is_empty()) {
            (_, true) => Err(UnavailableCause::UnknownLayout),
            (true, false) => Ok(Self { likely: possible, possible, ..self }),
            (false, false) => Ok(Self { likely, possible, ..self }),
        }
    }
}
