//! Finds and reads the files that the input paths lead to, on the disk or at a git revision.
//!
//! - A *definition* is a `.msg` file, and a *service* is a `.srv` file.
//! - A *checkout* is a copy of the PX4-Autopilot repository. Its definitions are in `msg/`.
//! - A *search* is the walk through one input folder.
//! - *Auxiliary files* are read along with the definitions without being named: services,
//!   `package.xml` manifests, and a checkout's `dds_topics.yaml`.

mod auxiliary;
mod decode;
mod exclude;
mod file_system;
mod git;
mod package;
mod path;
mod project_layout;
mod read;
mod revisions;
mod search;
mod skipped;

use std::collections::HashSet;
use std::ffi::OsStr;
use std::io;
use std::sync::Arc;

pub use auxiliary::{AuxiliaryFiles, ServiceFile, read_auxiliary};
pub use decode::clean_text;
pub use exclude::Exclusions;
#[cfg(feature = "cli")]
pub use exclude::Glob;
use file_system::FileKind;
#[cfg(feature = "cli")]
pub use git::path_in_work_tree;
pub use path::InputPath;
#[cfg(feature = "internals")]
pub use read::from_bytes;
pub use read::read;
use read::read_in_package;
pub use revisions::Revisions;
pub use search::Search;
use search::{UnreadableFolder, is_hidden, is_service};
use skipped::{SkipReason, Skipped};

use crate::common::CollectVec;
use crate::common::names::message_name;
use crate::common::source::{SourceFile, definition_stem};
use crate::diagnostic::UnreadFile;
use crate::{Code, Diagnostics, Error};

/// The definitions that were found.
pub struct Inputs {
    pub files: Vec<Arc<SourceFile>>,
    /// The definitions that were given as files. The messages that they nest may lie beside them.
    pub single_files: Vec<SingleFile>,
    pub searches: Vec<Search>,
    pub auxiliary: AuxiliaryFiles,
    /// Every name that a diagnostic may have as its subject: the message name of each file,
    /// readable or not, and the path of each unreadable folder.
    pub subjects: HashSet<String>,
    exclusions: Exclusions,
}

/// A definition that was not found by searching an input folder.
#[derive(Clone)]
pub struct SingleFile {
    pub path: InputPath,
    pub file: Arc<SourceFile>,
}

impl Inputs {
    /// Reads the definitions at `paths`. It fails only if one of the paths cannot be read. A file
    /// or folder below them that cannot be read becomes a diagnostic.
    pub fn find(
        paths: &[InputPath],
        exclusions: Exclusions,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Error> {
        let mut inputs = Self {
            files: Vec::new(),
            single_files: Vec::new(),
            searches: Vec::new(),
            auxiliary: AuxiliaryFiles::default(),
            subjects: HashSet::new(),
            exclusions,
        };
        let kept = paths
            .iter()
            .filter(|path| !inputs.exclusions.excludes_input(path.names()))
            .collect_vec();
        if kept.is_empty() {
            diagnostics
                .report(Code::NoInput, None, "every input is excluded")
                .help_with("narrow the globs that exclude files");
        }
        for &path in &kept {
            let kind = path.kind().map_err(Error::io(&path.shown()))?;
            let is_file = kind == FileKind::File;
            if kind == FileKind::Folder {
                inputs.add_folder(path, diagnostics)?;
            } else if is_file && stem_of(path).is_some() && is_hidden(path) {
                let hidden = Skipped { path: path.clone(), reason: SkipReason::Hidden };
                report_empty(path, &[hidden], diagnostics);
            } else if is_file && stem_of(path).is_some() {
                inputs.add_single_file(path, diagnostics);
                inputs.auxiliary.add_checkout_above(path, &inputs.exclusions);
            } else if is_file && is_service(path) {
                inputs.auxiliary.add_service(path);
            } else {
                report_empty(path, &[], diagnostics);
            }
        }
        // Services alone are not enough input, since they are made of messages.
        if inputs.subjects.is_empty() && !diagnostics.has_errors() {
            for path in kept {
                let search =
                    inputs.searches.iter().find(|search| search.root.shown() == path.shown());
                report_empty(path, search.map_or(&[], |search| &search.skipped), diagnostics);
            }
        }
        Ok(inputs)
    }

    /// Adds the definition `<type_name>.msg` from beside `neighbour`, if there is one.
    pub fn add_beside(
        &mut self,
        neighbour: &InputPath,
        type_name: &str,
        diagnostics: &mut Diagnostics,
    ) {
        // PX4 keeps versioned definitions one folder below the others.
        const VERSIONED: &str = "versioned";
        let Some(folder) = neighbour.parent() else { return };
        let other = match folder.parent() {
            Some(parent) if folder.ends_with(VERSIONED) => parent,
            _ => folder.join(VERSIONED),
        };
        let children = [&folder, &other].into_iter().flat_map(InputPath::children).flatten();
        let mut candidates = children.map(|child| child.path);
        let found = candidates.find(|path| {
            stem_of(path).is_some_and(|stem| stem == type_name)
                && !path.is_dir()
                && !self.exclusions.excludes(path.names(), folder.names())
        });
        if let Some(path) = found {
            self.add_single_file(&path, diagnostics);
        }
    }

    /// Warns of each glob that has excluded nothing. Call it once all files are found.
    pub fn report_idle_exclusions(&self, diagnostics: &mut Diagnostics) {
        for glob in self.exclusions.unused() {
            diagnostics.report(Code::IdleExclude, None, format!("`{glob}` excludes nothing")).help_with(
                "give each glob by itself: a name, or a path from the input or the working directory",
            );
        }
    }

    fn add_folder(&mut self, root: &InputPath, diagnostics: &mut Diagnostics) -> Result<(), Error> {
        let search = Search::below(root, &self.exclusions)?;
        if search.definitions.is_empty() && search.services.is_empty() {
            report_empty(root, &search.skipped, diagnostics);
        }
        self.auxiliary.add_search(&search, &self.exclusions);
        for path in &search.definitions {
            self.read(root, path, diagnostics);
        }
        for UnreadableFolder { path, cause } in &search.unreadable {
            let subject = path.to_string();
            let folder = UnreadFile { path: path.shown(), package: None };
            diagnostics
                .about(&subject, |diagnostics| report_unreadable(folder, cause, diagnostics));
            self.subjects.insert(subject);
        }
        self.searches.push(search);
        Ok(())
    }

    fn add_single_file(&mut self, path: &InputPath, diagnostics: &mut Diagnostics) {
        let file = self.read(path.parent().as_ref().unwrap_or(path), path, diagnostics);
        self.single_files.extend(file.map(|file| SingleFile { path: path.clone(), file }));
    }

    fn read(
        &mut self,
        root: &InputPath,
        path: &InputPath,
        diagnostics: &mut Diagnostics,
    ) -> Option<Arc<SourceFile>> {
        let below = path.names().strip_prefix(root.names()).unwrap_or(path.names());
        let segments = below.iter().map(OsStr::to_string_lossy).collect_vec();
        let subject = message_name(&stem_of(path)?);
        let package = self.auxiliary.package_of(path);
        let file = diagnostics.about(&subject, |diagnostics| {
            read_in_package(package.clone(), path, segments.join("/"), diagnostics).unwrap_or_else(
                |cause| {
                    report_unreadable(
                        UnreadFile { path: path.shown(), package },
                        &cause,
                        diagnostics,
                    );
                    None
                },
            )
        });
        self.subjects.insert(subject);
        self.files.extend(file.clone());
        file
    }
}

fn stem_of(path: &InputPath) -> Option<String> {
    definition_stem(&path.names().file_name()?.to_string_lossy()).map(str::to_owned)
}

/// Reports that `path` gave no definition, and names the skipped places there that have some.
fn report_empty(path: &InputPath, skipped: &[Skipped], diagnostics: &mut Diagnostics) {
    const MAX_NAMED: usize = 3;
    let skipped = skipped.iter().filter(|skipped| skipped.has_definition()).collect_vec();
    let Some(first) = skipped.first() else {
        diagnostics
            .report(Code::NoInput, None, format!("there is no .msg file at {path}"))
            .help_with("give a .msg file, or a folder such as PX4-Autopilot/msg");
        return;
    };
    let mut causes = skipped.iter().take(MAX_NAMED).map(ToString::to_string).collect_vec();
    if skipped.len() > MAX_NAMED {
        causes.push(format!("and {} more", skipped.len() - MAX_NAMED));
    }
    let problem = format!("every .msg file at {path} is skipped: {}", causes.join("; "));
    diagnostics.report(Code::NoInput, None, problem).help_with(first.help());
}

fn report_unreadable(unread: UnreadFile, cause: &io::Error, diagnostics: &mut Diagnostics) {
    diagnostics
        .report(Code::Unreadable, None, format!("{}: {cause}", unread.path.display()))
        .unread(unread)
        .help_with("mend it, remove it, or exclude it");
}
