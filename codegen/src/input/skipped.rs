//! Records what a search skips and why, so that an error about empty input can explain it.

use std::fmt;

use super::InputPath;
use super::file_system::FileKind;
use super::path::Child;
use crate::common::source::definition_stem;

/// A folder that was not entered, or a `.msg` file that was not read.
pub struct Skipped {
    pub path: InputPath,
    pub reason: SkipReason,
}

pub enum SkipReason {
    /// This glob excludes it.
    Excluded(String),
    /// The folder holds this marker file, such as `COLCON_IGNORE`.
    Marked(&'static str),
    Hidden,
    /// It is at the top of a checkout, and is not its `msg/`.
    BesideDefinitions,
    Tooling,
    PartOfService,
}

impl Skipped {
    /// Whether it is a `.msg` file, or has one below it. This walks the whole folder, so call it
    /// only to explain an error.
    pub fn has_definition(&self) -> bool {
        let is_definition = |path: &InputPath| {
            let name = path.names().file_name().unwrap_or_default();
            definition_stem(&name.to_string_lossy()).is_some()
        };
        if !self.path.is_dir() {
            return is_definition(&self.path);
        }
        let mut folders = vec![self.path.clone()];
        while let Some(folder) = folders.pop() {
            for Child { path, kind } in folder.children().unwrap_or_default() {
                if kind == FileKind::Folder {
                    folders.push(path);
                } else if is_definition(&path) {
                    return true;
                }
            }
        }
        false
    }

    /// Whether it is a folder that may change while the definitions do not, as a build folder does.
    pub fn changes_by_itself(&self) -> bool {
        use SkipReason::{BesideDefinitions, Excluded, Marked};
        matches!(self.reason, Excluded(_) | Marked(_) | BesideDefinitions) && self.path.is_dir()
    }

    /// Returns the marker file that made the search skip this folder, if that was the reason.
    pub fn marker(&self) -> Option<InputPath> {
        match self.reason {
            SkipReason::Marked(marker) => Some(self.path.join(marker)),
            _ => None,
        }
    }

    /// Returns advice on how to have the file or folder read after all.
    pub fn help(&self) -> String {
        let path = &self.path;
        match &self.reason {
            SkipReason::Excluded(glob) => format!("narrow the glob `{glob}`, or remove it"),
            SkipReason::Marked(marker) => {
                format!("give {path} as an input, or remove its {marker}")
            }
            SkipReason::Hidden if !self.path.is_dir() => "rename the file".to_owned(),
            _ => format!("if you want it read, give {path} as an input"),
        }
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.path)?;
        match &self.reason {
            SkipReason::Excluded(glob) => write!(f, "is excluded by `{glob}`"),
            SkipReason::Marked(marker) => write!(f, "holds {marker}"),
            SkipReason::Hidden => f.write_str("has a name that starts with a dot"),
            SkipReason::BesideDefinitions => f.write_str("is outside the msg/ of a PX4 checkout"),
            SkipReason::Tooling => f.write_str("holds PX4's tools and their test files"),
            SkipReason::PartOfService => f.write_str("is a piece of a ROS service or action"),
        }
    }
}
