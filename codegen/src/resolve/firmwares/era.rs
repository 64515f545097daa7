//! On which side of a change in PX4's history a message lies.

use crate::model::{Message, Release, ReleaseMatch};
use crate::resolve::releases::ReleaseTable;
use crate::rules::{FieldState, LastRelease, Sign};

/// A message, with the releases that its firmware may be.
pub struct Dated<'a> {
    pub message: &'a Message,
    releases: Vec<Release>,
    /// Whether some release of PX4 has its layout, so that the preset knows its history.
    pub is_px4s: bool,
}

impl<'a> Dated<'a> {
    pub fn new(message: &'a Message, firmware: &ReleaseMatch, table: &ReleaseTable) -> Self {
        let known = table.messages.iter().find(|own| own.name == message.family);
        let has_layout = |release: &Release| {
            known.is_some_and(|own| own.has_hash(*release, message.layout.hash))
        };
        let mut releases = [&[firmware.assumed()], firmware.others()].concat();
        if releases.iter().any(has_layout) {
            releases.retain(has_layout);
        }
        Self { message, releases, is_px4s: table.releases.iter().any(has_layout) }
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

    /// Whether its release is earlier than the other's, whichever of theirs the two are.
    pub fn is_before(&self, other: &Self) -> bool {
        self.releases.iter().max() < other.releases.iter().min()
    }

    fn shows(&self, sign: &Sign) -> bool {
        let field = self.message.fields.named(&sign.field);
        match &sign.state {
            FieldState::Present => field.is_some(),
            FieldState::Absent => field.is_none(),
            FieldState::Typed(text) => field.is_some_and(|own| own.type_text() == *text),
        }
    }
}
