//! The releases of PX4 that a log or a set of definitions may be from.

use uorbgen_runtime::log::{self, Span};

use crate::{Release, ReleaseKind};

/// PX4 states its release in a log only from 1.6 on, so a lower number is a fork's own.
const EARLIEST_STATED: u8 = 6;

/// A range of releases. It holds only minor numbers, because PX4's major number is always 1.
#[derive(Clone, Copy, Debug)]
pub struct ReleaseRange {
    pub earliest: u8,
    pub likeliest: u8,
    pub latest: u8,
}

impl ReleaseRange {
    /// Returns the releases that a log with this release number may be from, if it is PX4's.
    ///
    /// A build carries the last tag before it. PX4 tags an alpha when work on a release begins, and
    /// builds of the main branch keep a beta's or a candidate's tag after the release branches off.
    pub fn of_log(Release { major, minor, patch, kind }: Release) -> Option<Self> {
        let (before, after) = match (patch, kind) {
            (0, ReleaseKind::Development | ReleaseKind::Beta) => (1, 1),
            (0, ReleaseKind::Alpha) => (1, 0),
            (0, ReleaseKind::Candidate) => (0, 1),
            _ => (0, 0),
        };
        (major == 1 && minor >= EARLIEST_STATED).then(|| Self {
            earliest: minor - before,
            likeliest: minor,
            latest: minor.saturating_add(after),
        })
    }

    /// Returns the range of a set of definitions. The main branch counts as the release that it
    /// leads to.
    pub fn of_definitions(Span(earliest, latest): Span) -> Self {
        let minor = |release: log::Release| release.minor.saturating_add(release.is_main.into());
        Self { earliest: minor(earliest), likeliest: minor(latest), latest: minor(latest) }
    }

    pub fn is_one_release(self) -> bool {
        self.earliest == self.latest
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.earliest <= other.latest && other.earliest <= self.latest
    }
}
