//! Searches a folder for `.msg` and `.srv` files.

use std::collections::HashSet;
use std::io;
use std::path::PathBuf;

use super::exclude::Exclusions;
use super::file_system::FileKind;
use super::path::Child;
use super::skipped::{SkipReason, Skipped};
use super::{InputPath, project_layout};
use crate::Error;
use crate::common::source::{definition_stem, service_stem};

/// The result of searching one input folder.
pub struct Search {
    pub root: InputPath,
    /// The `.msg` files, some of which may turn out to be unreadable.
    pub definitions: Vec<InputPath>,
    /// The `.srv` files. Those in a checkout's `srv/` are found as auxiliary files instead.
    pub services: Vec<InputPath>,
    pub checkouts: Vec<InputPath>,
    pub skipped: Vec<Skipped>,
    pub unreadable: Vec<UnreadableFolder>,
}

/// A folder that could not be listed.
pub struct UnreadableFolder {
    pub path: InputPath,
    pub cause: io::Error,
}

impl Search {
    pub fn below(root: &InputPath, exclusions: &Exclusions) -> Result<Self, Error> {
        // The folders above the root count as visited. A link to one of them would form a loop, and
        // would bring in everything that lies beside the root.
        let real_root = root.canonicalize().map_err(Error::io(&root.shown()))?;
        let visited = real_root.ancestors().skip(1).map(|above| above.shown()).collect();
        let mut filter =
            SearchFilter { root, exclusions, visited, checkouts: Vec::new(), skipped: Vec::new() };
        let (mut definitions, mut services, mut unreadable) = (Vec::new(), Vec::new(), Vec::new());

        filter.visit(root);
        // This is a stack, reversed so that the search goes depth first and in order of name.
        let mut pending = root.children().map_err(Error::io(&root.shown()))?;
        pending.reverse();
        while let Some(Child { path, kind }) = pending.pop() {
            match if kind == FileKind::Link { path.kind().ok() } else { Some(kind) } {
                Some(FileKind::Folder) if filter.accepts_folder(&path) => match path.children() {
                    Ok(children) => pending.extend(children.into_iter().rev()),
                    Err(cause) => unreadable.push(UnreadableFolder { path, cause }),
                },
                // `None` is a link that leads nowhere. Reading it will say so.
                Some(FileKind::File) | None if filter.accepts_definition(&path) => {
                    definitions.push(path)
                }
                Some(FileKind::File) | None
                    if is_service(&path) && !exclusions.excludes(path.names(), root.names()) =>
                {
                    services.push(path);
                }
                _ => {}
            }
        }
        Ok(Self {
            root: root.clone(),
            definitions,
            services,
            checkouts: filter.checkouts,
            skipped: filter.skipped,
            unreadable,
        })
    }
}

/// Decides which folders are entered, and which definitions are read.
struct SearchFilter<'a> {
    root: &'a InputPath,
    exclusions: &'a Exclusions,
    /// Links can lead to one folder in countless ways, so each is entered once.
    visited: HashSet<PathBuf>,
    /// The PX4 checkouts that were entered.
    checkouts: Vec<InputPath>,
    skipped: Vec<Skipped>,
}

impl SearchFilter<'_> {
    fn accepts_folder(&mut self, folder: &InputPath) -> bool {
        let Some(reason) = self.reason_to_skip_folder(folder) else { return self.visit(folder) };
        self.skipped.push(Skipped { path: folder.clone(), reason });
        false
    }

    /// Records a visit to the folder, and returns whether it is the first.
    fn visit(&mut self, folder: &InputPath) -> bool {
        let is_new = self.visited.insert(folder.canonicalize().as_ref().unwrap_or(folder).shown());
        if is_new && project_layout::is_checkout(folder) {
            self.checkouts.push(folder.clone());
        }
        is_new
    }

    /// Whether a file is a definition to read.
    fn accepts_definition(&mut self, path: &InputPath) -> bool {
        let (Some(name), Some(folder)) = (path.names().file_name(), path.parent()) else {
            return false;
        };
        let name = name.to_string_lossy();
        let Some(stem) = definition_stem(&name) else { return false };
        let reason = if is_hidden(path) {
            Some(SkipReason::Hidden)
        } else if project_layout::is_part_of_service(&folder, stem) {
            Some(SkipReason::PartOfService)
        } else {
            self.reason_to_leave_out(path)
        };
        let Some(reason) = reason else { return true };
        self.skipped.push(Skipped { path: path.clone(), reason });
        false
    }

    fn reason_to_skip_folder(&self, folder: &InputPath) -> Option<SkipReason> {
        self.reason_to_leave_out(folder)
            .or_else(|| project_layout::ignore_marker(folder).map(SkipReason::Marked))
            .or_else(|| is_hidden(folder).then_some(SkipReason::Hidden))
            .or_else(|| project_layout::is_px4_tooling(folder).then_some(SkipReason::Tooling))
    }

    /// Returns a reason to skip `path` among those that apply to files and folders alike.
    fn reason_to_leave_out(&self, path: &InputPath) -> Option<SkipReason> {
        match self.exclusions.glob_for(path.names(), self.root.names()) {
            Some(glob) => Some(SkipReason::Excluded(glob.to_owned())),
            None => self.is_beside_definitions(path).then_some(SkipReason::BesideDefinitions),
        }
    }

    /// Whether `path` is at the top of a checkout, and is not its `msg/`.
    fn is_beside_definitions(&self, path: &InputPath) -> bool {
        self.checkouts
            .last()
            .is_some_and(|checkout| path.names().parent() == Some(checkout.names()))
            && !path.ends_with(project_layout::DEFINITIONS)
    }
}

pub fn is_service(path: &InputPath) -> bool {
    !is_hidden(path)
        && path
            .names()
            .file_name()
            .is_some_and(|name| service_stem(&name.to_string_lossy()).is_some())
}

/// Whether the name starts with a dot, as Emacs's lock files and macOS's resource forks do.
pub fn is_hidden(path: &InputPath) -> bool {
    path.names().file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
