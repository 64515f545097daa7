//! The section that opens a log, with its flags, formats, info and parameters.

use std::collections::{HashSet, VecDeque};
use std::io::Read;
use std::mem;

use super::Metadata;
use super::frames::{Frame, Frames, Next};
use super::metadata::has_declared_size;
use crate::Error;

// These limits bound the memory. Each is many times what PX4 writes.
const MAX_FORMAT_BYTES: usize = 2 << 20;
const MAX_FORMATS: usize = 10_000;
const MAX_FIELDS: usize = 1 << 16;
const MAX_METADATA_BYTES: usize = 2 << 20;
const MAX_DAMAGED_PLACES: usize = 1_000;
/// A smaller metadata record counts as this many bytes, because it takes no less memory.
const LEAST_METADATA_BYTES: usize = 32;

const FLAGS_SIZE: usize = 40;
const HAS_DEFAULTS: u8 = 1;
const DATA_APPENDED: u64 = 1;

/// The contents of the definitions section, except for the formats.
#[derive(Default)]
pub struct Header {
    pub start: u64,
    pub has_defaults: bool,
    /// The metadata records. A malformed one affects no topic, so it does not make opening fail.
    pub metadata: Vec<Result<Metadata, Error>>,
}

/// The part of the definitions section that has been read so far.
#[derive(Default)]
pub struct Definitions {
    pub header: Header,
    /// The name and the field list of each format.
    pub formats: Vec<(String, String)>,
    /// An error for each damaged place that reading got past.
    pub damage: VecDeque<Error>,
    format_names: HashSet<Vec<u8>>,
    last_record: LastRecord,
    format_bytes: usize,
    field_count: usize,
    metadata_bytes: usize,
}

/// What to discard if the next record turns out to be damaged.
#[derive(Default)]
enum LastRecord {
    Metadata,
    /// PX4 ends each format with a semicolon, so damage has probably changed this one.
    UnterminatedFormat,
    #[default]
    Other,
}

impl Definitions {
    /// Reads up to the first subscription or data record. A text may come before the formats.
    pub fn read(&mut self, frames: &mut Frames<impl Read>) -> Result<(), Error> {
        self.header.start = frames.start;
        loop {
            let frame =
                match frames.peek_definition(|kind, body| self.is_well_formed(kind, body))? {
                    Next::Record(frame) => frame,
                    Next::Damage(problem) => {
                        self.skip_damage(frames, problem)?;
                        continue;
                    }
                    Next::End => return Ok(()),
                };
            if let Some(problem) = self.problem_with(frame.kind, frames.body(frame)) {
                self.skip_damage(frames, problem.to_owned())?;
                continue;
            }
            if matches!(frame.kind, b'A' | b'D') {
                return Ok(());
            }
            frames.pass(frame);
            let body = frames.body(frame);
            self.last_record = LastRecord::Other;
            match frame.kind {
                b'B' => {
                    let offsets = appended_offsets(frame, body)?;
                    self.header.has_defaults = body[0] & HAS_DEFAULTS != 0;
                    frames.expect_appended_data(offsets);
                }
                b'F' => self.add_format(frame, body)?,
                _ => self.add_metadata(frame, body),
            }
        }
    }

    /// Returns whether the contents of a record confirm its kind and its size.
    fn is_well_formed(&self, kind: u8, body: &[u8]) -> bool {
        match kind {
            b'B' => body.len() == FLAGS_SIZE,
            b'F' => body.iter().all(|byte| (b' '..=b'~').contains(byte)) && body.contains(&b':'),
            b'I' | b'M' | b'P' | b'Q' => has_declared_size(kind, body),
            b'A' => body.get(3..).is_some_and(|topic| self.format_names.contains(topic)),
            _ => false,
        }
    }

    /// Describes why a record cannot be of its kind, as when damage has changed the kind's letter.
    fn problem_with(&self, kind: u8, body: &[u8]) -> Option<&'static str> {
        match (kind, body.len()) {
            (b'A', ..3) | (b'D', ..2) => Some("a record has an impossible size"),
            (b'B', _) if !self.formats.is_empty() => Some("a record of flags follows the formats"),
            (b'F', _) if !body.contains(&b':') => Some("a format has no name"),
            _ => None,
        }
    }

    /// Moves on to the next well-formed record, and fails if there is none.
    ///
    /// The damage may have begun inside the record before it, so that record is discarded.
    fn skip_damage(
        &mut self,
        frames: &mut Frames<impl Read>,
        mut problem: String,
    ) -> Result<(), Error> {
        let offset = frames.position();
        let is_discarded = match mem::take(&mut self.last_record) {
            LastRecord::Metadata => self.header.metadata.pop().is_some(),
            LastRecord::UnterminatedFormat => self.formats.pop().is_some(),
            LastRecord::Other => false,
        };
        if is_discarded {
            problem += ", and the record before it may be damaged too";
        }
        let resumed = match self.damage.len() < MAX_DAMAGED_PLACES {
            true => frames.find_definition(|kind, body| self.is_well_formed(kind, body))?,
            false => None,
        };
        let error = Error::Damaged { offset, resumed, problem };
        match resumed {
            Some(_) => self.damage.push_back(error),
            None => return Err(error),
        }
        Ok(())
    }

    fn add_format(&mut self, frame: Frame, body: &[u8]) -> Result<(), Error> {
        let text = String::from_utf8_lossy(body);
        let (name, fields) = text.split_once(':').unwrap_or_default();
        self.format_bytes += text.len();
        if self.format_bytes > MAX_FORMAT_BYTES {
            return Err(damaged(frame, "the formats take more than 2 MiB"));
        }
        if self.formats.len() == MAX_FORMATS {
            return Err(damaged(frame, "there are more than 10,000 formats"));
        }
        self.field_count += fields.split_terminator(';').count();
        if self.field_count > MAX_FIELDS {
            return Err(damaged(frame, "the formats have more than 65,536 fields"));
        }
        if !fields.ends_with(';') {
            self.last_record = LastRecord::UnterminatedFormat;
        }
        self.format_names.insert(name.into());
        self.formats.push((name.to_owned(), fields.to_owned()));
        Ok(())
    }

    fn add_metadata(&mut self, frame: Frame, body: &[u8]) {
        if self.metadata_bytes > MAX_METADATA_BYTES {
            return;
        }
        let Some(entry) = Metadata::parse(frame, body) else { return };
        self.metadata_bytes += body.len().max(LEAST_METADATA_BYTES);
        if entry.is_ok() && self.metadata_bytes <= MAX_METADATA_BYTES {
            self.last_record = LastRecord::Metadata;
        }
        self.header.metadata.push(match self.metadata_bytes > MAX_METADATA_BYTES {
            true => Err(Error::Damaged {
                offset: frame.offset,
                resumed: Some(frame.end()),
                problem: "info and parameters pass 2 MiB, so those from here to the first topic \
                          are skipped"
                    .to_owned(),
            }),
            false => entry,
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
