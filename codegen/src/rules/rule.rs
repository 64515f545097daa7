//! What every kind of rule has in common: its target, its strength, and how it reports a misfit.

use std::cell::Cell;

use crate::common::source::Span;
use crate::parse::toml_reader::Setting;
use crate::{Code, Diagnostics};

/// Where a rule comes from. A greater origin overrules a lesser one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Preset,
    /// The position of the file among the user's.
    User(usize),
}

/// One rule about the field, enum or command called `target`.
pub struct Rule<T> {
    /// The name of the message that the rule is about.
    pub(super) message: String,
    pub target: String,
    pub body: T,
    pub origin: Origin,
    pub span: Span,
    pub(super) has_matched: Cell<bool>,
}

impl<T> Rule<T> {
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Makes a rule with the same message and target and another body. It counts as matched.
    pub fn derive<U>(&self, origin: Origin, span: &Span, body: U) -> Rule<U> {
        let (message, target) = (self.message.clone(), self.target.clone());
        Rule { message, target, body, origin, span: span.clone(), has_matched: true.into() }
    }

    pub fn mark_matched(&self) {
        self.has_matched.set(true);
    }

    /// Reports that the rule cannot apply. A rule of the preset is dropped silently, because the
    /// preset serves every release of PX4 and not all of its rules fit each one.
    pub fn misfit(&self, at: &Span, misfit: Misfit, diagnostics: &mut Diagnostics) {
        if self.origin != Origin::Preset {
            diagnostics.about(&self.message, |diagnostics| {
                diagnostics
                    .report(Code::RuleMisfit, at.clone(), misfit.message)
                    .help_with(misfit.help);
            });
        }
    }

    /// Returns the value in `fitted`, or reports its error as a [`misfit`](Self::misfit) at `at`.
    pub fn accept<R>(
        &self,
        at: &Span,
        fitted: Result<R, Misfit>,
        diagnostics: &mut Diagnostics,
    ) -> Option<R> {
        fitted.map_err(|misfit| self.misfit(at, misfit, diagnostics)).ok()
    }
}

impl<T> Rule<Vec<T>> {
    pub(super) fn alternatives(&self) -> impl Iterator<Item = (Origin, &T)> {
        self.body.iter().map(|alternative| (self.origin, alternative))
    }
}

/// Why a rule or an annotation cannot apply.
pub struct Misfit {
    pub message: String,
    pub help: String,
}

impl Misfit {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into() }
    }
}

/// Returns one setting from the strongest rule that has it. `rules` are sorted strongest first.
pub fn strongest<'a, T, V>(
    rules: &[&'a Rule<T>],
    setting: impl Fn(&'a T) -> &'a Option<V>,
) -> Option<&'a V> {
    rules.iter().find_map(|rule| setting(&rule.body).as_ref())
}

/// Returns what `fit` makes of the strongest setting that it accepts. Each stronger setting that it
/// refuses is reported as a misfit.
pub fn strongest_fitting<'a, T, V: 'a, R>(
    rules: &[&'a Rule<T>],
    setting: impl Fn(&'a T) -> &'a Option<Setting<V>>,
    diagnostics: &mut Diagnostics,
    mut fit: impl FnMut(&'a V, &mut Diagnostics) -> Result<R, Misfit>,
) -> Option<R> {
    rules.iter().find_map(|rule| {
        let setting = setting(&rule.body).as_ref()?;
        let fitted = fit(&setting.value, diagnostics);
        rule.accept(&setting.span, fitted, diagnostics)
    })
}
