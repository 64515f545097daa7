//! Reads a git repository as it was at a revision, without checking that revision out.
//!
//! A *revision* is anything that names a commit, such as `v1.16.0` or `main~2`. *Object*, *tree*,
//! *blob* and *ref* mean what they do in git. We run the `git` program, since every build script
//! would otherwise have to compile a git crate.

mod failure;
mod file_name;
mod objects;
mod refs;
mod repository;
mod revision;

pub use failure::Failure;
pub use file_name::os_string;
#[cfg(feature = "cli")]
pub use repository::path_in_work_tree;
pub use revision::Revision;
