//! The type `Firmware`, which says which firmware a vehicle runs.

use core::fmt;

use super::UnavailableCause;
use super::candidates::Candidates;
use super::catalog::{Catalog, FirmwareSet};
use super::observations::{BestMatch, Observation, Observations, TopicState};
use crate::bridge::TypeHash;

/// The firmware of a vehicle. Pass it to [`Topic::on`](crate::bridge::Topic::on) to use a topic
/// there.
///
/// The generated module `firmwares` has a constant for each firmware that the bindings name. It can
/// also detect a vehicle's firmware, which may be none of the named ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Firmware {
    observations: Observations,
    best_match: BestMatch,
}

impl Firmware {
    /// The firmware whose definitions the types were generated from. It works with any bindings.
    pub const OWN: Self = Self::listed(&Catalog::OWN_ONLY, 0);

    /// Returns the firmware at this position in a catalog.
    #[doc(hidden)]
    pub const fn listed(catalog: &'static Catalog, position: usize) -> Self {
        let best_match = BestMatch { closest: FirmwareSet::of(position), is_exact: true };
        Self { observations: Observations::new(catalog), best_match }
    }

    /// Identifies a firmware by the type hashes in its Zenoh keys. Returns `None` if no key has
    /// both a hash and a topic of the catalog.
    #[doc(hidden)]
    pub fn from_zenoh_keys(
        catalog: &'static Catalog,
        keys: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Option<Self> {
        let mut observations = Observations::new(catalog);
        for key in keys {
            let mut parts = key.as_ref().rsplit('/');
            if let (Some(hash), Some(topic)) =
                (parts.next().and_then(TypeHash::parse), parts.nth(1))
            {
                observations.record(topic.as_bytes(), Observation::TypeHash(hash));
            }
        }
        Self::from_observations(observations)
    }

    pub(crate) fn from_observations(observations: Observations) -> Option<Self> {
        Some(Self { best_match: observations.best_match()?, observations })
    }

    /// Returns the name under which the generator was given this firmware, or `"own"`.
    ///
    /// The result is `None` for a vehicle that runs none of the named firmwares, such as a fork. If
    /// several firmwares have exactly the same layouts, it is the name of the first.
    pub fn name(&self) -> Option<&'static str> {
        self.closest_names().next().filter(|_| self.best_match.is_exact)
    }

    /// Returns the names of the firmwares that match exactly or, if none does, of those that have
    /// the most in common with this one.
    pub fn closest_names(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        self.observations.catalog.names_of(self.best_match.closest)
    }

    /// Returns the named firmwares whose definition of this topic may be the vehicle's.
    pub(super) fn candidates(&self, uorb_name: &str) -> Result<Candidates, UnavailableCause> {
        let BestMatch { closest, is_exact } = self.best_match;
        let (state, matching) = self.observations.state_of(uorb_name);
        let (likely, possible) = match state {
            _ if self.observations.is_empty() => (closest, closest),
            TopicState::NO_SUCH_TOPIC => return Err(UnavailableCause::NotBridged),
            // A Zenoh key contains the hash, so a wrong guess here cannot misread a sample.
            TopicState::UNSEEN if is_exact => (closest, closest),
            TopicState::UNSEEN | TopicState::TIMED_OUT => return Err(UnavailableCause::NoAnswer),
            _ if is_exact => (closest, closest),
            TopicState::UNKNOWN_LAYOUT => return Err(UnavailableCause::UnknownLayout),
            _ if closest.and(matching).is_empty() => (matching, matching),
            _ => (closest.and(matching), matching),
        };
        Ok(Candidates { catalog: self.observations.catalog, likely, possible })
    }
}

/// Prints the firmware's name, or else the names of the firmwares that it is close to.
impl fmt::Display for Firmware {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.name() {
            return f.write_str(name);
        }
        f.write_str("an unknown firmware")?;
        self.closest_names().enumerate().try_for_each(|(index, name)| {
            write!(f, "{} {name}", if index == 0 { " close to" } else { " and" })
        })
    }
}

impl fmt::Debug for Firmware {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
