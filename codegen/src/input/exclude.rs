//! Matches the globs with which the user excludes files and folders.

use std::cell::Cell;
use std::path::{Path, PathBuf, is_separator};

use glob::Pattern;

use crate::Error;
use crate::common::CollectVec;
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
    /// A glob without a `/`, which matches a name at any depth.
    Name(Pattern),
    /// A glob with a `/`, as one pattern for each segment. If it were matched as a single pattern,
    /// each `*` would multiply the time that matching takes.
    Path(Vec<Pattern>),
}

impl Glob {
    /// Parses a glob. The error says what is wrong with it.
    pub fn parse(text: &str) -> Result<Self, String> {
        let refuse = |cause: &str| format!("`{text}` is no glob: {cause}");
        let trimmed = text.trim_end_matches('/');
        // `build/**` is read as `build`, so that the search does not enter that folder at all.
        let folder = trimmed.trim_end_matches("/**");
        let pattern = folder.trim_start_matches("./");
        if pattern.is_empty() {
            return Err(refuse("it is empty"));
        }
        let name_pattern = Pattern::new(pattern).map_err(|error| refuse(error.msg))?;
        Ok(if folder.contains('/') { Self::Path(split(pattern)) } else { Self::Name(name_pattern) })
    }
}

/// Splits a glob into a pattern for each segment. A `/` within brackets, as in `a[/_]b`, ends no
/// segment: the text before it, `a[`, fails to parse, so the segment goes on.
fn split(glob: &str) -> Vec<Pattern> {
    let mut start = 0;
    let ends = glob.match_indices(is_separator).map(|(at, _)| at).chain([glob.len()]);
    ends.filter_map(|end| Pattern::new(&glob[start..end]).inspect(|_| start = end + 1).ok())
        .collect_vec()
}

/// Whether the patterns match the whole path. As in a shell, `*` stays within one segment, and `**`
/// spans any number of them.
fn matches_path(patterns: &[Pattern], path: &Path) -> bool {
    let path = path.to_string_lossy();
    let names = path.split(is_separator).collect_vec();
    // `counts` holds each number of leading segments that the patterns so far can match, in
    // ascending order.
    let counts = patterns.iter().fold(vec![0], |counts, pattern| match counts.first() {
        Some(&least) if pattern.as_str() == "**" => (least..names.len()).collect_vec(),
        _ => {
            let fits = |&at: &usize| names.get(at).is_some_and(|name| pattern.matches(name));
            counts.into_iter().filter(fits).map(|at| at + 1).collect_vec()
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
    pub fn excludes(&self, path: &Path, input: &Path) -> bool {
        self.glob_for(path, input).is_some()
    }

    /// Returns the first glob that excludes a file or folder that was found below `input`.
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
                    self.relative_to_working_directory(&in_full),
                    path.strip_prefix(input).unwrap_or(path),
                ];
                spellings.iter().any(|path| matches_path(patterns, path))
            }
        });
        let matching = matching.collect_vec();
        matching.iter().for_each(|exclusion| exclusion.has_matched.set(true));
        matching.first().map(|exclusion| exclusion.text.as_str())
    }

    /// Whether an input path is excluded, or a folder between the working directory and it is.
    pub fn excludes_input(&self, input: &Path) -> bool {
        let from_here = self.relative_to_working_directory(input);
        let mut ancestors =
            from_here.ancestors().take(if from_here.is_absolute() { 1 } else { usize::MAX });
        ancestors.any(|ancestor| {
            ancestor.file_name().is_some() && self.excludes(ancestor, Path::new(""))
        })
    }

    /// Returns the globs that have excluded nothing so far.
    pub fn unused(&self) -> impl Iterator<Item = &str> {
        self.globs.iter().filter(|glob| !glob.has_matched.get()).map(|glob| glob.text.as_str())
    }

    fn relative_to_working_directory<'a>(&self, path: &'a Path) -> &'a Path {
        path.strip_prefix(&self.working_directory).unwrap_or(path)
    }
}
