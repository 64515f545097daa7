//! The list in which a run collects its diagnostics.

use std::fmt;
use std::path::Path;

use super::{Code, Diagnostic, Severity, limits};
use crate::common::order;
use crate::common::source::Span;

/// The problems of one run, sorted by file and line.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    pub(crate) found: Vec<Diagnostic>,
    /// Whether some definitions have errors and others have none, so that `only` or `exclude` would
    /// get the user past the errors.
    pub(crate) can_exclude_errors: bool,
}

impl Diagnostics {
    /// Each diagnostic.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.found.iter()
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    /// How many have this severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.iter().filter(|diagnostic| diagnostic.severity == severity).count()
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    /// Adds a diagnostic, to which the caller goes on to add its help.
    pub(crate) fn report(
        &mut self,
        code: Code,
        span: impl Into<Option<Span>>,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        let index = self.found.len();
        self.found.push(Diagnostic {
            code,
            severity: code.default_severity(),
            message: message.into(),
            help: String::new(),
            span: span.into(),
            related: None,
            subject: None,
            unread: None,
            is_summary: false,
        });
        &mut self.found[index]
    }

    /// Runs `work`, and makes `message` the [subject](Diagnostic::subject) of all that it reports.
    pub(crate) fn about<R>(&mut self, message: &str, work: impl FnOnce(&mut Self) -> R) -> R {
        let start = self.found.len();
        let result = work(self);
        self.found[start..].iter_mut().for_each(|found| found.subject = Some(message.to_owned()));
        result
    }

    /// Adds `others`, demoted to lints. This is for faults in annotations that a rule overrules.
    pub(crate) fn absorb_as_lints(&mut self, others: Self) {
        let demote = |diagnostic| Diagnostic { severity: Severity::Lint, ..diagnostic };
        self.found.extend(others.found.into_iter().map(demote));
    }

    pub(crate) fn absorb(&mut self, others: Self) {
        self.found.extend(others.found);
    }

    pub(crate) fn without_lints(mut self) -> Self {
        self.found.retain(|diagnostic| diagnostic.severity != Severity::Lint);
        self
    }

    /// Sorts by place, removes duplicates, and shortens long runs of like diagnostics. Duplicates
    /// arise when two versions of a message lead to the same fault.
    ///
    /// Call it after the diagnostics of unselected messages are removed, because a summary of
    /// several diagnostics cannot be filtered afterwards.
    pub(crate) fn sort(&mut self) {
        fn key(diagnostic: &Diagnostic) -> (Option<(&Path, usize)>, Code, bool, &str) {
            let place = diagnostic.span.as_ref().map(|span| (&*span.file.path, span.range.start));
            (place, diagnostic.code, diagnostic.is_summary, &diagnostic.message)
        }
        order::sort_by(&mut self.found, |a, b| key(a).cmp(&key(b)));
        self.found.dedup_by(|a, b| key(a) == key(b));
        limits::limit_each_line(&mut self.found);
        self.found = limits::summarise_unread_files(&self.found);
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|diagnostic| writeln!(f, "{diagnostic}\n"))
    }
}
