//! Which of the definitions that the generator has seen is the log's.

use uorbgen_runtime::log::{Form, NamedFirmware, Rule, Rules, Source, Span};

use super::Writer;
use super::period::Period;
use super::term::converts;
use crate::format::Format;

/// The name that bindings give to the firmware of their own definitions.
const OWN: &str = "own";

#[derive(Default)]
pub struct Choice {
    /// The named firmware that wrote the log.
    pub firmware: Option<&'static Form>,
    /// False if its definitions may be from another release than the log, with other constants.
    pub is_sure: bool,
    /// Whether the program says that our own firmware wrote the log.
    pub is_own: bool,
    /// The newest earlier version with the log's format, whichever firmware wrote the log.
    pub version: Option<&'static Form>,
    /// Whether the program named a firmware that does not have the log's format.
    pub ignores_firmware: bool,
    /// When the log is from.
    pub period: Option<Period>,
    /// The fields that would read otherwise if another firmware that fits had written the log.
    pub disputed: Vec<&'static str>,
}

/// A named firmware that has the log's format.
#[derive(Clone, Copy)]
struct Candidate {
    form: &'static Form,
    firmware: &'static NamedFirmware,
}

/// How well a firmware's release fits the number in a log.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Possible,
    Exact,
}

pub fn choose(log: &Format, is_own_format: bool, rules: &Rules, writer: Writer) -> Choice {
    let (fingerprint, stated) = (log.fingerprint(), writer.period);
    let alike = rules.forms.iter().filter(|form| form.fingerprint == fingerprint);
    let version = alike.clone().rfind(|form| form.firmwares.is_empty() && !is_own_format);
    let unnamed = Choice { version, period: stated, ..Choice::default() };
    let mut candidates = alike
        .flat_map(|form| form.firmwares.iter().map(move |firmware| Candidate { form, firmware }));
    if let Some(name) = writer.firmware {
        return match candidates.find(|own| own.firmware.name == name) {
            Some(Candidate { form, firmware }) => {
                let defined = firmware.releases.map(Period::of_definitions);
                let believed =
                    stated.filter(|&own| defined.is_none_or(|other| own.overlaps(other)));
                let period = defined.filter(|own| own.is_one_release()).or(believed).or(defined);
                Choice { firmware: Some(form), is_sure: true, period, ..unnamed }
            }
            None if name == OWN => {
                Choice { is_own: is_own_format, ignores_firmware: !is_own_format, ..unnamed }
            }
            None => {
                // For a message without history, bindings omit a firmware that needs no rules.
                let mut listed = rules.forms.iter().flat_map(|form| form.firmwares);
                let ignores_firmware =
                    !rules.history.is_empty() || listed.any(|firmware| firmware.name == name);
                Choice { ignores_firmware, ..unnamed }
            }
        };
    }
    let fitting =
        candidates.filter_map(|own| Some((closeness(own.firmware.releases, stated)?, own)));
    let fitting: Vec<_> = fitting.collect();
    let own = closeness(rules.releases, stated).filter(|_| is_own_format);
    let best = fitting.iter().rev().max_by_key(|(closeness, _)| *closeness);
    let best =
        best.filter(|(closeness, _)| Some(*closeness) > own).map(|(_, candidate)| *candidate);
    let firmware = best.map(|candidate| candidate.form);
    let rivals = fitting.iter().map(|(_, candidate)| Some(candidate.form)).chain(own.map(|_| None));
    let disputed = rivals.flat_map(|rival| disagreements(firmware, rival)).collect();
    let Some(Candidate { firmware: named, .. }) = best else {
        return Choice { disputed, ..unnamed };
    };
    let is_sure = !writer.has_release
        || named.releases.is_none_or(|own| Period::of_definitions(own).is_one_release());
    Choice { firmware, is_sure, disputed, ..unnamed }
}

/// `None` if the log cannot be from those releases.
fn closeness(releases: Option<Span>, stated: Option<Period>) -> Option<Closeness> {
    let Some((defined, stated)) = releases.map(Period::of_definitions).zip(stated) else {
        return Some(Closeness::Possible);
    };
    let is_exact = defined.is_one_release() && defined.likeliest == stated.likeliest;
    let closeness = if is_exact { Closeness::Exact } else { Closeness::Possible };
    defined.overlaps(stated).then_some(closeness)
}

/// The fields whose rules differ. `None` is our own form, which has no rules.
fn disagreements(a: Option<&'static Form>, b: Option<&'static Form>) -> Vec<&'static str> {
    let rules = |form: Option<&'static Form>| -> Vec<&'static Rule> {
        let all = form.into_iter().flat_map(|own| own.steps).copied().flatten();
        all.filter(|rule| rule.source != Source::SameName || converts(rule)).collect()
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

#[cfg(test)]
mod tests {
    use uorbgen_runtime::log::Release;

    use super::*;

    #[test]
    fn definitions_up_to_a_release_fit_no_later_log() {
        let up_to_13 = Some(Span(Release::new(1, 0), Release::new(1, 13)));
        let stable = |minor| Some(Period { earliest: minor, likeliest: minor, latest: minor });
        assert!(closeness(up_to_13, stable(11)) == Some(Closeness::Possible));
        assert!(closeness(up_to_13, stable(14)).is_none());
    }
}
