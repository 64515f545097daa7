//! The error type of the library.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::{Diagnostics, Severity};

/// Why a run made no output. Earlier output is left as it was.
///
/// `Debug` prints the same as `Display`, so that `?` in a build script shows a readable report.
#[non_exhaustive]
pub enum Error {
    /// The definitions or rules have errors. Warnings of the same run are included.
    Input(Diagnostics),
    /// A path that was given could not be read, or output could not be written.
    #[non_exhaustive]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
    /// Output would overwrite this file, which does not carry our header.
    ForeignFile(PathBuf),
    /// An option is missing or malformed. The text says which.
    Usage(String),
}

impl Error {
    /// Returns a closure for `map_err` that adds `path` to an I/O error.
    pub(crate) fn io(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { path: path.to_owned(), source }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(diagnostics) => {
                let errors =
                    crate::common::text::count(diagnostics.count(Severity::Error), "error");
                let advice = match diagnostics.can_exclude_errors {
                    true => "; `only` and `exclude` leave out files that you do not need",
                    false => "",
                };
                write!(f, "{errors} in the input{advice}\n\n{diagnostics}")
            }
            Self::Io { path, source } => write!(f, "{}: {source}", path.display()),
            Self::ForeignFile(path) => write!(
                f,
                "{} was not made by uorbgen, so nothing was written; \
                 move it away or choose another output folder",
                path.display()
            ),
            Self::Usage(text) => f.write_str(text),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
