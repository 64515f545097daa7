//! Decides whether a message is from before or after a change in PX4's history.

use crate::model::{FieldState, Message, Release, ReleaseMatch, Sign};
use crate::resolve::releases::ReleaseTable;
use crate::rules::LastRelease;

/// A message, with the PX4 releases that it may come from.
pub struct MessageReleases<'a> {
    pub message: &'a Message,
    /// The possible releases, with the likeliest first.
    releases: Vec<Release>,
    /// Whether some PX4 release has this exact layout, in which case the preset knows its history.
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

    /// Returns whether the message has the old form of a change, which `last` is the last release
    /// to have. Any `signs` decide this by themselves. Without them, the result is `None` if the
    /// possible releases disagree.
    pub fn is_old(&self, last: LastRelease, signs: &[Sign]) -> Option<bool> {
        if !signs.is_empty() {
            return Some(signs.iter().all(|sign| self.shows(sign)));
        }
        let mut verdicts = self.releases.iter().map(|&release| last.covers(release));
        let first = verdicts.next()?;
        verdicts.all(|other| other == first).then_some(first)
    }

    /// Like [`is_old`](Self::is_old), but falls back on the likeliest release. The answer is also
    /// uncertain for a change that predates the preset's oldest release, if the message may too.
    pub fn is_likely_old(&self, last: LastRelease, signs: &[Sign]) -> Estimate {
        let may_be_earlier = |release: &Release| matches!(*release, Release::UpTo(first) if last < LastRelease::Stable(first));
        let is_undated = signs.is_empty() && self.releases.iter().all(may_be_earlier);
        match self.is_old(last, signs) {
            Some(holds) => Estimate { holds, is_certain: !is_undated },
            None => Estimate { holds: last.covers(self.releases[0]), is_certain: false },
        }
    }

    /// Returns whether every possible release of this message precedes every one of `other`.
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
