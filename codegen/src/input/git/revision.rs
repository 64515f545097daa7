//! The file system as it would be if a repository had a revision checked out.
//!
//! Below the top of the repository, everything comes from the commit. The rest comes from the disk,
//! so a link may lead out of the repository, as it would in a checkout.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{env, io};

use super::objects::{Mode, Objects, TreeEntry};
use super::repository::Repository;
use super::{Failure, os_string, refs};
use crate::common::CollectVec;
use crate::common::source::Committed;
use crate::input::file_system::{DirEntry, Disk, FileKind, FileSystem};

/// These are the limits that Linux has on a chain of links and on the length of a link's target.
const MAX_LINKS: usize = 40;
const MAX_LINK_BYTES: u64 = 4096;

pub struct Revision {
    /// The revision as the user wrote it, such as `v1.16.0`.
    pub name: String,
    /// The commit, as the tree at the top of the repository.
    top: Node,
    working_directory: PathBuf,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The folders that were listed so far, by their canonical paths.
    folders: HashMap<PathBuf, Arc<Folder>>,
    read_from_disk: Vec<PathBuf>,
    failure: Option<Failure>,
}

type Folder = HashMap<OsString, Node>;

/// An entry of a tree, with the repository that has its contents. That may be a submodule.
#[derive(Clone)]
struct Node {
    objects: Arc<Objects>,
    entry: TreeEntry,
}

impl Revision {
    /// Opens the repository that `path` is in. The revision must have that path.
    pub fn open(path: &Path, name: &str) -> Result<Self, Failure> {
        if name.is_empty() {
            return Err(Failure::NoRevision);
        }
        let top = Node::top(path, name)?;
        let working_directory = env::current_dir().and_then(|here| here.canonicalize());
        let working_directory = working_directory.unwrap_or_default();
        let revision =
            Self { name: name.to_owned(), top, working_directory, state: Mutex::default() };
        let is_absent = revision.kind(path).is_err() && revision.link_target(path).is_none();
        revision.check()?;
        match is_absent {
            false => Ok(revision),
            true => Err(Failure::Absent {
                repository: revision.root().to_owned(),
                revision: name.to_owned(),
                path: revision
                    .committed(path)
                    .map_or(path.display().to_string(), |committed| committed.path),
            }),
        }
    }

    /// Fails if git could not deliver something, in which case what was read is incomplete.
    pub fn check(&self) -> Result<(), Failure> {
        self.state().failure.clone().map_or(Ok(()), Err)
    }

    /// Returns the location of a file in the repository, or `None` if a link leads out of it.
    pub fn committed(&self, path: &Path) -> Option<Committed> {
        let real = self.resolve(path).ok()?;
        let names = real.strip_prefix(self.root()).ok()?.iter().map(|name| name.to_string_lossy());
        Some(Committed { revision: self.name.clone(), path: names.collect_vec().join("/") })
    }

    /// The files and folders on the disk whose change may change what this revision gave.
    pub fn dependencies(&self) -> Vec<PathBuf> {
        let mut paths = refs::files(&self.top.objects.repository, &self.name, &self.top.entry.id);
        paths.extend(self.state().read_from_disk.iter().cloned());
        paths
    }

    pub fn root(&self) -> &Path {
        &self.top.objects.repository.root
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Records a failure for [`check`](Self::check) and converts it. Most callers only ask whether
    /// a path exists, and would drop the error.
    fn fail(&self, failure: Failure) -> io::Error {
        self.state().failure.get_or_insert(failure).clone().into()
    }

    /// Returns the canonical form of a path, which need not exist.
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        self.follow(self.working_directory.clone(), path, &mut 0)
    }

    /// Resolves `path` relative to the canonical folder `real`. `links` counts the symbolic links
    /// that have been followed.
    fn follow(&self, mut real: PathBuf, path: &Path, links: &mut usize) -> io::Result<PathBuf> {
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => drop(real.pop()),
                Component::Prefix(_) | Component::RootDir => real.push(component),
                Component::Normal(name) if !real.starts_with(self.root()) => {
                    real.push(name);
                    real = real.canonicalize().unwrap_or(real);
                }
                Component::Normal(name) => match self.target_of(&real.join(name)) {
                    None => real.push(name),
                    Some(_) if *links == MAX_LINKS => {
                        return Err(io::Error::other("too many levels of symbolic links"));
                    }
                    Some(target) => {
                        *links += 1;
                        real = self.follow(real, &target, links)?;
                    }
                },
            }
        }
        Ok(real)
    }

    /// Looks up a canonical path in the repository.
    fn node(&self, real: &Path) -> io::Result<Node> {
        let (true, Some(parent), Some(name)) =
            (real != self.root(), real.parent(), real.file_name())
        else {
            return Ok(self.top.clone());
        };
        self.folder(parent)?.get(name).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn target_of(&self, real: &Path) -> Option<PathBuf> {
        let link = self.node(real).ok().filter(|node| node.entry.mode == Mode::Link)?;
        Some(os_string(&self.contents(&link, MAX_LINK_BYTES).ok()?).into())
    }

    fn contents(&self, node: &Node, limit: u64) -> io::Result<Vec<u8>> {
        // After one failure, each further file would only cost time.
        self.check()?;
        node.objects.blob(&node.entry.id, limit).map_err(|failure| self.fail(failure))
    }

    fn folder(&self, real: &Path) -> io::Result<Arc<Folder>> {
        if let Some(folder) = self.state().folders.get(real) {
            return Ok(Arc::clone(folder));
        }
        let node = self.node(real)?;
        let Node { objects, entry } = match node.entry.mode {
            Mode::Tree => node,
            Mode::Submodule if real.join(".git").exists() => {
                Node::top(real, node.entry.id.as_str())?
            }
            // A checkout has an empty folder for a submodule that was not cloned.
            Mode::Submodule => return Ok(Arc::default()),
            Mode::File | Mode::Link => return Err(io::ErrorKind::NotADirectory.into()),
        };
        let entries = objects.tree(&entry.id).map_err(|failure| self.fail(failure))?.into_iter();
        let nodes = entries.map(|(name, entry)| (name, Node { objects: objects.clone(), entry }));
        let folder = Arc::new(nodes.collect());
        self.state().folders.insert(real.to_owned(), Arc::clone(&folder));
        Ok(folder)
    }

    fn note_disk_read(&self, real: PathBuf) {
        self.state().read_from_disk.push(real);
    }
}

impl Node {
    /// Opens the commit `revision` of the repository that `path` is in.
    fn top(path: &Path, revision: &str) -> Result<Self, Failure> {
        let objects = Objects::of(Repository::containing(path)?)?;
        let id = objects.commit(revision)?.ok_or_else(|| Failure::UnknownRevision {
            repository: objects.repository.root.clone(),
            revision: revision.to_owned(),
            is_shallow: objects.repository.is_shallow,
            missing: (!path.exists()).then(|| path.to_owned()),
        })?;
        Ok(Self { objects: Arc::new(objects), entry: TreeEntry { mode: Mode::Tree, id } })
    }

    fn kind(&self) -> FileKind {
        match self.entry.mode {
            Mode::Tree | Mode::Submodule => FileKind::Folder,
            Mode::File => FileKind::File,
            Mode::Link => FileKind::Link,
        }
    }
}

impl FileSystem for Revision {
    fn kind(&self, path: &Path) -> io::Result<FileKind> {
        let real = self.resolve(path)?;
        if real.starts_with(self.root()) { Ok(self.node(&real)?.kind()) } else { Disk.kind(&real) }
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        self.kind(path).and_then(|_| self.resolve(path))
    }

    fn link_target(&self, path: &Path) -> Option<PathBuf> {
        let link = self.resolve(path.parent()?).ok()?.join(path.file_name()?);
        if link.starts_with(self.root()) { self.target_of(&link) } else { Disk.link_target(&link) }
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<DirEntry>> {
        let real = self.resolve(folder)?;
        if !real.starts_with(self.root()) {
            return Disk.list(&real).inspect(|_| self.note_disk_read(real));
        }
        let entry =
            |(name, node): (&OsString, &Node)| DirEntry { name: name.clone(), kind: node.kind() };
        Ok(self.folder(&real)?.iter().map(entry).collect_vec())
    }

    fn read(&self, file: &Path, limit: u64) -> io::Result<Vec<u8>> {
        let real = self.resolve(file)?;
        if !real.starts_with(self.root()) {
            return Disk.read(&real, limit).inspect(|_| self.note_disk_read(real));
        }
        match self.node(&real)? {
            node if node.kind() == FileKind::File => self.contents(&node, limit),
            _ => Err(io::ErrorKind::IsADirectory.into()),
        }
    }
}
