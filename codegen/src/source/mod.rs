//! Input files, and places in them.

mod decode;
mod exclude;
mod inputs;
mod landmarks;
mod search;

use std::fs::{self, File};
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub use decode::clean_text;
pub use exclude::Exclusions;
#[cfg(feature = "cli")]
pub use exclude::Glob;
pub use inputs::Inputs;
pub use search::Search;

use crate::{Code, Diagnostics};

const MOST_BYTES: u64 = 1 << 20;

/// A file as clean text: UTF-8, with `\n` line ends and no invisible characters.
#[derive(Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// The path below the input folder, with `/`. Output may show this one, since it is the same
    /// on every machine.
    pub relative: String,
    pub text: String,
    line_starts: OnceLock<Vec<usize>>,
}

impl SourceFile {
    pub fn new(path: PathBuf, relative: String, text: String) -> Arc<Self> {
        Arc::new(Self { path, relative, text, line_starts: OnceLock::new() })
    }

    /// Reads a file. `None` means that it was refused, and `diagnostics` says why.
    pub fn read(
        path: &Path,
        relative: String,
        diagnostics: &mut Diagnostics,
    ) -> io::Result<Option<Arc<Self>>> {
        let mut bytes = Vec::with_capacity(8192);
        File::open(path)
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|cause| explain_dead_link(path, cause))?;
        if bytes.len() as u64 > MOST_BYTES {
            diagnostics
                .report(Code::FileSize, None, format!("{} is larger than 1 MiB", path.display()))
                .help_with("1 MiB is the limit for one file; check that this is the right one");
            return Ok(None);
        }
        Ok(Self::from_bytes(path, relative, bytes, diagnostics))
    }

    /// `None` if the bytes are not text.
    pub fn from_bytes(
        path: &Path,
        relative: String,
        bytes: Vec<u8>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Arc<Self>> {
        let Some(decoded) = decode::to_text(bytes) else {
            diagnostics
                .report(Code::NotText, None, format!("{} is not text", path.display()))
                .help_with("it holds NUL bytes; save it as UTF-8");
            return None;
        };
        let file = Self::new(path.to_owned(), relative, decoded.text);
        if decoded.is_guessed {
            let first = file.text.matches(|c: char| !c.is_ascii()).next();
            let span = first.map_or_else(|| file.start(), |character| file.span_of(character));
            diagnostics
                .report(
                    Code::LegacyEncoding,
                    span,
                    "this file is not UTF-8, and is read as Windows-1252",
                )
                .help_with(
                    "if it is in another code page, its comments are garbled; save it as UTF-8",
                );
        }
        Some(file)
    }

    pub fn file_name(&self) -> &str {
        self.relative.rsplit('/').next().unwrap_or_default()
    }

    pub fn stem(&self) -> &str {
        definition_stem(self.file_name()).unwrap_or_default()
    }

    /// The place of `slice`, which is part of this file's text.
    pub fn span_of(self: &Arc<Self>, slice: &str) -> Span {
        let start = slice.as_ptr().addr() - self.text.as_ptr().addr();
        self.span(start..start + slice.len())
    }

    pub fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        Span { file: Arc::clone(self), range }
    }

    /// The place for what concerns the whole file.
    pub fn start(self: &Arc<Self>) -> Span {
        self.span(0..0)
    }
}

/// The name of a definition's file without `.msg`, which may be in any case.
fn definition_stem(file_name: &str) -> Option<&str> {
    let (stem, extension) = file_name.rsplit_once('.')?;
    extension.eq_ignore_ascii_case("msg").then_some(stem)
}

/// "No such file" would puzzle someone who can see the link.
fn explain_dead_link(path: &Path, cause: io::Error) -> io::Error {
    match fs::read_link(path) {
        Ok(target) if !path.exists() => io::Error::new(
            cause.kind(),
            format!("this is a link to {}, which leads nowhere", target.display()),
        ),
        _ => cause,
    }
}

/// A place in a file.
#[derive(Clone)]
pub struct Span {
    pub file: Arc<SourceFile>,
    pub range: Range<usize>,
}

/// A line, without its line end.
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The line on which the span starts.
    pub fn line(&self) -> Line {
        let text = &self.file.text;
        let starts = self.file.line_starts.get_or_init(|| {
            std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect()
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
