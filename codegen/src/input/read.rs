//! Reads one file, from the disk or from a revision, into clean text.

use std::io;
use std::sync::Arc;

use super::{InputPath, decode};
use crate::common::source::{Package, SourceFile};
use crate::diagnostic::UnreadFile;
use crate::{Code, Diagnostics};

const MAX_BYTES: u64 = 1 << 20;

/// Reads a file. `None` means that it was refused, and `diagnostics` says why.
pub fn read(
    path: &InputPath,
    relative: String,
    diagnostics: &mut Diagnostics,
) -> io::Result<Option<Arc<SourceFile>>> {
    read_in_package(None, path, relative, diagnostics)
}

/// Reads a file as [`read`] does, and records the package that it belongs to.
pub fn read_in_package(
    package: Option<Package>,
    path: &InputPath,
    relative: String,
    diagnostics: &mut Diagnostics,
) -> io::Result<Option<Arc<SourceFile>>> {
    let bytes = path.read(MAX_BYTES + 1)?;
    if bytes.len() as u64 > MAX_BYTES {
        diagnostics
            .report(Code::FileSize, None, format!("{path} is larger than 1 MiB"))
            .unread(UnreadFile { path: path.shown(), package })
            .help_with("1 MiB is the limit for one file; check that this is the right one");
        return Ok(None);
    }
    Ok(from_bytes(package, path, relative, bytes, diagnostics))
}

/// Decodes the bytes of a file. If they are not text, it reports that and returns `None`.
pub fn from_bytes(
    package: Option<Package>,
    path: &InputPath,
    relative: String,
    bytes: Vec<u8>,
    diagnostics: &mut Diagnostics,
) -> Option<Arc<SourceFile>> {
    let Some(decoded) = decode::to_text(bytes) else {
        diagnostics
            .report(Code::NotText, None, format!("{path} is not text"))
            .unread(UnreadFile { path: path.shown(), package })
            .help_with("it holds NUL bytes; save it as UTF-8");
        return None;
    };
    let file = SourceFile::found(package, path.committed(), path.shown(), relative, decoded.text);
    if decoded.is_guessed {
        let first = file.text.matches(|c: char| !c.is_ascii()).next();
        let span = first.map_or_else(|| file.start(), |character| file.span_of(character));
        diagnostics
            .report(
                Code::LegacyEncoding,
                span,
                "this file is not UTF-8, and is read as Windows-1252",
            )
            .help_with("if it is in another code page, its comments are garbled; save it as UTF-8");
    }
    Some(file)
}
