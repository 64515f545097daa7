//! Finding the `.msg` and `.srv` files below a folder.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::exclude::Exclusions;
use super::landmarks;
use super::skipped::{SkipReason, Skipped};
use crate::Error;
use crate::source::{definition_stem, service_stem};

/// What lies below one input folder.
pub struct Search {
    pub root: PathBuf,
    /// Some may turn out to be unreadable.
    pub definitions: Vec<PathBuf>,
    /// Those outside checkouts.
    pub services: Vec<PathBuf>,
    pub checkouts: Vec<PathBuf>,
    pub skipped: Vec<Skipped>,
    pub closed: Vec<ClosedFolder>,
}

/// A folder that could not be listed.
pub struct ClosedFolder {
    pub path: PathBuf,
    pub cause: io::Error,
}

impl Search {
    pub fn below(root: &Path, exclusions: &Exclusions) -> Result<Self, Error> {
        // A link to a folder above the root is a loop too, and would bring in all beside it.
        let real_root = root.canonicalize().map_err(Error::io(root))?;
        let visited = real_root.ancestors().skip(1).map(Path::to_owned).collect();
        let mut gate =
            Gate { root, exclusions, visited, checkouts: Vec::new(), skipped: Vec::new() };
        let (mut definitions, mut services, mut closed) = (Vec::new(), Vec::new(), Vec::new());

        let mut walk = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
        while let Some(entry) = walk.next() {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {
                    if !gate.admits_folder(&entry) {
                        walk.skip_current_dir();
                    }
                }
                Ok(entry) if entry.file_type().is_file() => {
                    let path = entry.into_path();
                    if gate.admits_definition(&path) {
                        definitions.push(path);
                    } else if is_service(&path) && !exclusions.cover(&path, root) {
                        services.push(path);
                    }
                }
                Ok(_) => {}
                Err(error) if error.loop_ancestor().is_some() => {}
                Err(error) => {
                    let (path, depth) = (error.path().unwrap_or(root).to_owned(), error.depth());
                    let cause = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                    if depth == 0 {
                        return Err(Error::Io { path, source: cause });
                    } else if path.is_dir() {
                        closed.push(ClosedFolder { path, cause });
                    } else if gate.admits_definition(&path) {
                        // A link that leads nowhere. Reading it will say so.
                        definitions.push(path);
                    }
                }
            }
        }
        Ok(Self {
            root: root.to_owned(),
            definitions,
            services,
            checkouts: gate.checkouts,
            skipped: gate.skipped,
            closed,
        })
    }
}

/// Decides which folders are entered, and which definitions are read.
struct Gate<'a> {
    root: &'a Path,
    exclusions: &'a Exclusions,
    /// Links can lead to one folder in countless ways, so each is entered once.
    visited: HashSet<PathBuf>,
    /// The PX4 checkouts that were entered.
    checkouts: Vec<PathBuf>,
    skipped: Vec<Skipped>,
}

impl Gate<'_> {
    fn admits_folder(&mut self, entry: &DirEntry) -> bool {
        let folder = entry.path();
        if entry.depth() > 0
            && let Some(reason) = self.reason_to_skip_folder(folder)
        {
            self.skipped.push(Skipped { path: folder.to_owned(), reason });
            return false;
        }
        let is_new = self.visited.insert(folder.canonicalize().unwrap_or(folder.to_owned()));
        if is_new && landmarks::is_checkout(folder) {
            self.checkouts.push(folder.to_owned());
        }
        is_new
    }

    /// Whether a file is a definition to read.
    fn admits_definition(&mut self, path: &Path) -> bool {
        let (Some(name), Some(folder)) = (path.file_name(), path.parent()) else { return false };
        let name = name.to_string_lossy();
        let Some(stem) = definition_stem(&name) else { return false };
        let reason = if is_hidden(path) {
            Some(SkipReason::Hidden)
        } else if landmarks::is_part_of_service(folder, stem) {
            Some(SkipReason::PartOfService)
        } else {
            self.reason_to_leave_out(path)
        };
        let Some(reason) = reason else { return true };
        self.skipped.push(Skipped { path: path.to_owned(), reason });
        false
    }

    fn reason_to_skip_folder(&self, folder: &Path) -> Option<SkipReason> {
        self.reason_to_leave_out(folder)
            .or_else(|| landmarks::ignore_mark(folder).map(SkipReason::Marked))
            .or_else(|| is_hidden(folder).then_some(SkipReason::Hidden))
            .or_else(|| landmarks::is_px4_tooling(folder).then_some(SkipReason::Tooling))
    }

    /// The reasons that hold for files and folders alike.
    fn reason_to_leave_out(&self, path: &Path) -> Option<SkipReason> {
        match self.exclusions.glob_for(path, self.root) {
            Some(glob) => Some(SkipReason::Excluded(glob.to_owned())),
            None => self.is_beside_definitions(path).then_some(SkipReason::BesideDefinitions),
        }
    }

    /// Whether `path` is at the top of a checkout, and is not its `msg/`.
    fn is_beside_definitions(&self, path: &Path) -> bool {
        self.checkouts.last().is_some_and(|checkout| path.parent() == Some(checkout))
            && !path.ends_with(landmarks::DEFINITIONS)
    }
}

pub fn is_service(path: &Path) -> bool {
    !is_hidden(path)
        && path.file_name().is_some_and(|name| service_stem(&name.to_string_lossy()).is_some())
}

/// Covers the lock files of Emacs and the resource forks of macOS.
pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
