//! Collects the problems in the input as data, and renders them as text.
//!
//! A *diagnostic* is one problem. Its *code* names the kind of problem, its *span* is the place in
//! a file, and its *subject* is the message that it is about. The subject lets a run that selects
//! only some messages ignore the problems of the others.

mod code;
mod error;
mod limits;
mod render;
#[cfg(feature = "cli")]
mod since;

use std::fmt;
use std::path::{Path, PathBuf};

pub use code::{Code, Severity};
pub use error::Error;
pub(crate) use render::Colour;

use crate::common::order;
use crate::common::source::{Package, Span};

/// One problem in the input.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    code: Code,
    pub(crate) severity: Severity,
    message: String,
    help: String,
    pub(crate) span: Option<Span>,
    related: Option<Related>,
    /// The name of the message that it is about, if that is not the one whose file `span` is in.
    subject: Option<String>,
    unread: Option<UnreadFile>,
    /// Whether it is a summary, such as "the same goes for 12 more", of others that are left out.
    is_summary: bool,
}

/// A file or folder that could not be read, so that a diagnostic about it can have no span.
#[derive(Clone, Debug)]
pub(crate) struct UnreadFile {
    pub path: PathBuf,
    pub package: Option<Package>,
}

/// A second place that the reader should see.
#[derive(Clone, Debug)]
struct Related {
    span: Span,
    label: &'static str,
}

/// Where a diagnostic points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location<'a> {
    /// The file, by the path under which it was given or found.
    ///
    /// For a file from a git revision it ends in `@REVISION`, as in `px4/msg/Wind.msg@v1.16.0`.
    pub path: &'a Path,
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// The git revision that the file was read from, as it was given.
    pub revision: Option<&'a str>,
    /// For a file from a git revision, its path from the top of the repository, with `/`.
    pub path_in_repository: Option<&'a str>,
}

impl Diagnostic {
    /// The kind of problem.
    pub fn code(&self) -> Code {
        self.code
    }

    /// How much it matters, after the `[lints]` tables of the rules have been applied.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn help(&self) -> &str {
        &self.help
    }

    /// Where it is, unless it concerns an option or a whole path.
    pub fn location(&self) -> Option<Location<'_>> {
        let span = self.span.as_ref()?;
        let line = span.line();
        let column = span.file.text[line.start..span.range.start].chars().count() + 1;
        let committed = span.file.committed.as_ref();
        Some(Location {
            path: &span.file.path,
            line: line.number,
            column,
            revision: committed.map(|committed| committed.revision.as_str()),
            path_in_repository: committed.map(|committed| committed.path.as_str()),
        })
    }

    /// Returns the name of the message that the diagnostic is about, if there is one.
    pub(crate) fn subject(&self) -> Option<String> {
        self.subject.clone().or_else(|| {
            let stem = self.span.as_ref()?.file.stem();
            (!stem.is_empty()).then(|| crate::common::names::message_name(stem))
        })
    }

    /// Returns the package of the file at fault. A diagnostic with an explicit subject has none,
    /// unless it is about an unread file, because its cause may lie outside the file of its span.
    pub(crate) fn package(&self) -> Option<&Package> {
        match (&self.unread, &self.subject) {
            (Some(unread), _) => unread.package.as_ref(),
            (None, Some(_)) => None,
            (None, None) => self.span.as_ref()?.file.package.as_ref(),
        }
    }

    pub(crate) fn help_with(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = help.into();
        self
    }

    pub(crate) fn unread(&mut self, unread: UnreadFile) -> &mut Self {
        self.unread = Some(unread);
        self
    }

    pub(crate) fn related(&mut self, span: Span, label: &'static str) -> &mut Self {
        self.related = Some(Related { span, label });
        self
    }
}

/// Shows the source line and the help, without colour.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Colour::Off))
    }
}

/// The problems of one run, sorted by file and line.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    pub(crate) found: Vec<Diagnostic>,
    /// Whether some definitions have errors and others have none, so that `only` or `exclude` would
    /// get the user past the errors.
    pub(crate) is_isolable: bool,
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
