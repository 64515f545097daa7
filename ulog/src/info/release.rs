//! The release of a firmware.

use std::fmt;

/// The release of a firmware, such as `1.15.4` or `1.17.0-rc`.
///
/// PX4 takes it from the last git tag before the commit that was built. So a
/// [`Development`](ReleaseKind::Development) build of 1.14.0 can be months newer than that release,
/// which is why releases have no order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Release {
    /// The 1 of `1.15.4`.
    pub major: u8,
    /// The 15 of `1.15.4`.
    pub minor: u8,
    /// The 4 of `1.15.4`.
    pub patch: u8,
    /// Whether this is the stable release or a build on the way to one.
    pub kind: ReleaseKind,
}

/// How finished a [`Release`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReleaseKind {
    /// A build from between two tags, or from a changed work tree.
    Development,
    /// An alpha version.
    Alpha,
    /// A beta version.
    Beta,
    /// A release candidate.
    Candidate,
    /// The release itself.
    Stable,
}

impl Release {
    /// Unpacks `0xAABBCCKK`. Returns `None` for 0.0.0, which a firmware built without git tags
    /// states.
    pub(crate) fn from_packed(packed: u32) -> Option<Self> {
        let [major, minor, patch, kind] = packed.to_be_bytes();
        let kind = match kind {
            0..64 => ReleaseKind::Development,
            64..128 => ReleaseKind::Alpha,
            128..192 => ReleaseKind::Beta,
            192..255 => ReleaseKind::Candidate,
            255 => ReleaseKind::Stable,
        };
        ([major, minor, patch] != [0; 3]).then_some(Self { major, minor, patch, kind })
    }
}

impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { major, minor, patch, kind } = self;
        match kind {
            ReleaseKind::Stable => f.pad(&format!("{major}.{minor}.{patch}")),
            _ => f.pad(&format!("{major}.{minor}.{patch}-{kind}")),
        }
    }
}

/// Prints `dev`, `alpha`, `beta`, `rc` or `stable`.
impl fmt::Display for ReleaseKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Development => "dev",
            Self::Alpha => "alpha",
            Self::Beta => "beta",
            Self::Candidate => "rc",
            Self::Stable => "stable",
        })
    }
}
