//! The releases of PX4, and which of them a set of definitions is from.

use std::fmt;

/// A release of PX4 with all of its patches. A later one is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Release {
    /// The oldest one that the preset knows, and all before it.
    UpTo(ReleaseNumber),
    Stable(ReleaseNumber),
    Main,
}

/// It prints as part of a sentence, such as "PX4 1.16".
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

/// What a set of definitions tells of its release.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReleaseMatch {
    /// They are those of this release, or of a fork that has changed few of them.
    Certain(Release),
    /// They are PX4's, but too few to tell, or from between two releases.
    Uncertain {
        /// Of those that fit best, the latest.
        closest: Release,
        /// The others that they may be from, oldest first. There is at least one.
        others: Vec<Release>,
    },
    /// Nothing shows them to be PX4's.
    Unrelated,
}

impl ReleaseMatch {
    /// The release to go by, which is main for want of any other.
    pub fn assumed(&self) -> Release {
        match *self {
            Self::Certain(release) | Self::Uncertain { closest: release, .. } => release,
            Self::Unrelated => Release::Main,
        }
    }

    /// The releases that they may be from instead.
    pub fn others(&self) -> &[Release] {
        match self {
            Self::Uncertain { others, .. } => others,
            Self::Certain(_) | Self::Unrelated => &[],
        }
    }
}
