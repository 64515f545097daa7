//! The conversation with Cargo.

use std::io::Write;
use std::path::PathBuf;

use crate::load::load;
use crate::parse::{IDENTIFIER_HELP, is_identifier};
use crate::text::count;
use crate::{Diagnostics, Error, Generator};

/// `include_messages!` looks in the same place.
const FOLDER: &str = "uorbgen";
const DEFAULT_MODULE: &str = "messages";
/// Cargo repeats warnings on every build.
const MOST_WARNINGS: usize = 5;

pub fn run(generator: &Generator) -> Result<(), Error> {
    let out_dir = std::env::var_os("OUT_DIR").map(PathBuf::from).ok_or_else(|| {
        Error::Usage(
            "OUT_DIR is not set: outside a build script, use `rust()?.write_to(folder)`".into(),
        )
    })?;
    let module = generator.module.as_deref().unwrap_or(DEFAULT_MODULE);
    if !is_identifier(module) {
        return Err(Error::Usage(format!("`{module}` cannot name a module: {IDENTIFIER_HELP}")));
    }
    let sources = &generator.sources;
    let loaded = load(sources)?;
    // Cargo watches everything below a folder, so it also notices a file that is added.
    for path in sources.inputs.iter().chain(&sources.rules).chain(&loaded.lone_files) {
        tell_cargo("rerun-if-changed", &path.to_string_lossy());
    }
    let output = generator.rust_of(loaded)?;
    output.write_to(out_dir.join(FOLDER).join(module))?;
    warn(output.warnings());
    Ok(())
}

fn warn(warnings: &Diagnostics) {
    for warning in warnings.iter().take(MOST_WARNINGS) {
        let place = warning
            .location()
            .map(|at| format!("{}:{}:{}: ", at.path.display(), at.line, at.column));
        tell_cargo(
            "warning",
            &format!("{}{} [{}]", place.unwrap_or_default(), warning.message(), warning.code()),
        );
        warning.help().lines().for_each(|line| tell_cargo("warning", &format!("  {line}")));
    }
    let unshown = warnings.iter().skip(MOST_WARNINGS).count();
    if unshown > 0 {
        tell_cargo("warning", &format!("`uorbgen check` shows {}", count(unshown, "more warning")));
    }
}

/// A line break in a file name must not start an instruction of its own.
fn tell_cargo(instruction: &str, value: &str) {
    // If Cargo has stopped listening, the build is over anyway.
    let _ = writeln!(std::io::stdout(), "cargo:{instruction}={}", value.replace(['\n', '\r'], " "));
}
