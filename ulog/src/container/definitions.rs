//! The section that opens a log, with its flags, formats, info and parameters.

use std::io::Read;

use super::Note;
use super::frames::{Frame, Frames};
use crate::Error;

// These bound the memory. Each is many times what PX4 writes.
const MOST_FORMAT_BYTES: usize = 2 << 20;
const MOST_FORMATS: usize = 10_000;
const MOST_FIELDS: usize = 1 << 16;
const MOST_NOTE_BYTES: usize = 2 << 20;
/// A smaller note counts as this much, since it takes no less memory.
const LEAST_NOTE_BYTES: usize = 32;

const HAS_DEFAULTS: u8 = 1;
const DATA_APPENDED: u64 = 1;

/// What the section has besides formats.
#[derive(Default)]
pub struct Header {
    pub start: u64,
    pub has_defaults: bool,
    /// A malformed note spoils no topic, so it is no error on opening.
    pub notes: Vec<Result<Note, Error>>,
}

/// As much of the section as has been read.
#[derive(Default)]
pub struct Definitions {
    pub header: Header,
    /// The name and the field list of each format.
    pub formats: Vec<(String, String)>,
    format_bytes: usize,
    field_count: usize,
    note_bytes: usize,
}

impl Definitions {
    /// Reads up to the first announcement or data. A text may come before the formats.
    pub fn read(&mut self, frames: &mut Frames<impl Read>) -> Result<(), Error> {
        self.header.start = frames.start;
        while let Some(frame) = frames.peek(|_, _| false).map_err(without_resumption)? {
            if matches!(frame.kind, b'A' | b'D') {
                break;
            }
            frames.pass(frame);
            let body = frames.body(frame);
            match frame.kind {
                b'B' => {
                    let offsets = appended_offsets(frame, body)?;
                    self.header.has_defaults = body[0] & HAS_DEFAULTS != 0;
                    frames.expect_appended_data(offsets);
                }
                b'F' => self.add_format(frame, body)?,
                _ => self.add_note(frame, body),
            }
        }
        Ok(())
    }

    fn add_format(&mut self, frame: Frame, body: &[u8]) -> Result<(), Error> {
        let text = String::from_utf8_lossy(body);
        let (name, fields) =
            text.split_once(':').ok_or_else(|| damaged(frame, "a format has no name"))?;
        self.format_bytes += text.len();
        if self.format_bytes > MOST_FORMAT_BYTES {
            return Err(damaged(frame, "the formats take more than 2 MiB"));
        }
        if self.formats.len() == MOST_FORMATS {
            return Err(damaged(frame, "there are more than 10,000 formats"));
        }
        self.field_count += fields.split_terminator(';').count();
        if self.field_count > MOST_FIELDS {
            return Err(damaged(frame, "the formats have more than 65,536 fields"));
        }
        self.formats.push((name.to_owned(), fields.to_owned()));
        Ok(())
    }

    fn add_note(&mut self, frame: Frame, body: &[u8]) {
        if self.note_bytes > MOST_NOTE_BYTES {
            return;
        }
        let Some(note) = Note::parse(frame, body) else { return };
        self.note_bytes += body.len().max(LEAST_NOTE_BYTES);
        self.header.notes.push(match self.note_bytes > MOST_NOTE_BYTES {
            true => Err(Error::Damaged {
                offset: frame.offset,
                resumed: Some(frame.end()),
                problem: "info and parameters pass 2 MiB, so those from here to the first topic \
                          are skipped"
                    .to_owned(),
            }),
            false => note,
        });
    }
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
