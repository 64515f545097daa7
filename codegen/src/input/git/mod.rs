//! Reads a git repository as it was at a revision, without checking that revision out.
//!
//! A *revision* is anything that names a commit, such as `v1.16.0` or `main~2`. *Object*, *tree*,
//! *blob* and *ref* mean what they do in git. We run the `git` program, since every build script
//! would otherwise have to compile a git crate.

mod failure;
mod objects;
mod refs;
mod repository;
mod revision;

use std::ffi::OsString;

pub use failure::Failure;
#[cfg(feature = "cli")]
pub use repository::path_in_work_tree;
pub use revision::Revision;

/// Converts the bytes of a file name, from git or from a part of a given path, to an `OsString`.
pub fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
