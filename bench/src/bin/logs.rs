//! Three topics from a large log, which repeats the records of a real one.

use std::fs::{self, File};
use std::hint::black_box;
use std::io::BufReader;
use std::path::Path;
use std::process::Command;

use px4_bindings::{BatteryStatus, VehicleStatus};
use px4_ulog::stream_parser::{Message, SimpleCallbackResult, read_file_with_simple_callback};
use uorbgen_bench::logs::{output, python, repeat};
use uorbgen_bench::{Fallible, peak_memory, race, row};
use uorbgen_ulog::Log;

pub mod px4 {
    uorbgen_runtime::include_messages!();
}

const LEAST_BYTES: usize = 100_000_000;
const ROUNDS: usize = 11;
const PYULOG: &str = "import sys, pyulog
log = pyulog.ULog(sys.argv[1], ['sensor_combined', 'battery_status', 'vehicle_status'])
print(sum(len(topic.data['timestamp']) for topic in log.data_list))";

fn main() -> Fallible {
    let sample = std::env::args_os().nth(1).ok_or("usage: logs LOG")?;
    let mut file = tempfile::NamedTempFile::new()?;
    let bytes = repeat(&fs::read(sample)?, LEAST_BYTES, &mut file)?;
    let path = file.path();

    // First, while nothing else has raised the peak.
    let records = ours(path)?;
    println!("{bytes} bytes, of which {records} records are read\n");
    println!("| Work | uorbgen | Compared with | Ratio |\n| --- | --- | --- | --- |");
    println!("| Peak memory, reading a log | {} | | |", peak_memory().unwrap_or("unknown".into()));

    let python = python()?;
    let check = |count: Fallible<usize>| assert_eq!(count.expect("a valid log"), records);
    let pyulog = || Ok(output(Command::new(&python).args(["-c", PYULOG]).arg(path))?.parse()?);
    let [ours, peers @ ..] = race(
        ROUNDS,
        [
            &mut || check(ours(path)),
            &mut || bare_pass(path),
            &mut || check(derived::count(path)),
            &mut || check(pyulog()),
        ],
    );
    for (name, peer) in ["px4-ulog, a bare pass", "yule_log", "pyulog"].into_iter().zip(peers) {
        row("Three topics of a log", ours.as_secs_f64(), name, peer.as_secs_f64());
    }
    Ok(())
}

fn ours(path: &Path) -> Fallible<usize> {
    enum Item {
        Sensors(px4::SensorCombined),
        Battery(BatteryStatus),
        Status(VehicleStatus),
    }
    let mut items = Log::open(path)?.select();
    items.add("sensor_combined", 0, Item::Sensors)?;
    items.add("battery_status", 0, Item::Battery)?;
    items.add("vehicle_status", 0, Item::Status)?;
    items.try_fold(0, |count, item| {
        match item? {
            Item::Sensors(message) => _ = black_box(message),
            Item::Battery(message) => _ = black_box(message),
            Item::Status(message) => _ = black_box(message),
        }
        Ok(count + 1)
    })
}

/// Finds every record, and decodes none.
fn bare_pass(path: &Path) {
    let mut visit = |message: &Message<'_>| {
        black_box(message);
        SimpleCallbackResult::KeepReading
    };
    let end = read_file_with_simple_callback(&path.to_string_lossy(), &mut visit);
    assert!(!end.expect("a valid log").is_incomplete());
}

/// The peer fills only a few fields of each topic, where we fill all.
mod derived {
    use yule_log::{ULogData, ULogMessages};

    use super::{BufReader, Fallible, File, Path, black_box};

    #[derive(ULogMessages)]
    pub enum Item {
        SensorCombined(SensorCombined),
        BatteryStatus(BatteryStatus),
        VehicleStatus(VehicleStatus),
    }

    #[derive(ULogData)]
    pub struct SensorCombined {
        pub timestamp: u64,
        pub gyro_integral_dt: u32,
    }

    #[derive(ULogData)]
    pub struct BatteryStatus {
        pub timestamp: u64,
        pub voltage_v: f32,
    }

    #[derive(ULogData)]
    pub struct VehicleStatus {
        pub timestamp: u64,
        pub nav_state: u8,
    }

    pub fn count(path: &Path) -> Fallible<usize> {
        let mut items = Item::stream(BufReader::with_capacity(1 << 17, File::open(path)?))?;
        items.try_fold(0, |count, item| {
            match item? {
                Item::SensorCombined(own) => _ = black_box((own.timestamp, own.gyro_integral_dt)),
                Item::BatteryStatus(own) => _ = black_box((own.timestamp, own.voltage_v)),
                Item::VehicleStatus(own) => _ = black_box((own.timestamp, own.nav_state)),
            }
            Ok(count + 1)
        })
    }
}
