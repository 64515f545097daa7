//! Opens the paths that users give, and tells `PATH@REVISION` from a path with an `@` in its name.

use std::io;
use std::path::{Path, PathBuf, is_separator};
use std::sync::Arc;

use super::InputPath;
use super::git::{Revision, os_string};
use crate::Error;
use crate::common::CollectVec;

/// The revisions that the paths of one run have named.
#[derive(Default)]
pub struct Revisions {
    opened: Vec<Opened>,
    /// An earlier state of the working directory, in which paths are looked up first.
    earlier: Option<InputPath>,
}

struct Opened {
    given: PathBuf,
    revision: Arc<Revision>,
}

/// One way to divide a given path into `PATH` and `REVISION`.
struct Split {
    path: PathBuf,
    revision: String,
    /// Whether the `@` is in the name of something that exists, as in `/home/me@work/px4`.
    is_within_name: bool,
}

impl Revisions {
    /// From now on, opens each path relative to `folder` if it exists there.
    #[cfg(feature = "cli")]
    pub fn look_first_in(&mut self, folder: InputPath) {
        self.earlier = Some(folder);
    }

    /// Opens a path that a user gave. A path that exists under its full name is never split.
    ///
    /// Both `PATH` and `REVISION` may hold an `@`, so each `@` is tried. The first split for which
    /// the revision exists and has the path is taken.
    pub fn open(&mut self, given: &Path) -> Result<InputPath, Error> {
        let earlier = self.earlier.as_ref().map(|folder| folder.join(given));
        if let Some(earlier) = earlier.filter(InputPath::exists) {
            return Ok(earlier);
        }
        let is_missing = |cause: io::Error| cause.kind() != io::ErrorKind::PermissionDenied;
        if !given.symlink_metadata().is_err_and(is_missing) {
            return Ok(InputPath::on_disk(given));
        }
        let (unlikely, likely): (Vec<_>, Vec<_>) =
            splits(given).partition(|split| split.is_within_name);
        let mut first_failure = None;
        for Split { path, revision, is_within_name } in likely.into_iter().chain(unlikely) {
            match Revision::open(&path, &revision).map(Arc::new) {
                Ok(revision) => {
                    self.opened
                        .push(Opened { given: given.to_owned(), revision: revision.clone() });
                    return Ok(InputPath::at(path, revision));
                }
                Err(failure) if !is_within_name => first_failure = first_failure.or(Some(failure)),
                Err(_) => {}
            }
        }
        match first_failure {
            Some(failure) => Err(Error::io(given)(failure.into())),
            None => Ok(InputPath::on_disk(given)),
        }
    }

    pub fn open_all(&mut self, given: &[PathBuf]) -> Result<Vec<InputPath>, Error> {
        given.iter().map(|path| self.open(path)).collect()
    }

    /// Fails if git could not deliver one of the files. Call it once all files are read.
    pub fn check(&self) -> Result<(), Error> {
        self.opened.iter().try_for_each(|Opened { given, revision }| {
            revision.check().map_err(|failure| Error::io(given)(failure.into()))
        })
    }

    /// Returns the files and folders that change when a revision moves. Finding them runs git.
    pub fn dependencies(&self) -> Vec<PathBuf> {
        self.opened.iter().flat_map(|opened| opened.revision.dependencies()).collect_vec()
    }
}

/// Returns a split for each `@`, from left to right. An `@` at the very start is skipped, since no
/// path comes before it.
fn splits(given: &Path) -> impl Iterator<Item = Split> {
    let bytes = given.as_os_str().as_encoded_bytes();
    (1..bytes.len()).filter(|&at| bytes[at] == b'@').map(|at| {
        let name_end = (at..bytes.len()).find(|&end| is_separator(bytes[end].into()));
        Split {
            path: os_string(&bytes[..at]).into(),
            revision: String::from_utf8_lossy(&bytes[at + 1..]).into_owned(),
            is_within_name: name_end
                .is_some_and(|end| Path::new(&os_string(&bytes[..end])).exists()),
        }
    })
}
