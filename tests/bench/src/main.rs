//! Runs uorbgen beside its peers on a flat folder of definitions, and prints a table of ratios.

mod builds;
mod growth;

use std::path::{Path, PathBuf};
use std::process::Command;

use uorbgen_bench::{Fallible, ros_package};

const USAGE: &str = "usage: uorbgen-bench FOLDER [builds|stages|growth|codecs]";

fn main() -> Fallible {
    let mut arguments = std::env::args().skip(1);
    let folder = PathBuf::from(arguments.next().ok_or(USAGE)?);
    let part = arguments.next();
    let runs = |name| part.as_deref().is_none_or(|part| part == name);
    if !["builds", "stages", "growth", "codecs"].into_iter().any(runs) {
        return Err(USAGE.into());
    }
    let scratch = tempfile::tempdir()?;
    let package = ros_package(&folder, scratch.path())?;

    println!("| Work | uorbgen | Compared with | Ratio |\n| --- | --- | --- | --- |");
    if runs("builds") {
        builds::measure(&package, scratch.path())?;
    }
    if runs("stages") {
        worker("stages", "release", &package)?;
        worker("stages", "dev", &package)?;
    }
    if runs("growth") {
        growth::measure(scratch.path())?;
    }
    if runs("codecs") {
        worker("codecs", "release", &package)?;
        worker("codecs", "lto", &package)?;
    }
    Ok(())
}

/// Each profile needs a binary of its own.
fn worker(name: &str, profile: &str, package: &Path) -> Fallible {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo.args(["run", "--quiet", "--bin", name, "--profile", profile, "--", profile]).arg(package);
    cargo.status()?.success().then_some(()).ok_or_else(|| format!("{name} failed").into())
}
