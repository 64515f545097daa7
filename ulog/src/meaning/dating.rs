//! On which side of each change in the history a log lies.

use uorbgen_runtime::log::{self, Rule, Side, Sign, Source, Stage};

use super::fields::sources;
use super::period::Period;
use crate::format::Format;

/// The side of a change that a log is on.
#[derive(Clone, Copy)]
pub struct Verdict {
    /// `None` if nothing even suggests one.
    pub side: Option<Side>,
    pub is_certain: bool,
}

pub struct Dating<'a> {
    log: &'a Format,
    period: Option<Period>,
    /// The changes that the format shows.
    clues: Vec<Clue>,
}

#[derive(Clone, Copy)]
struct Clue {
    last: log::Release,
    side: Side,
}

impl<'a> Dating<'a> {
    pub fn new(log: &'a Format, history: &[Stage], period: Option<Period>) -> Self {
        let clues = history.iter().flat_map(|stage| {
            let sides = stage.rules.iter().filter_map(|rule| shown_side(log, stage, rule));
            sides.map(|side| Clue { last: stage.last, side })
        });
        Self { log, period, clues: clues.collect() }
    }

    /// A fork may have taken a late change and not an early one. Its format then dates nothing else.
    fn has_contradiction(&self) -> bool {
        let with = |side| self.clues.iter().filter(move |own| own.side == side).map(|own| own.last);
        with(Side::Old).min().is_some_and(|old| with(Side::New).any(|new| new > old))
    }

    /// The format goes before the release: first the rule's own signs, and then the other changes that it shows.
    pub fn side(&self, stage: &Stage, rule: &Rule) -> Verdict {
        let last = stage.last;
        let stated = self.period.map(|period| by_period(period, last));
        let stated = stated.unwrap_or(Verdict { side: None, is_certain: false });
        if !rule.signs.is_empty() {
            let shown = shown_side(self.log, stage, rule);
            if !stated.is_certain || stated.side == shown {
                return Verdict { side: shown, is_certain: true };
            }
            // A fork may have renamed the very field that is the sign.
            let is_backed =
                self.clues.iter().any(|own| own.last == last && Some(own.side) == stated.side);
            return Verdict {
                side: if is_backed { stated.side } else { shown },
                is_certain: false,
            };
        }
        if self.has_contradiction() {
            return stated;
        }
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

fn by_period(period: Period, last: log::Release) -> Verdict {
    let side = if period.likeliest <= last.minor { Side::Old } else { Side::New };
    Verdict {
        side: Some(side),
        is_certain: period.latest <= last.minor || period.earliest > last.minor,
    }
}
