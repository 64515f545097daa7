//! A path to read from, on the disk or at a git revision.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use super::file_system::{DirEntry, Disk, FileKind, FileSystem};
use super::git::Revision;
use crate::common::source::Committed;
use crate::common::{CollectVec, order};

/// A path with an optional git revision. Its methods mirror those of [`Path`], and look at the
/// revision instead of the disk if there is one.
#[derive(Clone)]
pub struct InputPath {
    path: PathBuf,
    revision: Option<Arc<Revision>>,
}

/// An entry of a folder. For a symbolic link, `kind` describes the link and not its target.
pub struct Child {
    pub path: InputPath,
    pub kind: FileKind,
}

impl InputPath {
    pub fn on_disk(path: &Path) -> Self {
        Self { path: path.to_owned(), revision: None }
    }

    pub(super) fn at(path: PathBuf, revision: Arc<Revision>) -> Self {
        Self { path, revision: Some(revision) }
    }

    /// Returns the path without its revision. Use it only to inspect names, because the methods of
    /// [`Path`] that access files would ignore the revision.
    pub fn names(&self) -> &Path {
        &self.path
    }

    /// Returns the path if it refers to the disk, and `None` if it refers to a revision.
    pub fn disk_path(&self) -> Option<&Path> {
        self.revision.is_none().then_some(&self.path)
    }

    /// The path as a user would give it, such as `px4/msg/Wind.msg@v1.16.0`.
    pub fn shown(&self) -> PathBuf {
        let mut shown = self.path.clone().into_os_string();
        if let Some(revision) = &self.revision {
            shown.push(format!("@{}", revision.name));
        }
        shown.into()
    }

    pub fn committed(&self) -> Option<Committed> {
        self.revision.as_ref()?.committed(&self.path)
    }

    /// The working directory as it was at this path's revision, if it has one.
    #[cfg(feature = "cli")]
    pub fn working_directory(&self) -> Option<Self> {
        self.revision.is_some().then(|| self.with_path(PathBuf::new()))
    }

    /// The top of the repository that its revision is from, if it has one.
    #[cfg(feature = "cli")]
    pub fn repository(&self) -> Option<&Path> {
        self.revision.as_ref().map(|revision| revision.root())
    }

    pub fn join(&self, path: impl AsRef<Path>) -> Self {
        self.with_path(self.path.join(path))
    }

    pub fn parent(&self) -> Option<Self> {
        Some(self.with_path(self.path.parent()?.to_owned()))
    }

    /// The path itself, and each folder above it.
    pub fn ancestors(&self) -> impl Iterator<Item = Self> {
        self.path.ancestors().map(|above| self.with_path(above.to_owned()))
    }

    pub fn ends_with(&self, name: &str) -> bool {
        self.path.ends_with(name)
    }

    pub fn kind(&self) -> io::Result<FileKind> {
        self.file_system().kind(&self.path).map_err(|cause| self.explain_dead_link(cause))
    }

    pub fn exists(&self) -> bool {
        self.file_system().kind(&self.path).is_ok()
    }

    pub fn is_dir(&self) -> bool {
        self.file_system().kind(&self.path).is_ok_and(|kind| kind == FileKind::Folder)
    }

    pub fn is_file(&self) -> bool {
        self.file_system().kind(&self.path).is_ok_and(|kind| kind == FileKind::File)
    }

    /// Whether it is a link that leads nowhere.
    pub fn is_dead_link(&self) -> bool {
        self.file_system().link_target(&self.path).is_some() && !self.exists()
    }

    pub fn canonicalize(&self) -> io::Result<Self> {
        Ok(self.with_path(self.file_system().canonicalize(&self.path)?))
    }

    /// Returns the entries of a folder, sorted by name.
    pub fn children(&self) -> io::Result<Vec<Child>> {
        let mut entries = self.file_system().list(&self.path)?;
        order::sort_by(&mut entries, |a, b| a.name.cmp(&b.name));
        let child = |DirEntry { name, kind }| Child { path: self.join(name), kind };
        Ok(entries.into_iter().map(child).collect_vec())
    }

    /// Reads at most the first `limit` bytes of a file.
    pub fn read(&self, limit: u64) -> io::Result<Vec<u8>> {
        self.file_system().read(&self.path, limit).map_err(|cause| self.explain_dead_link(cause))
    }

    /// Rewords the error for a dead link, since "no such file" would puzzle someone who sees it.
    fn explain_dead_link(&self, cause: io::Error) -> io::Error {
        match self.file_system().link_target(&self.path) {
            Some(target) if !self.exists() => io::Error::new(
                cause.kind(),
                format!("this is a link to {}, which leads nowhere", target.display()),
            ),
            _ => cause,
        }
    }

    fn with_path(&self, path: PathBuf) -> Self {
        Self { path, revision: self.revision.clone() }
    }

    fn file_system(&self) -> &dyn FileSystem {
        match &self.revision {
            Some(revision) => &**revision,
            None => &Disk,
        }
    }
}

impl fmt::Display for InputPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shown().display().fmt(f)
    }
}
