//! Turns bytes into a file name, which on Unix need not be UTF-8.

use std::ffi::OsString;

/// Converts the bytes of a file name, from git or from a part of a given path, to an `OsString`.
pub fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
