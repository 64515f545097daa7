//! Decides on which side of each change in the history a log lies.

use uorbgen_runtime::log::{self, Rule, Side, Sign, Source, Stage};

use super::fields::sources;
use super::release_range::ReleaseRange;
use crate::format::Format;

/// The side of a change that a log is on.
#[derive(Clone, Copy)]
pub struct SideEstimate {
    /// The likeliest side, or `None` if there is no evidence for either.
    pub side: Option<Side>,
    pub is_certain: bool,
}

pub struct SideEstimator<'a> {
    log: &'a Format,
    releases: Option<ReleaseRange>,
    /// The changes that the format shows.
    evidence: Vec<Evidence>,
}

#[derive(Clone, Copy)]
struct Evidence {
    last: log::Release,
    side: Side,
}

impl<'a> SideEstimator<'a> {
    pub fn new(log: &'a Format, history: &[Stage], releases: Option<ReleaseRange>) -> Self {
        let evidence = history.iter().flat_map(|stage| {
            let sides = stage.rules.iter().filter_map(|rule| shown_side(log, stage, rule));
            sides.map(|side| Evidence { last: stage.last, side })
        });
        Self { log, releases, evidence: evidence.collect() }
    }

    /// Returns whether the format has a late change and lacks an earlier one, as a fork's may. Such
    /// a format says nothing about the other changes.
    fn has_contradiction(&self) -> bool {
        let with = |side| {
            self.evidence.iter().filter(move |change| change.side == side).map(|change| change.last)
        };
        with(Side::Old).min().is_some_and(|old| with(Side::New).any(|new| new > old))
    }

    /// Returns the log's side of a rule's change. The rule's own signs count most, then the other
    /// changes that the format shows, and then the release.
    pub fn side(&self, stage: &Stage, rule: &Rule) -> SideEstimate {
        let last = stage.last;
        let stated = self.releases.map(|releases| by_release(releases, last));
        let stated = stated.unwrap_or(SideEstimate { side: None, is_certain: false });
        if !rule.signs.is_empty() {
            let shown = shown_side(self.log, stage, rule);
            if !stated.is_certain || stated.side == shown {
                return SideEstimate { side: shown, is_certain: true };
            }
            // A fork may have renamed the very field that is the sign.
            let is_backed = self
                .evidence
                .iter()
                .any(|change| change.last == last && Some(change.side) == stated.side);
            return SideEstimate {
                side: if is_backed { stated.side } else { shown },
                is_certain: false,
            };
        }
        if self.has_contradiction() {
            return stated;
        }
        let implied = self.evidence.iter().find(|change| match change.side {
            Side::Old => change.last < last,
            Side::New => change.last > last,
        });
        if let Some(&Evidence { side, .. }) = implied {
            let is_disputed = stated.is_certain && stated.side != Some(side);
            return SideEstimate { side: Some(side), is_certain: !is_disputed };
        }
        // Two changes between the same two releases were made on different days, so one is only a
        // hint for the other.
        let mut hints =
            self.evidence.iter().filter(|change| change.last == last).map(|change| change.side);
        match hints.next().filter(|&first| hints.all(|other| other == first)) {
            Some(hint) if stated.side != Some(hint) => {
                SideEstimate { side: Some(hint), is_certain: false }
            }
            _ => stated,
        }
    }
}

/// Returns the side of one rule's change that the format shows, if it shows one.
fn shown_side(log: &Format, stage: &Stage, rule: &Rule) -> Option<Side> {
    let has = |name: &str| log.field(name).is_some();
    if !rule.signs.is_empty() {
        let is_old = rule.signs.iter().all(|sign| match *sign {
            Sign::Present(name) => has(name),
            Sign::Absent(name) => !has(name),
            Sign::Typed(name, text) => {
                log.field(name).is_some_and(|field| field.type_text() == text)
            }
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

fn by_release(releases: ReleaseRange, last: log::Release) -> SideEstimate {
    let side = if releases.likeliest <= last.minor { Side::Old } else { Side::New };
    SideEstimate {
        side: Some(side),
        is_certain: releases.latest <= last.minor || releases.earliest > last.minor,
    }
}
