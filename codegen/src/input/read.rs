//! One file, from the disk into clean text.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::decode;
use crate::diagnostic::Unread;
use crate::source::{Package, SourceFile};
use crate::{Code, Diagnostics};

const MOST_BYTES: u64 = 1 << 20;

/// Reads a file. `None` means that it was refused, and `diagnostics` says why.
pub fn read(
    path: &Path,
    relative: String,
    diagnostics: &mut Diagnostics,
) -> io::Result<Option<Arc<SourceFile>>> {
    read_in_package(None, path, relative, diagnostics)
}

/// Like [`read`], for a definition or a service.
pub fn read_in_package(
    package: Option<Package>,
    path: &Path,
    relative: String,
    diagnostics: &mut Diagnostics,
) -> io::Result<Option<Arc<SourceFile>>> {
    let mut bytes = Vec::with_capacity(8192);
    File::open(path)
        .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|cause| explain_dead_link(path, cause))?;
    if bytes.len() as u64 > MOST_BYTES {
        diagnostics
            .report(Code::FileSize, None, format!("{} is larger than 1 MiB", path.display()))
            .unread(Unread { path: path.to_owned(), package })
            .help_with("1 MiB is the limit for one file; check that this is the right one");
        return Ok(None);
    }
    Ok(from_bytes(package, path, relative, bytes, diagnostics))
}

/// `None` if the bytes are not text.
pub fn from_bytes(
    package: Option<Package>,
    path: &Path,
    relative: String,
    bytes: Vec<u8>,
    diagnostics: &mut Diagnostics,
) -> Option<Arc<SourceFile>> {
    let Some(decoded) = decode::to_text(bytes) else {
        diagnostics
            .report(Code::NotText, None, format!("{} is not text", path.display()))
            .unread(Unread { path: path.to_owned(), package })
            .help_with("it holds NUL bytes; save it as UTF-8");
        return None;
    };
    let file = SourceFile::in_package(package, path.to_owned(), relative, decoded.text);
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

/// "No such file" would puzzle someone who can see the link.
pub fn explain_dead_link(path: &Path, cause: io::Error) -> io::Error {
    match fs::read_link(path) {
        Ok(target) if !path.exists() => io::Error::new(
            cause.kind(),
            format!("this is a link to {}, which leads nowhere", target.display()),
        ),
        _ => cause,
    }
}
