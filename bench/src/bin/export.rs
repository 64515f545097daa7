//! `uorbgen log csv` beside pyulog's `ulog2csv`, on a log that repeats the records of a real one.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use uorbgen_bench::logs::{output, python, repeat};
use uorbgen_bench::{Fallible, peak_memory_of, race, repository, row, succeed};

const TIMED_BYTES: usize = 25_000_000;
const LARGE_BYTES: usize = 400_000_000;
const ROUNDS: usize = 3;

fn main() -> Fallible {
    let sample = fs::read(std::env::args_os().nth(1).ok_or("usage: export LOG")?)?;
    let (scratch, python, target) = (tempfile::tempdir()?, python()?, repository().join("target"));
    let mut build = Command::new(env!("CARGO"));
    build.current_dir(repository()).args(["build", "--quiet", "--release", "--target-dir"]);
    succeed(build.arg(&target), "the build failed")?;
    let ours = |log: &Path| {
        let mut command = Command::new(target.join("release/uorbgen"));
        command.args(["log", "csv"]).arg(log).arg("--out").arg(scratch.path().join("ours"));
        command
    };

    let log = scratch.path().join("flight.ulg");
    let bytes = repeat(&sample, TIMED_BYTES, &mut File::create(&log)?)?;
    let mut peer = Command::new(python);
    peer.args(["-c", "from pyulog.ulog2csv import main; main()", "--output"]);
    peer.arg(scratch.path().join("theirs")).arg(&log);
    let run = |command: &mut Command| drop(output(command).expect("a valid log"));
    let [own, other] = race(ROUNDS, [&mut || run(&mut ours(&log)), &mut || run(&mut peer)]);
    println!("| Work | uorbgen | Compared with | Ratio |\n| --- | --- | --- | --- |");
    let work = format!("{} MB to CSV", bytes / 1_000_000);
    row(&work, own.as_secs_f64(), "ulog2csv", other.as_secs_f64());

    for least_bytes in [TIMED_BYTES, LARGE_BYTES] {
        let bytes = repeat(&sample, least_bytes, &mut File::create(&log)?)?;
        println!("| Peak memory, {} MB to CSV | {} | | |", bytes / 1_000_000, peak(ours(&log))?);
    }
    Ok(())
}

/// The last figure that the process showed before it ended.
fn peak(mut command: Command) -> Fallible<String> {
    let (mut child, mut peak) = (command.stderr(Stdio::null()).spawn()?, None);
    loop {
        peak = peak_memory_of(child.id()).or(peak);
        match child.try_wait()? {
            Some(status) if status.success() => return Ok(peak.unwrap_or("unknown".into())),
            Some(status) => return Err(format!("the export failed: {status}").into()),
            None => sleep(Duration::from_millis(2)),
        }
    }
}
