//! Loads the baseline, which is the earlier state of the input that `check --since` names.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::config;
use crate::input::{InputPath, Revisions};
use crate::load::{Loaded, Sources, load_through};
use crate::{Diagnostics, Error};

pub struct Baseline {
    given: PathBuf,
    path: InputPath,
    revisions: Revisions,
}

impl Baseline {
    pub fn open(given: &Path) -> Result<Self, Error> {
        let mut revisions = Revisions::default();
        let path = revisions.open(given)?;
        path.kind().map_err(Error::io(given))?;
        Ok(Self { given: given.to_owned(), path, revisions })
    }

    /// Returns the current counterpart of the baseline. For a revision that is the same path on the
    /// disk, and for a plain folder it is the working directory.
    pub fn present(&self) -> &Path {
        if self.path.disk_path().is_some() { Path::new(".") } else { self.path.names() }
    }

    /// Drops the diagnostics that the baseline has too, and returns their number.
    pub fn drop_known(self, sources: &Sources, found: &mut Diagnostics) -> Result<usize, Error> {
        Ok(match self.load(sources)? {
            Some(earlier) => found.drop_known(&earlier.diagnostics, &earlier.definitions.found),
            None => found.drop_known(&Diagnostics::default(), &HashSet::new()),
        })
    }

    /// Loads the baseline, or returns `None` if none of the inputs existed then.
    ///
    /// The rules files are also read from the baseline, because a changed rule can bring a warning.
    fn load(mut self, sources: &Sources) -> Result<Option<Loaded>, Error> {
        let mut earlier = sources.clone();
        let folder = if self.is_project() {
            earlier.inputs = self.earlier_inputs(&sources.inputs)?;
            Some(self.path.clone())
        } else {
            earlier.inputs = vec![self.given];
            self.path.working_directory()
        };
        if let Some(folder) = folder {
            // A path that is not on the disk is `PATH@REVISION`, and is kept as it is.
            let existed = |path: &PathBuf| folder.join(path).exists() || !path.exists();
            earlier.rules.retain(existed);
            earlier.bridge = earlier.bridge.filter(existed);
            self.revisions.look_first_in(folder);
        }
        match earlier.inputs.is_empty() {
            true => self.revisions.check().map(|()| None),
            false => load_through(self.revisions, &earlier).map(Some),
        }
    }

    /// Returns the inputs that exist in the baseline. An input at a revision of another repository
    /// is kept unchanged.
    fn earlier_inputs(&self, inputs: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
        let opened = Revisions::default().open_all(inputs)?;
        let earlier = opened.iter().filter_map(|input| {
            match input.repository().is_some_and(|root| Some(root) != self.path.repository()) {
                true => Some(input.shown()),
                false => self.path.join(input.names()).exists().then(|| input.names().to_owned()),
            }
        });
        Ok(earlier.collect())
    }

    /// Returns whether the baseline is an earlier state of the whole working directory, and not of
    /// a single input.
    fn is_project(&self) -> bool {
        match self.path.disk_path() {
            Some(_) => config::exists() && self.path.join(config::FILE).is_file(),
            None => config::is_revision_of_its_folder(&self.path),
        }
    }
}
