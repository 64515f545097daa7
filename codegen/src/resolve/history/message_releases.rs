//! On which side of a change in PX4's history a message lies.

use crate::model::{FieldState, Message, Release, ReleaseMatch, Sign};
use crate::resolve::releases::ReleaseTable;
use crate::rules::LastRelease;

/// A message, with the releases that its firmware may be.
pub struct MessageReleases<'a> {
    pub message: &'a Message,
    /// The likeliest is first.
    releases: Vec<Release>,
    /// Whether some release of PX4 has its layout, so that the preset knows its history.
    pub has_px4_layout: bool,
}

/// An answer that may be a guess.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub holds: bool,
    pub is_certain: bool,
}

impl Estimate {
    pub fn certain(holds: bool) -> Self {
        Self { holds, is_certain: true }
    }
}

impl<'a> MessageReleases<'a> {
    pub fn new(message: &'a Message, firmware: &ReleaseMatch, table: &ReleaseTable) -> Self {
        let known = table.messages.iter().find(|known| known.name == message.family);
        let has_layout = |release: &Release| {
            known.is_some_and(|known| known.has_hash(*release, message.layout.hash))
        };
        let mut releases = [&[firmware.assumed()], firmware.others()].concat();
        if releases.iter().any(has_layout) {
            releases.retain(has_layout);
        }
        Self { message, releases, has_px4_layout: table.releases.iter().any(has_layout) }
    }

    /// Whether it has the form that ends with `last`. `None` if its release is too uncertain to tell.
    pub fn is_old(&self, last: LastRelease, signs: &[Sign]) -> Option<bool> {
        if !signs.is_empty() {
            return Some(signs.iter().all(|sign| self.shows(sign)));
        }
        let mut verdicts = self.releases.iter().map(|&release| last.covers(release));
        let first = verdicts.next()?;
        verdicts.all(|other| other == first).then_some(first)
    }

    /// The same with a best guess, and for a change from before the preset's oldest release too.
    pub fn is_likely_old(&self, last: LastRelease, signs: &[Sign]) -> Estimate {
        let may_be_earlier = |release: &Release| matches!(*release, Release::UpTo(first) if last < LastRelease::Stable(first));
        let is_undated = signs.is_empty() && self.releases.iter().all(may_be_earlier);
        match self.is_old(last, signs) {
            Some(holds) => Estimate { holds, is_certain: !is_undated },
            None => Estimate { holds: last.covers(self.releases[0]), is_certain: false },
        }
    }

    /// Whether its release is earlier than the other's, whichever of theirs the two are.
    pub fn is_before(&self, other: &Self) -> bool {
        self.releases.iter().max() < other.releases.iter().min()
    }

    fn shows(&self, sign: &Sign) -> bool {
        let field = self.message.fields.named(&sign.field);
        match &sign.state {
            FieldState::Present => field.is_some(),
            FieldState::Absent => field.is_none(),
            FieldState::Typed(text) => field.is_some_and(|field| field.type_text() == *text),
        }
    }
}
