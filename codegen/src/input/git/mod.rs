//! Reading a git repository as it was at a revision, without checking that revision out.
//!
//! We run the `git` program, since every build script would have to compile a crate for it.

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

/// A file name from git, or a part of one that was given.
pub fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
