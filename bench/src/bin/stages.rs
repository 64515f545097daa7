//! The generator in one process: parsing, generating, and how both scale.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use uorbgen::Generator;
use uorbgen::internals::File;
use uorbgen_bench::{Fallible, definitions, peak_memory, race, row, succeed};

const ROUNDS: usize = 21;
const ONE_CORE: &str = "one-core";

fn main() -> Fallible {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [profile, package] = &arguments[..] else { return Err("run uorbgen-bench instead".into()) };
    let package = PathBuf::from(package);
    let folder = package.join("msg");
    if profile != "release" {
        generation(if profile == ONE_CORE { "release, on one core" } else { "debug" }, &package);
        return Ok(());
    }
    // First, while nothing else has raised the peak.
    generate(&folder, true);
    println!("| Peak memory, formatted | {} | | |", peak_memory().unwrap_or("unknown".into()));
    generation("release", &package);
    on_one_core(&package)?;
    parsing(&folder)?;
    scaling(&folder)
}

/// Linux only.
fn on_one_core(package: &Path) -> Fallible {
    let mut pinned = Command::new("taskset");
    pinned.args(["--cpu-list", "0"]).arg(std::env::current_exe()?).arg(ONE_CORE).arg(package);
    succeed(&mut pinned, "the pinned run failed")
}

fn generate(folder: &Path, is_formatted: bool) {
    black_box(
        Generator::new().input(black_box(folder)).format(is_formatted).rust().expect("valid input"),
    );
}

fn generation(profile: &str, package: &Path) {
    let mut peer = || {
        let paths = vec![black_box(package).to_owned()];
        let found =
            roslibrust_codegen::find_and_generate_ros_messages_without_ros_package_path(paths);
        black_box(found.expect("valid input").0.to_string());
    };
    let times = race(
        ROUNDS,
        [&mut || generate(package, false), &mut || generate(package, true), &mut peer],
    );
    let [plain, formatted, peer] = times.map(|time| time.as_secs_f64());
    row(&format!("Folder to unformatted Rust, {profile}"), plain, "roslibrust_codegen", peer);
    row(&format!("Folder to formatted Rust, {profile}"), formatted, "the same, unformatted", peer);
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn parsing(folder: &Path) -> Fallible {
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for path in definitions(folder)? {
        let text = fs::read_to_string(&path)?;
        ours.push(File::new(&format!("{}.msg", stem(&path)), text.as_bytes()).ok_or("not text")?);
        theirs.push((ros_message::MessagePath::new("px4_msgs", stem(&path))?, text));
    }
    let mut parse = || ours.iter().for_each(|file| _ = black_box(black_box(file).parse()));
    let mut peer = || {
        for (path, text) in &theirs {
            black_box(ros_message::Msg::new(path.clone(), black_box(text)).expect("valid input"));
        }
    };
    let [ours, peer] = race(5 * ROUNDS, [&mut parse, &mut peer]);
    row("Parsing, with annotations", ours.as_secs_f64(), "ros_message", peer.as_secs_f64());
    Ok(())
}

/// Both sides are copies under new names, so that the preset applies to neither.
fn scaling(folder: &Path) -> Fallible {
    let (once, tenfold) = (copies(folder, 1)?, copies(folder, 10)?);
    let [large, small] =
        race(ROUNDS, [&mut || generate(tenfold.path(), true), &mut || generate(once.path(), true)]);
    row("Ten times the messages", large.as_secs_f64(), "once", small.as_secs_f64());
    Ok(())
}

fn copies(folder: &Path, count: usize) -> Fallible<tempfile::TempDir> {
    let copies = tempfile::tempdir()?;
    for path in definitions(folder)? {
        let text = fs::read_to_string(&path)?;
        for prefix in (0..count).map(|copy| format!("Copy{copy}")) {
            // Only the lines of nested fields start with a capital.
            let is_nested = |line: &str| line.starts_with(char::is_uppercase);
            let lines = text
                .lines()
                .map(|line| format!("{}{line}\n", if is_nested(line) { &prefix } else { "" }));
            fs::write(
                copies.path().join(format!("{prefix}{}.msg", stem(&path))),
                lines.collect::<String>(),
            )?;
        }
    }
    Ok(copies)
}
