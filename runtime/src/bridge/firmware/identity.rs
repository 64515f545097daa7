//! The type `Firmware`, which says which firmware a vehicle runs.

use core::fmt;

use super::UnavailableCause;
use super::candidates::Candidates;
use super::catalog::{Catalog, FirmwareSet};
use super::observations::{BestMatch, Observation, Observations, TopicState};
use crate::bridge::TypeHash;

/// The firmware of a vehicle. Pass it to [`Topic::on`](crate::bridge::Topic::on) to use a topic there.
///
/// The generated module `firmwares` has a constant for each that the bindings name. It also finds a
/// vehicle's, which may be none of those.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Firmware {
    observations: Observations,
    best_match: BestMatch,
}

impl Firmware {
    /// The firmware whose definitions the types come from. It serves any bindings.
    pub const OWN: Self = Self::listed(&Catalog::OWN_ONLY, 0);

    #[doc(hidden)]
    pub const fn listed(catalog: &'static Catalog, position: usize) -> Self {
        let best_match = BestMatch { closest: FirmwareSet::of(position), is_exact: true };
        Self { observations: Observations::new(catalog), best_match }
    }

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

    /// The name under which the generator was given it, or `"own"`.
    ///
    /// It is `None` for a vehicle that is none of those, such as a fork. If several have the very
    /// same layouts, it is the first.
    pub fn name(&self) -> Option<&'static str> {
        self.closest_names().next().filter(|_| self.best_match.is_exact)
    }

    /// The firmwares that it is, or else those with which it has the most in common.
    pub fn closest_names(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        self.observations.catalog.names_of(self.best_match.closest)
    }

    pub(super) fn candidates(&self, uorb_name: &str) -> Result<Candidates, UnavailableCause> {
        let BestMatch { closest, is_exact } = self.best_match;
        let (state, matching) = self.observations.state_of(uorb_name);
        let (likely, possible) = match state {
            _ if self.observations.is_empty() => (closest, closest),
            TopicState::NO_SUCH_TOPIC => return Err(UnavailableCause::NotBridged),
            // Over Zenoh a key holds the hash, so no sample can reach another layout.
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

/// Its name, or what it is close to.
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
