//! Finds the repository that a path is in, and runs git there.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io};

use super::{Failure, os_string};
use crate::common::CollectVec;

/// Git sets these for a hook, where they would send us to the hook's repository whatever the path.
const REPOSITORY_VARIABLES: [&str; 12] = [
    "GIT_ALTERNATE_OBJECT_DIRECTORIES",
    "GIT_COMMON_DIR",
    "GIT_CONFIG",
    "GIT_DIR",
    "GIT_GRAFT_FILE",
    "GIT_IMPLICIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_OBJECT_DIRECTORY",
    "GIT_PREFIX",
    "GIT_QUARANTINE_PATH",
    "GIT_SHALLOW_FILE",
    "GIT_WORK_TREE",
];

pub struct Repository {
    /// The canonical path of the work tree, or of the repository itself if it is bare.
    pub root: PathBuf,
    pub is_shallow: bool,
}

impl Repository {
    /// Finds the repository that holds `path`, or the nearest folder above it that exists.
    pub fn containing(path: &Path) -> Result<Self, Failure> {
        let none = || Failure::NoRepository { path: path.to_owned() };
        let from_here = Path::new(".").join(path);
        let folder = from_here.ancestors().find(|above| above.is_dir()).ok_or_else(none)?;
        let queries = ["--is-shallow-repository", "--is-inside-work-tree", "--show-cdup"];
        let answers = match lines(git_in(folder).arg("rev-parse").args(queries)) {
            Err(Failure::Other(cause)) if cause.starts_with("not a git repository (") => {
                Err(none())
            }
            other => other,
        }?;
        let is_true = |at: usize| answers.get(at).is_some_and(|answer| answer == Path::new("true"));
        let path_to_root = match is_true(1) {
            true => answers.get(2).cloned(),
            false => lines(git_in(folder).args(["rev-parse", "--git-dir"]))?.pop(),
        };
        let root = folder.join(path_to_root.unwrap_or_default()).canonicalize();
        Ok(Self { root: root.map_err(|_| none())?, is_shallow: is_true(0) })
    }

    pub fn git(&self) -> Command {
        git_in(&self.root)
    }

    /// Whether it was cloned with a filter, which leaves files on the server.
    pub fn is_partial(&self) -> bool {
        let settings = r"^(remote\..*\.promisor|extensions\.partialclone)$";
        lines(self.git().args(["config", "--get-regexp", settings])).is_ok()
    }
}

/// Returns a file's path from the top of its work tree, with `/`, without running git.
#[cfg(feature = "cli")]
pub fn path_in_work_tree(file: &Path) -> Option<String> {
    let real = file.canonicalize().ok()?;
    let top = real.ancestors().find(|folder| folder.join(".git").exists())?;
    let names = real.strip_prefix(top).ok()?.iter().map(|name| name.to_string_lossy());
    Some(names.collect::<Vec<_>>().join("/"))
}

fn git_in(folder: &Path) -> Command {
    let mut git = Command::new("git");
    for variable in REPOSITORY_VARIABLES {
        git.env_remove(variable);
    }
    // While a push is being checked, its commits are only in this folder.
    if let Some(pushed) = env::var_os("GIT_QUARANTINE_PATH") {
        git.env("GIT_ALTERNATE_OBJECT_DIRECTORIES", pushed);
    }
    // A partial clone would download each file by itself, in the middle of a build. Versions of
    // git that do not know the first variable are stopped by the second.
    git.env("GIT_NO_LAZY_FETCH", "1").env("GIT_ALLOW_PROTOCOL", "none");
    git.env("LC_ALL", "C").current_dir(folder).stdin(Stdio::null());
    git
}

/// Runs git, and returns each line that it prints.
pub fn lines(git: &mut Command) -> Result<Vec<PathBuf>, Failure> {
    let output = git.output().map_err(not_started)?;
    if !output.status.success() {
        return Err(Failure::Other(error_message(&output.stderr)));
    }
    let lines = output.stdout.split(|&byte| byte == b'\n').filter(|line| !line.is_empty());
    Ok(lines.map(|line| os_string(line).into()).collect_vec())
}

pub fn not_started(cause: io::Error) -> Failure {
    match cause.kind() {
        io::ErrorKind::NotFound => Failure::NoGit,
        _ => Failure::Other(cause.to_string()),
    }
}

/// Extracts from git's standard error the reason why it failed.
pub fn error_message(stderr: &[u8]) -> String {
    let text = String::from_utf8_lossy(stderr);
    text.split_once("fatal: ").map_or(&*text, |(_, reason)| reason).trim().to_owned()
}
