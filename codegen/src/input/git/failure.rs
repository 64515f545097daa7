//! The reasons why a revision cannot be read. The text of each says what to do about it.

use std::path::PathBuf;
use std::{fmt, io};

#[derive(Clone, Debug)]
pub enum Failure {
    /// Nothing follows the `@`.
    NoRevision,
    NoGit,
    NoRepository {
        path: PathBuf,
    },
    UnknownRevision {
        repository: PathBuf,
        revision: String,
        is_shallow: bool,
        /// The path that was given, if it does not exist. It may have led to the wrong repository.
        missing: Option<PathBuf>,
    },
    /// The revision has no such file or folder.
    Absent {
        repository: PathBuf,
        revision: String,
        /// The path from the top of the repository.
        path: String,
    },
    /// The repository has the commit, and lacks a file or folder of it.
    MissingObject {
        repository: PathBuf,
        is_partial: bool,
    },
    /// Any other failure, in the words of git or of the operating system.
    Other(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoRevision => {
                f.write_str("no revision follows the `@`; name a tag, a branch or a commit")
            }
            Self::NoGit => f.write_str(
                "there is no such path, and reading it as PATH@REVISION needs the program `git`; \
                 install git, or give a folder that holds that revision's files",
            ),
            Self::NoRepository { path } => write!(
                f,
                "there is no such path, and {} is in no git repository; \
                 PATH@REVISION needs a clone, which a downloaded archive is not",
                path.display()
            ),
            Self::UnknownRevision { repository, revision, is_shallow, missing } => {
                let repository = repository.display();
                match is_shallow {
                    true => write!(
                        f,
                        "the repository {repository} is a shallow clone that lacks `{revision}`; \
                         run `git fetch --unshallow --tags` there, \
                         or in GitHub Actions check it out with `fetch-depth: 0`"
                    ),
                    false => write!(
                        f,
                        "the repository {repository} has no commit `{revision}`; \
                         check the spelling, or run `git fetch --tags` there"
                    ),
                }?;
                missing.iter().try_for_each(|path| {
                    write!(
                        f,
                        ". If you meant another repository, {} does not exist",
                        path.display()
                    )
                })
            }
            Self::Absent { repository, revision, path } => write!(
                f,
                "the repository {} has no `{path}` at `{revision}`; give the path that it had \
                 then, which `git ls-tree -r --name-only {revision}` shows",
                repository.display()
            ),
            Self::MissingObject { repository, is_partial: true } => write!(
                f,
                "the repository {} is a partial clone that lacks files of this revision, and \
                 uorbgen downloads nothing; check the revision out once, \
                 or run `git fetch --refetch --no-filter` there",
                repository.display()
            ),
            Self::MissingObject { repository, is_partial: false } => write!(
                f,
                "the repository {} lacks files of this revision; \
                 run `git fsck` there, or clone it again",
                repository.display()
            ),
            Self::Other(cause) => write!(f, "git failed: {cause}"),
        }
    }
}

impl From<Failure> for io::Error {
    fn from(failure: Failure) -> Self {
        let kind = match failure {
            Failure::Other(_) => io::ErrorKind::Other,
            _ => io::ErrorKind::NotFound,
        };
        Self::new(kind, failure.to_string())
    }
}
