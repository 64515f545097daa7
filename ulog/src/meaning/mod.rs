//! Works out what a log's fields mean in a message's terms, by the rules in its descriptor.
//!
//! - The *history* lists what changed between releases of PX4. A *stage* holds the changes after
//!   one release, and a log is on the old or the new *side* of each change.
//! - A *sign* is a field whose presence, absence or type shows the side.
//! - A *form* is a layout whose definition the generator has seen: that of an earlier version of
//!   the message, or that of a *named firmware*.
//! - *Our own* definitions are those that the bindings were generated from.

mod expression;
mod fields;
mod firmware;
mod forms;
mod formula;
mod release_range;
mod sides;

use uorbgen_runtime::log::{Precedence, Rule, Rules, Source};

pub use expression::{Evaluated, Expression};
pub use fields::{Fields, Logged, Value};
pub use firmware::FirmwareEstimate;

use crate::ChangeKind;
use crate::format::Format;
use fields::Origin;
use release_range::ReleaseRange;
use sides::{SideEstimate, SideEstimator};

/// The fields of a log under the names of a message.
pub struct Meaning<'a> {
    pub fields: Fields<'a>,
    /// Whether an earlier version has exactly this format, so that the rules show which fields its
    /// steps leave without a value.
    pub is_defined: bool,
    /// Whether the program named a firmware that does not have the log's format.
    pub ignores_firmware: bool,
}

impl<'a> Meaning<'a> {
    /// Returns the log's fields as they are, without any rules.
    pub fn plain(log: &'a Format) -> Self {
        Self { fields: Fields::of(log), is_defined: false, ignores_firmware: false }
    }

    /// Applies the rules. A named firmware's constants and units take precedence over the history,
    /// which takes precedence over an earlier version's steps.
    pub fn of(
        log: &'a Format,
        message: &Format,
        rules: &Rules,
        estimate: FirmwareEstimate,
    ) -> Self {
        let is_own_format = log.fingerprint() == message.fingerprint();
        let choice = forms::choose(log, is_own_format, rules, estimate);
        let mut fields = match choice.is_own {
            true => Fields::of(log),
            false => by_history(log, is_own_format, rules, choice.releases),
        };
        if let Some(form) = choice.firmware {
            let least = if choice.is_sure { Precedence::ByDefinition } else { Precedence::ByUser };
            fields =
                fields.with_firmware(Fields::of(log).after_steps(form.steps), rules.history, least);
        }
        if let Some(form) = choice.version {
            let version = Fields::of(log).after_steps(form.steps);
            fields = match choice.firmware {
                Some(_) => fields.completed_by(version),
                None => fields.before(version),
            };
        }
        for field in choice.disputed {
            fields.note(field, ChangeKind::Uncertain);
        }
        Self {
            fields,
            is_defined: choice.version.is_some(),
            ignores_firmware: choice.ignores_firmware,
        }
    }
}

fn by_history<'a>(
    log: &'a Format,
    is_own_format: bool,
    rules: &Rules,
    releases: Option<ReleaseRange>,
) -> Fields<'a> {
    let estimator = SideEstimator::new(log, rules.history, releases);
    let mut fields = Fields::of(log);
    for stage in rules.history {
        let (mut applying, mut uncertain) = (Vec::new(), Vec::new());
        for rule in Vec::from_iter(stage.rules.iter().filter(|rule| fields.can_apply(rule))) {
            let SideEstimate { side, is_certain } = estimator.side(stage, rule);
            let is_due = side == Some(stage.from);
            let is_lacking = !fields.has(rule.field);
            if !changes_numbers(rule) && rule.fill.is_none() {
                // This rule only lets two types convert, which is right in any log where they
                // differ.
                fields.keep_numbers(rule.field);
            } else if !rule.signs.is_empty() && !rule.is_uncertain {
                applying.extend(is_due.then_some(rule));
                uncertain.extend((!is_certain).then_some(rule.field));
            } else if is_lacking {
                // A log that has the rule's sources and lacks its field needs the rule, whatever
                // its release says.
                let is_ruled_out = is_certain && !is_due && !reads_fields(rule);
                applying.extend((!is_ruled_out).then_some(rule));
            } else if !is_for_new_field(rule) {
                // If the release of our own definitions is a guess, a log with exactly our format
                // probably needs no rule.
                applying.extend((is_due && !(rule.is_uncertain && is_own_format)).then_some(rule));
                let is_open = !is_certain || (is_due && rule.is_uncertain);
                uncertain.extend(is_open.then_some(rule.field));
            }
        }
        fields = fields.after(&applying, Origin::History);
        for field in uncertain {
            fields.note(field, ChangeKind::Uncertain);
        }
    }
    fields
}

fn reads_fields(rule: &Rule) -> bool {
    !fields::sources(rule).is_empty()
}

/// Returns whether the rule supplies a field that the other side lacks. A log that has the field
/// does not need the rule.
fn is_for_new_field(rule: &Rule) -> bool {
    let is_made = matches!(
        rule.source,
        Source::Copy(_) | Source::Element(..) | Source::Value(_) | Source::Formula(..)
    );
    is_made && !fields::sources(rule).contains(&rule.field)
}

fn changes_numbers(rule: &Rule) -> bool {
    rule.source != Source::SameName || expression::converts(rule)
}
