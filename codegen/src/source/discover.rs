//! Finding the `.msg` files below the input paths.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use walkdir::WalkDir;

use super::SourceFile;
use crate::{Code, Diagnostics, Error};

/// The definitions that were found.
#[derive(Default)]
pub struct Inputs {
    pub files: Vec<Arc<SourceFile>>,
    /// Those that were named by themselves. Their nested types may lie beside them.
    pub lone_files: Vec<Arc<SourceFile>>,
}

impl Inputs {
    pub fn find(paths: &[PathBuf], diagnostics: &mut Diagnostics) -> Result<Self, Error> {
        let mut inputs = Self::default();
        for path in paths {
            let is_folder = fs::metadata(path).map_err(Error::io(path))?.is_dir();
            let found = match is_folder {
                true => definitions_below(path)?,
                false => Vec::from_iter(is_definition(path).then(|| path.clone())),
            };
            if found.is_empty() {
                let message = format!("there is no .msg file at {}", path.display());
                diagnostics
                    .report(Code::NoInput, None, message)
                    .help_with("give a .msg file, or a folder such as PX4-Autopilot/msg");
            }
            for file in found {
                match is_folder {
                    true => inputs.files.extend(read_below(path, &file, diagnostics)?),
                    false => inputs.add_lone_file(&file, diagnostics)?,
                }
            }
        }
        Ok(inputs)
    }

    /// Adds the definition `<type_name>.msg` from beside `neighbour`, if there is one.
    pub fn add_beside(
        &mut self,
        neighbour: &SourceFile,
        type_name: &str,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Error> {
        // PX4 keeps versioned definitions one folder below the others.
        const VERSIONED: &str = "versioned";
        let folder = neighbour.path.parent().unwrap_or(Path::new(""));
        let other = match folder.parent() {
            Some(parent) if folder.ends_with(VERSIONED) => parent.to_owned(),
            _ => folder.join(VERSIONED),
        };
        let candidates = [folder, &other].map(|folder| folder.join(format!("{type_name}.msg")));
        match candidates.iter().find(|path| path.is_file()) {
            Some(path) => self.add_lone_file(path, diagnostics),
            None => Ok(()),
        }
    }

    fn add_lone_file(&mut self, path: &Path, diagnostics: &mut Diagnostics) -> Result<(), Error> {
        let file = read_below(path.parent().unwrap_or(path), path, diagnostics)?;
        self.files.extend(file.clone());
        self.lone_files.extend(file);
        Ok(())
    }
}

fn read_below(
    root: &Path,
    path: &Path,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Arc<SourceFile>>, Error> {
    let below = path.strip_prefix(root).unwrap_or(path);
    let segments: Vec<_> = below.iter().map(OsStr::to_string_lossy).collect();
    SourceFile::read(path, segments.join("/"), diagnostics)
}

fn definitions_below(root: &Path) -> Result<Vec<PathBuf>, Error> {
    // A link to a folder above the root is a loop too, and would bring in all that lies beside it.
    let real_root = root.canonicalize().map_err(Error::io(root))?;
    let mut visited: HashSet<_> = real_root.ancestors().skip(1).map(Path::to_owned).collect();
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
    // Links can lead to one folder in countless ways, so each is entered once.
    let entries = walk.filter_entry(|entry| {
        !entry.file_type().is_dir()
            || ((entry.depth() == 0 || !is_hidden(entry.path()))
                && visited.insert(entry.path().canonicalize().unwrap_or(entry.path().into())))
    });
    let mut found = Vec::new();
    for entry in entries {
        match entry {
            Ok(entry) if entry.file_type().is_file() && has_definition_name(entry.path()) => {
                found.push(entry.into_path());
            }
            Ok(_) => {}
            Err(error) if is_harmless(&error) => {}
            Err(error) => {
                let path = error.path().unwrap_or(root).to_owned();
                let source = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                return Err(Error::Io { path, source });
            }
        }
    }
    Ok(found)
}

/// A loop, or a link that leads nowhere and is not named like a definition.
fn is_harmless(error: &walkdir::Error) -> bool {
    let is_dead_link = |path: &Path| path.is_symlink() && !path.exists();
    error.loop_ancestor().is_some()
        || error.path().is_some_and(|path| is_dead_link(path) && !has_definition_name(path))
}

fn is_definition(path: &Path) -> bool {
    has_definition_name(path) && path.is_file()
}

fn has_definition_name(path: &Path) -> bool {
    path.extension() == Some(OsStr::new("msg")) && !is_hidden(path)
}

/// Covers the lock files of Emacs and the resource forks of macOS.
fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
