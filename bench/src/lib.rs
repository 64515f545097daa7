//! What the parts of the benchmark share: timing, reporting and copies of the input.

pub mod logs;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, io};

pub type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// Runs a command, which prints for itself. `failure` is the error if it does not succeed.
pub fn succeed(command: &mut Command, failure: &str) -> Fallible {
    command.status()?.success().then_some(()).ok_or_else(|| failure.into())
}

pub fn time(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// The median time of each contender. They take turns, so that a busy machine slows all alike.
pub fn race<const N: usize>(rounds: usize, mut contenders: [&mut dyn FnMut(); N]) -> [Duration; N] {
    let mut samples = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (contender, samples) in contenders.iter_mut().zip(&mut samples) {
            samples.push(time(contender));
        }
    }
    samples.map(|mut samples| {
        samples.sort();
        samples[samples.len() / 2]
    })
}

/// Prints one row of a Markdown table. Times are in seconds.
pub fn row(work: &str, ours: f64, other_name: &str, other: f64) {
    println!(
        "| {work} | {} | {other_name}: {} | {:.2} |",
        readable(ours),
        readable(other),
        ours / other
    );
}

fn readable(seconds: f64) -> String {
    match seconds {
        1.0.. => format!("{seconds:.1} s"),
        1e-4.. => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{:.1} ns", seconds * 1e9),
    }
}

/// The `.msg` files directly in a folder, sorted.
pub fn definitions(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "msg"));
    paths.sort();
    Ok(paths)
}

/// Copies the definitions into a ROS package, which roslibrust needs, and returns its folder.
pub fn ros_package(definitions_folder: &Path, scratch: &Path) -> io::Result<PathBuf> {
    let package = scratch.join("px4_msgs");
    fs::create_dir_all(package.join("msg"))?;
    let manifest = "<package format=\"3\"><name>px4_msgs</name>\
                    <buildtool_depend>ament_cmake</buildtool_depend></package>";
    fs::write(package.join("package.xml"), manifest)?;
    for path in definitions(definitions_folder)? {
        fs::copy(&path, package.join("msg").join(path.file_name().unwrap_or_default()))?;
    }
    Ok(package)
}

/// Linux only.
pub fn peak_memory() -> Option<String> {
    peak_memory_of(std::process::id())
}

/// Of a process that is still running.
pub fn peak_memory_of(process: u32) -> Option<String> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.trim().strip_suffix(" kB")?.parse().ok()?;
    Some(format!("{:.0} MB", kibibytes * 1024.0 / 1e6))
}
