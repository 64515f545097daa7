//! What the benchmarks of logs share: a large log, and pyulog.

use std::io::Write;
use std::process::Command;

use crate::{Fallible, repository};

/// Writes the log, and then its data records again and again. Returns the size.
pub fn repeat(sample: &[u8], least_bytes: usize, file: &mut impl Write) -> Fallible<usize> {
    let (mut rest, mut data) = (sample.get(16..).unwrap_or_default(), Vec::new());
    while let &[low, high, kind, ..] = rest {
        let size = 3 + usize::from(u16::from_le_bytes([low, high]));
        let record = rest.split_off(..size).ok_or("the log is cut short")?;
        if kind == b'D' {
            data.extend_from_slice(record);
        }
    }
    let repeats = least_bytes.checked_div(data.len()).ok_or("the log has no records")?;
    file.write_all(sample)?;
    (0..repeats).try_for_each(|_| file.write_all(&data))?;
    Ok(sample.len() + repeats * data.len())
}

pub fn output(command: &mut Command) -> Fallible<String> {
    let output = command.output()?;
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout)?.trim().to_owned()),
        false => Err(String::from_utf8(output.stderr)?.into()),
    }
}

/// The interpreter that has pyulog.
pub fn python() -> Fallible<String> {
    output(Command::new(repository().join("tests/support/venv.sh")).arg("logs/peers"))
}
