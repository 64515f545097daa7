//! A single problem in the input, with its place and its help.

use std::path::{Path, PathBuf};

use super::{Code, Severity};
use crate::common::source::{Package, Span};

/// One problem in the input.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(super) code: Code,
    pub(crate) severity: Severity,
    pub(super) message: String,
    pub(super) help: String,
    pub(crate) span: Option<Span>,
    pub(super) related: Option<Related>,
    /// The name of the message that it is about, if that is not the one whose file `span` is in.
    pub(super) subject: Option<String>,
    pub(super) unread: Option<UnreadFile>,
    /// Whether it is a summary, such as "the same goes for 12 more", of others that are left out.
    pub(super) is_summary: bool,
}

/// A file or folder that could not be read, so that a diagnostic about it can have no span.
#[derive(Clone, Debug)]
pub(crate) struct UnreadFile {
    pub path: PathBuf,
    pub package: Option<Package>,
}

/// A second place that the reader should see.
#[derive(Clone, Debug)]
pub(super) struct Related {
    pub span: Span,
    pub label: &'static str,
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
