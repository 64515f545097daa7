//! On which side of each change in the history a log lies.

use uorbgen_runtime::log::{self, Rule, Side, Sign, Source, Stage};

use super::fields::sources;
use crate::format::Format;
use crate::{Release, ReleaseKind};

/// The side of a change that a log is on.
#[derive(Clone, Copy)]
pub struct Verdict {
    /// `None` if nothing even suggests one.
    pub side: Option<Side>,
    pub is_certain: bool,
}

pub struct Dating<'a> {
    log: &'a Format,
    release: Option<Release>,
    /// The changes that the format shows.
    clues: Vec<Clue>,
}

#[derive(Clone, Copy)]
struct Clue {
    last: log::Release,
    side: Side,
}

impl<'a> Dating<'a> {
    pub fn new(log: &'a Format, history: &[Stage], release: Option<Release>) -> Self {
        let clues = history.iter().flat_map(|stage| {
            let sides = stage.rules.iter().filter_map(|rule| shown_side(log, stage, rule));
            sides.map(|side| Clue { last: stage.last, side })
        });
        let mut clues: Vec<_> = clues.collect();
        // A fork may have taken a late change and not an early one. Its format then dates nothing else.
        let with = |side| clues.iter().filter(move |own| own.side == side).map(|own| own.last);
        if with(Side::Old).min().is_some_and(|old| with(Side::New).any(|new| new > old)) {
            clues.clear();
        }
        Self { log, release: release.filter(is_px4s), clues }
    }

    /// The rule's own signs decide. Without any, the other changes that the format shows go before the release.
    pub fn side(&self, stage: &Stage, rule: &Rule) -> Verdict {
        if !rule.signs.is_empty() {
            return Verdict { side: shown_side(self.log, stage, rule), is_certain: true };
        }
        let last = stage.last;
        let stated = self.release.map(|release| by_release(release, last));
        let stated = stated.unwrap_or(Verdict { side: None, is_certain: false });
        let implied = self.clues.iter().find(|clue| match clue.side {
            Side::Old => clue.last < last,
            Side::New => clue.last > last,
        });
        if let Some(&Clue { side, .. }) = implied {
            let is_disputed = stated.is_certain && stated.side != Some(side);
            return Verdict { side: Some(side), is_certain: !is_disputed };
        }
        // Another change between the same two releases came on another day, so it is only a hint.
        let mut hints = self.clues.iter().filter(|clue| clue.last == last).map(|clue| clue.side);
        match hints.next().filter(|&first| hints.all(|other| other == first)) {
            Some(hint) if stated.side != Some(hint) => {
                Verdict { side: Some(hint), is_certain: false }
            }
            _ => stated,
        }
    }
}

/// A fork may count its own releases, and those of PX4 all start with 1.
pub fn is_px4s(release: &Release) -> bool {
    release.major == 1
}

/// What the format says of one rule's change.
fn shown_side(log: &Format, stage: &Stage, rule: &Rule) -> Option<Side> {
    let has = |name: &str| log.field(name).is_some();
    if !rule.signs.is_empty() {
        let is_old = rule.signs.iter().all(|sign| match *sign {
            Sign::Present(name) => has(name),
            Sign::Absent(name) => !has(name),
            Sign::Typed(name, text) => log.field(name).is_some_and(|own| own.type_text() == text),
            _ => false,
        });
        return Some(if is_old { Side::Old } else { Side::New });
    }
    let is_moved = matches!(rule.source, Source::Rename(_) | Source::Gather(_));
    let has_sources = sources(rule).into_iter().all(has);
    (is_moved && has_sources != has(rule.field)).then_some(match (has_sources, stage.from) {
        (true, Side::Old) | (false, Side::New) => Side::Old,
        (true, Side::New) | (false, Side::Old) => Side::New,
    })
}

fn by_release(release: Release, last: log::Release) -> Verdict {
    let side = if release.minor <= last.minor { Side::Old } else { Side::New };
    let span = Span::of(release);
    let is_certain = span.latest <= last.minor || span.earliest > last.minor;
    Verdict { side: Some(side), is_certain }
}

/// The releases whose forms a firmware with some number may have, by their minor numbers.
pub struct Span {
    earliest: u8,
    latest: u8,
}

impl Span {
    /// A build carries the last tag before it. PX4 tags an alpha when work on that release begins.
    pub fn of(Release { minor, patch, kind, .. }: Release) -> Self {
        let (before, after) = match (patch, kind) {
            (0, ReleaseKind::Development) => (1, 1),
            (0, ReleaseKind::Alpha | ReleaseKind::Beta) => (1, 0),
            _ => (0, 0),
        };
        Self { earliest: minor.saturating_sub(before), latest: minor.saturating_add(after) }
    }

    pub fn holds(&self, release: log::Release) -> bool {
        match release.is_main {
            true => self.latest > release.minor,
            false => (self.earliest..=self.latest).contains(&release.minor),
        }
    }
}
