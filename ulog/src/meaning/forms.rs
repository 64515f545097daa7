//! Finds which known definition of a message matches a log's format. Such a definition is called a
//! form, and is either a named firmware's or an earlier version's.

use uorbgen_runtime::log::{Form, NamedFirmware, Rule, Rules, Source, Span};

use super::FirmwareEstimate;
use super::expression::converts;
use super::release_range::ReleaseRange;
use crate::format::Format;

/// The name that bindings give to the firmware of their own definitions.
const OWN: &str = "own";

#[derive(Default)]
pub struct FormChoice {
    /// The named firmware that wrote the log.
    pub firmware: Option<&'static Form>,
    /// Whether that firmware's definitions are surely from the log's release, and so have its
    /// constants.
    pub is_sure: bool,
    /// Whether the program says that our own firmware wrote the log.
    pub is_own: bool,
    /// The newest earlier version with the log's format, whichever firmware wrote the log.
    pub version: Option<&'static Form>,
    /// Whether the program named a firmware that does not have the log's format.
    pub ignores_firmware: bool,
    /// The releases that the log may be from.
    pub releases: Option<ReleaseRange>,
    /// The fields whose values would differ if another firmware that also fits had written the log.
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
enum ReleaseMatch {
    Possible,
    Exact,
}

pub fn choose(
    log: &Format,
    is_own_format: bool,
    rules: &Rules,
    estimate: FirmwareEstimate,
) -> FormChoice {
    let (fingerprint, stated) = (log.fingerprint(), estimate.releases);
    let alike = rules.forms.iter().filter(|form| form.fingerprint == fingerprint);
    let version = alike.clone().rfind(|form| form.firmwares.is_empty() && !is_own_format);
    let unnamed = FormChoice { version, releases: stated, ..FormChoice::default() };
    let mut candidates = alike
        .flat_map(|form| form.firmwares.iter().map(move |firmware| Candidate { form, firmware }));
    if let Some(name) = estimate.name {
        return match candidates.find(|candidate| candidate.firmware.name == name) {
            Some(Candidate { form, firmware }) => {
                let defined = firmware.releases.map(ReleaseRange::of_definitions);
                let believed =
                    stated.filter(|&stated| defined.is_none_or(|other| stated.overlaps(other)));
                let releases =
                    defined.filter(|defined| defined.is_one_release()).or(believed).or(defined);
                FormChoice { firmware: Some(form), is_sure: true, releases, ..unnamed }
            }
            None if name == OWN => {
                FormChoice { is_own: is_own_format, ignores_firmware: !is_own_format, ..unnamed }
            }
            None => {
                // For a message without history, bindings omit a firmware that needs no rules.
                let mut listed = rules.forms.iter().flat_map(|form| form.firmwares);
                let ignores_firmware =
                    !rules.history.is_empty() || listed.any(|firmware| firmware.name == name);
                FormChoice { ignores_firmware, ..unnamed }
            }
        };
    }
    let fitting = candidates.filter_map(|candidate| {
        Some((release_match(candidate.firmware.releases, stated)?, candidate))
    });
    let fitting: Vec<_> = fitting.collect();
    let our_match = release_match(rules.releases, stated).filter(|_| is_own_format);
    let best = fitting.iter().rev().max_by_key(|(rank, _)| *rank);
    let best = best.filter(|(rank, _)| Some(*rank) > our_match).map(|(_, candidate)| *candidate);
    let firmware = best.map(|candidate| candidate.form);
    let rivals =
        fitting.iter().map(|(_, candidate)| Some(candidate.form)).chain(our_match.map(|_| None));
    let disputed = rivals.flat_map(|rival| disagreements(firmware, rival)).collect();
    let Some(Candidate { firmware: named, .. }) = best else {
        return FormChoice { disputed, ..unnamed };
    };
    let is_sure = !estimate.has_release
        || named.releases.is_none_or(|span| ReleaseRange::of_definitions(span).is_one_release());
    FormChoice { firmware, is_sure, disputed, ..unnamed }
}

/// Returns how well a firmware's releases fit the log's, or `None` if the log cannot be from them.
fn release_match(releases: Option<Span>, stated: Option<ReleaseRange>) -> Option<ReleaseMatch> {
    let Some((defined, stated)) = releases.map(ReleaseRange::of_definitions).zip(stated) else {
        return Some(ReleaseMatch::Possible);
    };
    let is_exact = defined.is_one_release() && defined.likeliest == stated.likeliest;
    let rank = if is_exact { ReleaseMatch::Exact } else { ReleaseMatch::Possible };
    defined.overlaps(stated).then_some(rank)
}

/// Returns the fields whose rules differ between two forms. `None` stands for our own form, which
/// has no rules.
fn disagreements(a: Option<&'static Form>, b: Option<&'static Form>) -> Vec<&'static str> {
    let rules = |form: Option<&'static Form>| -> Vec<&'static Rule> {
        let all = form.into_iter().flat_map(|form| form.steps).copied().flatten();
        all.filter(|rule| rule.source != Source::SameName || converts(rule)).collect()
    };
    let (a, b) = (rules(a), rules(b));
    // Rules can hold NaN, which is not equal to itself, so they are compared as text.
    let is_among = |rule: &Rule, others: &[&Rule]| {
        others
            .iter()
            .any(|other| other.field == rule.field && format!("{other:?}") == format!("{rule:?}"))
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
        let stable =
            |minor| Some(ReleaseRange { earliest: minor, likeliest: minor, latest: minor });
        assert!(release_match(up_to_13, stable(11)) == Some(ReleaseMatch::Possible));
        assert!(release_match(up_to_13, stable(14)).is_none());
    }
}
