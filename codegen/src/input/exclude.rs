//! The globs that leave files and folders out.

use std::cell::Cell;
use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use crate::Error;
use crate::source::{definition_stem, service_stem};

/// As in a shell, `*` stays within one name and `**` does not.
const OPTIONS: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: false,
};

pub struct Exclusions {
    globs: Vec<Exclusion>,
    working_directory: PathBuf,
}

struct Exclusion {
    text: String,
    glob: Glob,
    has_matched: Cell<bool>,
}

pub enum Glob {
    /// Has no `/`, and matches at any depth.
    Name(Pattern),
    Path(Pattern),
}

impl Glob {
    /// The error says what is wrong with it.
    pub fn parse(text: &str) -> Result<Self, String> {
        let refuse = |cause: &str| format!("`{text}` is no glob: {cause}");
        let trimmed = text.trim_end_matches('/');
        // `build/**` should spare us the search of `build` too.
        let folder = trimmed.strip_suffix("/**").unwrap_or(trimmed);
        let pattern = folder.trim_start_matches("./");
        if pattern.is_empty() {
            return Err(refuse("it is empty"));
        }
        let pattern = Pattern::new(pattern).map_err(|error| refuse(error.msg))?;
        Ok(if folder.contains('/') { Self::Path(pattern) } else { Self::Name(pattern) })
    }
}

impl Exclusions {
    pub fn new(globs: &[String]) -> Result<Self, Error> {
        let globs = globs.iter().map(|text| {
            let glob = Glob::parse(text).map_err(Error::Usage)?;
            Ok(Exclusion { text: text.clone(), glob, has_matched: false.into() })
        });
        let working_directory = std::env::current_dir().unwrap_or_default();
        Ok(Self { globs: globs.collect::<Result<_, _>>()?, working_directory })
    }

    /// Whether a file or folder that was found below `input` is left out.
    pub fn cover(&self, path: &Path, input: &Path) -> bool {
        let matching = self.globs.iter().filter(|exclusion| match &exclusion.glob {
            Glob::Name(pattern) => {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                pattern.matches(&name)
                    || definition_stem(&name)
                        .or(service_stem(&name))
                        .is_some_and(|stem| pattern.matches(stem))
            }
            Glob::Path(pattern) => {
                let in_full: PathBuf = self.working_directory.join(path).components().collect();
                let spellings = [
                    &in_full,
                    self.seen_from_here(&in_full),
                    path.strip_prefix(input).unwrap_or(path),
                ];
                spellings.iter().any(|path| pattern.matches_path_with(path, OPTIONS))
            }
        });
        matching.inspect(|exclusion| exclusion.has_matched.set(true)).count() > 0
    }

    /// Whether an input is left out, by itself or by a folder on the way to it from here.
    pub fn cover_input(&self, input: &Path) -> bool {
        let from_here = self.seen_from_here(input);
        let mut ways =
            from_here.ancestors().take(if from_here.is_absolute() { 1 } else { usize::MAX });
        ways.any(|way| way.file_name().is_some() && self.cover(way, Path::new("")))
    }

    /// The globs that have left nothing out.
    pub fn idle(&self) -> impl Iterator<Item = &str> {
        self.globs.iter().filter(|glob| !glob.has_matched.get()).map(|glob| glob.text.as_str())
    }

    fn seen_from_here<'a>(&self, path: &'a Path) -> &'a Path {
        path.strip_prefix(&self.working_directory).unwrap_or(path)
    }
}
