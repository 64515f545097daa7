//! The input is a glob for `--exclude`, and on the next line a path.

#![no_main]

use std::path::Path;

use uorbgen::internals::excludes;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((glob, path)) = input.split_once('\n') else { return };
    let verdict = |glob: &str| excludes(glob, Path::new(path)).map_err(|error| error.to_string());
    assert_eq!(verdict(glob).ok(), verdict(&format!("{glob}/")).ok());
    if glob == path && path.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        assert_ne!(verdict(glob), Ok(false));
    }
});
