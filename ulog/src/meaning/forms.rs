//! Which of the definitions that the generator has seen is the log's.

use uorbgen_runtime::log::{self, Form, Rule, Rules};

use super::Writer;
use super::dating::{Span, is_px4s};
use crate::format::Format;

/// The name that bindings give to the firmware of their own definitions.
const OWN: &str = "own";

#[derive(Default)]
pub struct Choice {
    /// The named firmware that wrote the log.
    pub firmware: Option<&'static Form>,
    /// Whether the program says that our own did.
    pub is_own: bool,
    /// Otherwise the newest earlier version with the log's format.
    pub version: Option<&'static Form>,
    /// The fields that would read otherwise if another firmware that fits had written the log.
    pub disputed: Vec<&'static str>,
}

pub fn choose(log: &Format, is_own_format: bool, rules: &Rules, writer: Writer) -> Choice {
    let fingerprint = log.fingerprint();
    let alike = rules.forms.iter().filter(|form| form.fingerprint == fingerprint);
    let version = alike.clone().rfind(|form| form.firmwares.is_empty() && !is_own_format);
    let unnamed = Choice { version, ..Choice::default() };
    if let Some(name) = writer.firmware {
        let firmware = alike.clone().find(|form| form.firmwares.iter().any(|own| own.name == name));
        return match firmware {
            Some(_) => Choice { firmware, ..Choice::default() },
            None => Choice { is_own: name == OWN && is_own_format, ..unnamed },
        };
    }
    let closeness = |release| closeness(release, writer);
    let closest =
        |form: &Form| form.firmwares.iter().filter_map(|own| closeness(own.release)).max();
    let fitting: Vec<_> = alike.filter_map(|form| Some((closest(form)?, form))).collect();
    let own = closeness(rules.release).filter(|_| is_own_format);
    let best = fitting.iter().rev().max_by_key(|(closeness, _)| *closeness);
    let firmware = best.filter(|(closeness, _)| Some(*closeness) > own).map(|(_, form)| *form);
    let mut rivals: Vec<_> = fitting.iter().map(|(_, form)| Some(*form)).collect();
    rivals.extend(own.map(|_| None));
    let disputed = rivals.into_iter().flat_map(|rival| disagreements(firmware, rival)).collect();
    match firmware {
        Some(_) => Choice { firmware, disputed, ..Choice::default() },
        None => Choice { disputed, ..unnamed },
    }
}

/// How well a firmware's release fits the number in a log.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Possible,
    Exact,
}

/// `None` if the log cannot be from that release.
fn closeness(release: Option<log::Release>, writer: Writer) -> Option<Closeness> {
    let (Some(release), Some(stated)) = (release, writer.release.filter(is_px4s)) else {
        return Some(Closeness::Possible);
    };
    let is_exact = stated.minor == release.minor + u8::from(release.is_main);
    let closeness = if is_exact { Closeness::Exact } else { Closeness::Possible };
    Span::of(stated).holds(release).then_some(closeness)
}

/// The fields whose rules differ. `None` is our own form, which has no rules.
fn disagreements(a: Option<&'static Form>, b: Option<&'static Form>) -> Vec<&'static str> {
    let rules = |form: Option<&'static Form>| -> Vec<&'static Rule> {
        form.into_iter().flat_map(|own| own.steps).copied().flatten().collect()
    };
    let (a, b) = (rules(a), rules(b));
    // Rules hold NaN, which only prints as equal to itself.
    let is_among = |rule: &Rule, others: &[&Rule]| {
        others
            .iter()
            .any(|own| own.field == rule.field && format!("{own:?}") == format!("{rule:?}"))
    };
    let differing = a.iter().chain(&b).filter(|rule| !(is_among(rule, &a) && is_among(rule, &b)));
    differing.map(|rule| rule.field).collect()
}
