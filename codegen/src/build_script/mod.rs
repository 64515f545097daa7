//! Runs the generator in a build script: writes to `OUT_DIR`, tells Cargo which paths to watch, and
//! passes warnings on to it.

mod watch;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::common::text::count;
use crate::load::{Loaded, Sources, load};
use crate::output::Files;
use crate::parse::{IDENTIFIER_HELP, is_identifier};
use crate::{Diagnostics, Error, Output};

/// The folder below `OUT_DIR`. The runtime's `include_messages!` looks in the same place.
const FOLDER: &str = "uorbgen";
const DEFAULT_MODULE: &str = "messages";
/// Only a few warnings are shown, because Cargo repeats them on every build.
const MAX_WARNINGS: usize = 5;

pub fn run(
    sources: &Sources,
    module: Option<&str>,
    generate: impl FnOnce(Loaded) -> Result<Output, Error>,
) -> Result<(), Error> {
    let out_dir = std::env::var_os("OUT_DIR").map(PathBuf::from).ok_or_else(|| {
        Error::Usage(
            "OUT_DIR is not set: outside a build script, use `rust()?.write_to(folder)`".into(),
        )
    })?;
    let module = module.unwrap_or(DEFAULT_MODULE);
    if !is_identifier(module) {
        return Err(Error::Usage(format!("`{module}` cannot name a module: {IDENTIFIER_HELP}")));
    }
    let loaded = load(sources)?;
    for path in watch::paths(&loaded.origins, &out_dir) {
        tell_cargo("rerun-if-changed", &path.to_string_lossy());
    }
    let output = generate(loaded)?;
    let folder = out_dir.join(FOLDER).join(module);
    claim(&folder, module, &output)?;
    output.write_to(folder)?;
    warn(output.warnings());
    Ok(())
}

/// Refuses to replace what an earlier call in this build script wrote.
fn claim(folder: &Path, module: &str, output: &Output) -> Result<(), Error> {
    static WRITTEN: Mutex<Vec<(PathBuf, Files)>> = Mutex::new(Vec::new());
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    let Some((_, earlier)) = written.iter().find(|(written_to, _)| written_to == folder) else {
        written.push((folder.to_owned(), output.files.clone()));
        return Ok(());
    };
    match *earlier == output.files {
        true => Ok(()),
        false => Err(Error::Usage(format!(
            "this build script has already built the module `{module}`: give each `build()` a name \
             of its own with `.module(\"name\")`, or give one generator all the inputs"
        ))),
    }
}

fn warn(warnings: &Diagnostics) {
    for warning in warnings.iter().take(MAX_WARNINGS) {
        let place = warning
            .location()
            .map(|at| format!("{}:{}:{}: ", at.path.display(), at.line, at.column));
        tell_cargo(
            "warning",
            &format!("{}{} [{}]", place.unwrap_or_default(), warning.message(), warning.code()),
        );
        warning.help().lines().for_each(|line| tell_cargo("warning", &format!("  {line}")));
    }
    let unshown = warnings.iter().skip(MAX_WARNINGS).count();
    if unshown > 0 {
        tell_cargo("warning", &format!("`uorbgen check` shows {}", count(unshown, "more warning")));
    }
}

/// Prints one instruction. Line breaks are replaced, so that a file name cannot start another.
fn tell_cargo(instruction: &str, value: &str) {
    // If Cargo has stopped listening, the build is over anyway.
    let _ = writeln!(std::io::stdout(), "cargo:{instruction}={}", value.replace(['\n', '\r'], " "));
}
