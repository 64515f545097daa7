//! The globs that leave files and folders out.

use std::cell::Cell;
use std::path::{Path, PathBuf, is_separator};

use glob::Pattern;

use crate::Error;
use crate::common::source::{definition_stem, service_stem};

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
    /// A pattern for each name. As one pattern, each `*` would multiply the time that it takes.
    Path(Vec<Pattern>),
}

impl Glob {
    /// The error says what is wrong with it.
    pub fn parse(text: &str) -> Result<Self, String> {
        let refuse = |cause: &str| format!("`{text}` is no glob: {cause}");
        let trimmed = text.trim_end_matches('/');
        // `build/**` should spare us the search of `build` too.
        let folder = trimmed.trim_end_matches("/**");
        let pattern = folder.trim_start_matches("./");
        if pattern.is_empty() {
            return Err(refuse("it is empty"));
        }
        let whole = Pattern::new(pattern).map_err(|error| refuse(error.msg))?;
        Ok(if folder.contains('/') { Self::Path(split(pattern)) } else { Self::Name(whole) })
    }
}

/// A `/` within brackets ends no name, which shows in that the text before it is no pattern.
fn split(glob: &str) -> Vec<Pattern> {
    let mut start = 0;
    let ends = glob.match_indices(is_separator).map(|(at, _)| at).chain([glob.len()]);
    ends.filter_map(|end| Pattern::new(&glob[start..end]).inspect(|_| start = end + 1).ok())
        .collect()
}

/// As in a shell, `*` stays within one name and `**` does not.
fn matches_path(patterns: &[Pattern], path: &Path) -> bool {
    let path = path.to_string_lossy();
    let names: Vec<_> = path.split(is_separator).collect();
    // How many names the patterns so far can stand for, in rising order.
    let counts = patterns.iter().fold(vec![0], |counts, pattern| match counts.first() {
        Some(&least) if pattern.as_str() == "**" => (least..names.len()).collect(),
        _ => {
            let fits = |&at: &usize| names.get(at).is_some_and(|name| pattern.matches(name));
            counts.into_iter().filter(fits).map(|at| at + 1).collect()
        }
    });
    counts.contains(&names.len())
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
        self.glob_for(path, input).is_some()
    }

    /// The first glob that leaves out a file or folder that was found below `input`.
    pub fn glob_for(&self, path: &Path, input: &Path) -> Option<&str> {
        let matching = self.globs.iter().filter(|exclusion| match &exclusion.glob {
            Glob::Name(pattern) => {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                pattern.matches(&name)
                    || definition_stem(&name)
                        .or(service_stem(&name))
                        .is_some_and(|stem| pattern.matches(stem))
            }
            Glob::Path(patterns) => {
                let in_full: PathBuf = self.working_directory.join(path).components().collect();
                let spellings = [
                    &in_full,
                    self.seen_from_here(&in_full),
                    path.strip_prefix(input).unwrap_or(path),
                ];
                spellings.iter().any(|path| matches_path(patterns, path))
            }
        });
        let matching: Vec<_> = matching.collect();
        matching.iter().for_each(|exclusion| exclusion.has_matched.set(true));
        matching.first().map(|exclusion| exclusion.text.as_str())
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
