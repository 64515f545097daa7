//! Chooses which of a rule's alternatives fits the definitions at hand.

use super::declare::{Declarations, Declared};
use crate::Diagnostics;
use crate::common::CollectVec;
use crate::rules::{Condition, Expected, Misfit, Rule, Setting};

/// A rule, with the alternative that was chosen from it.
pub struct Chosen<'a, T> {
    pub rule: &'a Rule<Vec<T>>,
    pub alternative: &'a T,
}

/// Returns the first alternative whose conditions the definitions meet. If there is none, it
/// reports why the last alternative does not apply.
pub fn choose<'a, T>(
    rule: &'a Rule<Vec<T>>,
    diagnostics: &mut Diagnostics,
    mut misfits: impl FnMut(&'a T, &mut Diagnostics) -> Vec<Setting<Misfit>>,
) -> Option<Chosen<'a, T>> {
    let mut faults = Vec::new();
    for alternative in &rule.body {
        faults = misfits(alternative, diagnostics);
        if faults.is_empty() {
            return Some(Chosen { rule, alternative });
        }
    }
    faults.into_iter().for_each(|fault| rule.misfit(&fault.span, fault.value, diagnostics));
    None
}

/// Returns a misfit for each of `needs` that the definitions do not meet. `subject` is the message
/// that the rule is for.
pub fn unmet(
    all: &Declarations<'_>,
    subject: &Declared<'_>,
    needs: &[Setting<Condition>],
) -> Vec<Setting<Misfit>> {
    needs.iter().filter_map(|need| need.fault(|need| check(all, subject, need))).collect_vec()
}

fn check(all: &Declarations<'_>, subject: &Declared<'_>, need: &Condition) -> Result<(), Misfit> {
    let Condition { message, name, wanted } = need;
    let owner = message.as_ref().map_or(Some(subject), |message| all.named(message));
    let (is_met, what) = match wanted {
        Expected::Type(text) => (
            owner
                .and_then(|owner| owner.fields.named(name))
                .is_some_and(|field| field.type_text() == *text),
            format!("field `{text} {name}`"),
        ),
        Expected::Value(value) => (
            owner
                .and_then(|owner| owner.constants.named(name))
                .is_some_and(|found| found.value.same_as(*value)),
            format!("constant `{name} = {value}`"),
        ),
    };
    let problem = || format!("`{}` has no {what}", message.as_ref().unwrap_or(&subject.name));
    is_met
        .then_some(())
        .ok_or_else(|| Misfit::new(problem(), "correct this, and check the rest of the rule"))
}
