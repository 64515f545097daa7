//! The globs that leave files and folders out.

use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};

use crate::Error;

/// As in a shell, `*` stays within one name and `**` does not.
const OPTIONS: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: false,
};

#[derive(Default)]
pub struct Exclusions(Vec<Glob>);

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
        let globs = globs.iter().map(|text| Glob::parse(text).map_err(Error::Usage));
        Ok(Self(globs.collect::<Result<_, _>>()?))
    }

    /// Whether a file or folder that was found below `input`, or is it, is left out.
    pub fn cover(&self, path: &Path, input: &Path) -> bool {
        self.0.iter().any(|glob| match glob {
            Glob::Name(pattern) => {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                pattern.matches(&name)
                    || crate::source::definition_stem(&name)
                        .is_some_and(|stem| pattern.matches(stem))
            }
            Glob::Path(pattern) => {
                let as_given: PathBuf =
                    path.components().filter(|part| *part != Component::CurDir).collect();
                let below = path.strip_prefix(input).unwrap_or(path);
                [&as_given, below].iter().any(|path| pattern.matches_path_with(path, OPTIONS))
            }
        })
    }
}
