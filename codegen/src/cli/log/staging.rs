//! Writing files out of sight, so that none is ever left half written under its name.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::Error;

/// A hidden folder beside the results. Dropping it removes what has not been published.
pub struct Staging {
    hidden: TempDir,
    folder: PathBuf,
    log: Option<PathBuf>,
}

impl Staging {
    /// Makes `folder` if it is missing. No result may replace `log`.
    pub fn new(folder: &Path, log: &Path) -> Result<Self, Error> {
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        if folder.is_file() {
            return Err(Error::Usage(format!("{} is a file, not a folder", folder.display())));
        }
        fs::create_dir_all(folder).map_err(Error::io(folder))?;
        let hidden = TempDir::with_prefix_in(".uorbgen-", folder).map_err(Error::io(folder))?;
        Ok(Self { hidden, folder: folder.to_owned(), log: log.canonicalize().ok() })
    }

    /// Returns the hidden path at which to write the result with this number.
    pub fn path(&self, number: usize) -> PathBuf {
        self.hidden.path().join(number.to_string())
    }

    /// Returns the final path of a result. Fails if the result would replace the log or anything
    /// but a regular file.
    pub fn destination(&self, name: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let path = self.folder.join(name);
        let problem = match fs::metadata(&path) {
            Ok(_) if path.canonicalize().ok() == self.log => "is the log itself",
            Ok(found) if !found.is_file() => "is no regular file",
            _ => return Ok(path),
        };
        Err(Error::Usage(format!("{} {problem}, so nothing was written", path.display())))
    }

    pub fn publish(&self, number: usize, destination: &Path) -> Result<(), Error> {
        fs::rename(self.path(number), destination).map_err(Error::io(destination))
    }
}
