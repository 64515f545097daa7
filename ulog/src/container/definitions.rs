//! The section that opens a log, with its flags and formats.

use std::io::Read;

use super::Formats;
use super::frames::{Frame, Frames};
use crate::Error;

// These bound the memory. Each is many times what PX4 writes.
const MOST_FORMAT_BYTES: usize = 2 << 20;
const MOST_FORMATS: usize = 10_000;
const MOST_FIELDS: usize = 1 << 16;

const DATA_APPENDED: u64 = 1;

/// Reads up to the first announcement or data. A text may come before the formats.
pub fn read(frames: &mut Frames<impl Read>) -> Result<Formats, Error> {
    let (mut texts, mut format_bytes, mut field_count) = (Vec::new(), 0, 0);
    while let Some(frame) = frames.peek(|_, _| false).map_err(without_resumption)? {
        if matches!(frame.kind, b'A' | b'D') {
            break;
        }
        frames.pass(frame);
        if frame.kind == b'B' {
            let offsets = appended_offsets(frame, frames.body(frame))?;
            frames.expect_appended_data(offsets);
        } else if frame.kind == b'F' {
            let text = String::from_utf8_lossy(frames.body(frame));
            let (name, fields) =
                text.split_once(':').ok_or_else(|| damaged(frame, "a format has no name"))?;
            format_bytes += text.len();
            if format_bytes > MOST_FORMAT_BYTES {
                return Err(damaged(frame, "the formats take more than 2 MiB"));
            }
            if texts.len() == MOST_FORMATS {
                return Err(damaged(frame, "there are more than 10,000 formats"));
            }
            field_count += fields.split_terminator(';').count();
            if field_count > MOST_FIELDS {
                return Err(damaged(frame, "the formats have more than 65,536 fields"));
            }
            texts.push((name.to_owned(), fields.to_owned()));
        }
    }
    Ok(Formats::new(texts))
}

/// Checks the flags, and returns where appended data starts.
fn appended_offsets(frame: Frame, body: &[u8]) -> Result<Vec<u64>, Error> {
    let Some(&[_compatible, incompatible, ref offsets @ ..]) =
        body.as_chunks().0.first_chunk::<5>()
    else {
        return Err(damaged(frame, "the record of flags is too short"));
    };
    match u64::from_le_bytes(incompatible) {
        0 => return Ok(Vec::new()),
        DATA_APPENDED => {}
        flags => return Err(Error::Unsupported { flags: flags & !DATA_APPENDED }),
    }
    let offsets: Vec<_> =
        offsets.map(u64::from_le_bytes).into_iter().filter(|&offset| offset != 0).collect();
    match [frame.end()].iter().chain(&offsets).is_sorted() {
        true => Ok(offsets),
        false => Err(damaged(frame, "the offsets of appended data lead backwards")),
    }
}

fn damaged(frame: Frame, problem: &str) -> Error {
    Error::Damaged { offset: frame.offset, resumed: None, problem: problem.to_owned() }
}

/// Without its formats, the rest of a log is of no use.
fn without_resumption(mut error: Error) -> Error {
    if let Error::Damaged { resumed, .. } = &mut error {
        *resumed = None;
    }
    error
}
