//! Input files, and places in them.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use crate::common::collect::CollectVec;

/// A file as clean text: UTF-8, with `\n` line ends and no invisible characters.
#[derive(Debug)]
pub struct SourceFile {
    /// The path as it was given or found. For a file from a git revision it ends in `@REVISION`.
    pub path: PathBuf,
    /// The path below the input folder, with `/`. Output may show this one, since it is the same
    /// on every machine.
    pub relative: String,
    pub text: String,
    /// The ROS package of a `.msg` or `.srv` file, if a `package.xml` names one.
    pub package: Option<Package>,
    pub committed: Option<Committed>,
    line_starts: OnceLock<Vec<usize>>,
}

/// The location in git of a file that was read from a revision.
#[derive(Debug)]
pub struct Committed {
    /// The revision as the user wrote it.
    pub revision: String,
    /// The path from the top of the repository, with `/` as the separator.
    pub path: String,
}

impl SourceFile {
    pub fn new(path: PathBuf, relative: String, text: String) -> Arc<Self> {
        Self::found(None, None, path, relative, text)
    }

    pub fn found(
        package: Option<Package>,
        committed: Option<Committed>,
        path: PathBuf,
        relative: String,
        text: String,
    ) -> Arc<Self> {
        Arc::new(Self { path, relative, text, package, committed, line_starts: OnceLock::new() })
    }

    pub fn file_name(&self) -> &str {
        self.relative.rsplit('/').next().unwrap_or_default()
    }

    pub fn stem(&self) -> &str {
        definition_stem(self.file_name()).unwrap_or_default()
    }

    /// Returns the span of `slice`, which must be borrowed from this file's text.
    pub fn span_of(self: &Arc<Self>, slice: &str) -> Span {
        let start = slice.as_ptr().addr() - self.text.as_ptr().addr();
        self.span(start..start + slice.len())
    }

    pub fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        Span { file: Arc::clone(self), range }
    }

    /// Returns the span of a range that a TOML or YAML parser reported. The range is clamped to the
    /// text and to character boundaries, since we cannot rely on either.
    pub fn span_within(self: &Arc<Self>, range: Range<usize>) -> Span {
        let text = &self.text;
        let floor = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let start = floor(range.start).unwrap_or(0);
        self.span(start..floor(range.end).unwrap_or(0).max(start))
    }

    /// Returns an empty span at the start, for a diagnostic about the whole file.
    pub fn start(self: &Arc<Self>) -> Span {
        self.span(0..0)
    }
}

/// A ROS package.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Package {
    pub name: String,
    /// Whether it is a PX4-Autopilot checkout, which a fork may have renamed.
    pub is_checkout: bool,
}

impl Package {
    /// The package in which PX4 keeps earlier versions.
    pub const PX4_ARCHIVE: &str = "px4_msgs_old";

    pub fn is_px4(&self) -> bool {
        self.is_checkout || Self::is_px4_name(&self.name)
    }

    /// Whether this is the name of one of PX4's packages. A checkout calls itself `px4`, though its
    /// types go by `px4_msgs` on the wire.
    pub fn is_px4_name(name: &str) -> bool {
        ["px4", "px4_msgs", Self::PX4_ARCHIVE].contains(&name)
    }
}

/// Returns a file name without its extension, if that is `.msg` in upper or lower case.
pub fn definition_stem(file_name: &str) -> Option<&str> {
    stem_before(file_name, "msg")
}

/// Returns a file name without its extension, if that is `.srv` in upper or lower case.
pub fn service_stem(file_name: &str) -> Option<&str> {
    stem_before(file_name, "srv")
}

fn stem_before<'a>(file_name: &'a str, extension: &str) -> Option<&'a str> {
    let (stem, found) = file_name.rsplit_once('.')?;
    found.eq_ignore_ascii_case(extension).then_some(stem)
}

/// A place in a file.
#[derive(Clone)]
pub struct Span {
    pub file: Arc<SourceFile>,
    pub range: Range<usize>,
}

/// A line, without its line end.
pub struct Line {
    /// The line number, counted from 1.
    pub number: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The line on which the span starts.
    pub fn line(&self) -> Line {
        let text = &self.file.text;
        let starts = self.file.line_starts.get_or_init(|| {
            std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect_vec()
        });
        let number = starts.partition_point(|&start| start <= self.range.start);
        let end = starts.get(number).map_or(text.len(), |next| next - 1);
        Line { number, start: starts[number - 1], end }
    }
}

impl std::fmt::Debug for Span {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}", self.file.path.display(), self.line().number)
    }
}
