//! Converts the generator's releases to the release numbers that the log reader compares.

use uorbgen_runtime::log;

use crate::model::{Release, ReleaseMatch};
use crate::resolve::releases::ReleaseTable;
use crate::rules::LastRelease;

/// Gives each release the number that its logs carry.
#[derive(Clone, Copy)]
pub struct ReleaseNumbering {
    main: log::Release,
}

impl ReleaseNumbering {
    pub fn of(table: &ReleaseTable) -> Self {
        let newest = table.releases.iter().rev().find_map(|release| match release {
            Release::Stable(number) => Some(number),
            Release::UpTo(_) | Release::Main => None,
        });
        let newest = newest.expect("the preset lists PX4's releases");
        Self { main: log::Release::main_after(newest.major, newest.minor) }
    }

    pub fn last(self, last: LastRelease) -> log::Release {
        match last {
            LastRelease::Stable(number) => log::Release::new(number.major, number.minor),
            LastRelease::Main => self.main,
        }
    }

    pub fn span(self, found: &ReleaseMatch) -> Option<log::Span> {
        let all = found.others().iter().copied().chain([found.assumed()]);
        let number = |release| match release {
            Release::UpTo(stable) | Release::Stable(stable) => {
                log::Release::new(stable.major, stable.minor)
            }
            Release::Main => self.main,
        };
        let earliest = match all.clone().min()? {
            Release::UpTo(stable) => log::Release::new(stable.major, 0),
            other => number(other),
        };
        (*found != ReleaseMatch::Unrelated).then_some(log::Span(earliest, number(all.max()?)))
    }
}
