//! The releases of PX4, and which of them a set of definitions is from.

use std::fmt;

/// A release of PX4 with all of its patches. A later one is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Release {
    /// The oldest release that the preset knows, and all before it.
    UpTo(ReleaseNumber),
    Stable(ReleaseNumber),
    Main,
}

/// Prints as part of a sentence, such as "PX4 1.16".
impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UpTo(number) => write!(f, "PX4 {number} or earlier"),
            Self::Stable(number) => write!(f, "PX4 {number}"),
            Self::Main => f.write_str("PX4's main branch"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ReleaseNumber {
    pub major: u8,
    pub minor: u8,
}

impl ReleaseNumber {
    /// Reads `1.16`.
    pub fn parse(text: &str) -> Option<Self> {
        let (major, minor) = text.split_once('.')?;
        Some(Self { major: major.parse().ok()?, minor: minor.parse().ok()? })
    }
}

impl fmt::Display for ReleaseNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.major, self.minor)
    }
}

/// The release that a set of definitions seems to be from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReleaseMatch {
    /// The definitions are those of this release, or of a fork that has changed few of them.
    Certain(Release),
    /// The definitions are PX4's, but too few to tell the release, or from between two releases.
    Uncertain {
        /// The latest of the releases that fit best.
        closest: Release,
        /// The other possible releases, oldest first. There is at least one.
        others: Vec<Release>,
    },
    /// Nothing shows that the definitions are PX4's.
    Unrelated,
}

impl ReleaseMatch {
    /// Returns the release to assume, which is main if the definitions match none.
    pub fn assumed(&self) -> Release {
        match *self {
            Self::Certain(release) | Self::Uncertain { closest: release, .. } => release,
            Self::Unrelated => Release::Main,
        }
    }

    /// Returns the releases that the definitions may be from besides the assumed one.
    pub fn others(&self) -> &[Release] {
        match self {
            Self::Uncertain { others, .. } => others,
            Self::Certain(_) | Self::Unrelated => &[],
        }
    }
}
