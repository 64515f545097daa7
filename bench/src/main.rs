//! Runs uorbgen beside its peers on a flat folder of definitions, and prints a table of ratios.

mod builds;
mod growth;

use std::path::{Path, PathBuf};
use std::process::Command;

use uorbgen_bench::{Fallible, repository, ros_package, succeed};

const PARTS: [&str; 7] = ["builds", "edits", "firmwares", "stages", "growth", "codecs", "flash"];

fn main() -> Fallible {
    let usage = format!("usage: uorbgen-bench FOLDER [{}]", PARTS.join("|"));
    let mut arguments = std::env::args().skip(1);
    let folder = PathBuf::from(arguments.next().ok_or(usage.as_str())?);
    let part = arguments.next();
    let runs = |name| part.as_deref().is_none_or(|part| part == name);
    if !PARTS.into_iter().any(runs) {
        return Err(usage.into());
    }
    let scratch = tempfile::tempdir()?;
    let package = ros_package(&folder, scratch.path())?;

    println!("| Work | uorbgen | Compared with | Ratio |\n| --- | --- | --- | --- |");
    if runs("builds") {
        builds::measure(&package, scratch.path())?;
    }
    if runs("edits") {
        builds::edit_loop(&package, scratch.path())?;
    }
    if runs("firmwares") {
        let corpus =
            std::env::var_os("PX4_CORPUS").ok_or("set PX4_CORPUS to the corpus's absolute path")?;
        builds::with_firmwares(Path::new(&corpus), scratch.path())?;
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
    if runs("flash") {
        println!();
        let script = repository().join("tests/bare-metal/flash.sh");
        succeed(&mut Command::new(script), "flash.sh failed")?;
    }
    Ok(())
}

/// Each profile needs a binary of its own.
fn worker(name: &str, profile: &str, package: &Path) -> Fallible {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo.args(["run", "--quiet", "--bin", name, "--profile", profile, "--", profile]).arg(package);
    succeed(&mut cargo, &format!("{name} failed"))
}
