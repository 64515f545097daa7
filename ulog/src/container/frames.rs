//! Cuts a stream into records, through a buffer of fixed size.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::ops::Range;

use crate::Error;

const MAGIC: &[u8] = b"ULog\x01\x12\x35";
/// The file header holds the magic bytes, a version and a timestamp.
const FILE_HEADER_SIZE: usize = 16;
/// A record's header holds the size of the body in 16 bits, and a letter for the kind.
const FRAME_HEADER_SIZE: usize = 3;
/// The sync record, which PX4 writes at intervals so that a reader can resume after damage.
const SYNC: &[u8] = b"\x08\x00S\x2f\x73\x13\x20\x25\x0c\xbb\x12";
/// Text that is misread as a record has a lower-case kind, and claims at least this size.
const SIZE_OF_TEXT: usize = u16::from_le_bytes(*b"  ") as usize;
/// The buffer must hold the largest record and enough of the next one to recognize it.
const BUFFER_SIZE: usize = 128 * 1024;
const NO_END: u64 = u64::MAX;
const COVERS_RECORDS: &str = "a record's size takes in other records";

pub struct Frames<R> {
    source: R,
    is_drained: bool,
    buffer: Box<[u8]>,
    unread: Range<usize>,
    /// The offset in the log of the first unread byte.
    position: u64,
    /// The offset at which appended data starts, which can be in the middle of a record.
    part_end: u64,
    later_part_ends: VecDeque<u64>,
    /// The errors for parts that were cut short. They are reported after the last whole record.
    cuts: VecDeque<Error>,
    /// The timestamp in the file header.
    pub start: u64,
}

/// A whole record. Its body stays in the buffer until the next [`Frames::peek`].
#[derive(Clone, Copy)]
pub struct Frame {
    pub kind: u8,
    pub offset: u64,
    start: usize,
    size: usize,
}

impl Frame {
    pub fn end(self) -> u64 {
        self.offset + self.size as u64
    }
}

/// What the log has at the current position.
pub enum Next {
    Record(Frame),
    /// Bytes that are not a record, with a description of what is wrong.
    Damage(String),
    End,
}

/// What to do with a record in the buffer.
pub enum Visit<T> {
    /// Skip the record and go on.
    Pass,
    /// Stop after the record, with a result.
    Take(T),
    /// Stop before the record, and leave it unread.
    Leave,
}

impl<R: Read> Frames<R> {
    /// Reads the file header.
    pub fn new(source: R) -> Result<Self, Error> {
        let mut frames = Self {
            source,
            is_drained: false,
            buffer: vec![0; BUFFER_SIZE].into(),
            unread: 0..0,
            position: 0,
            part_end: NO_END,
            later_part_ends: VecDeque::new(),
            cuts: VecDeque::new(),
            start: 0,
        };
        let is_whole = frames.has(FILE_HEADER_SIZE)?;
        if !frames.unread().starts_with(MAGIC) {
            return Err(Error::NotALog {});
        }
        if !is_whole {
            return Err(Error::CutShort { offset: 0, end: frames.unread.len() as u64 });
        }
        let timestamp = &frames.unread()[FILE_HEADER_SIZE - size_of::<u64>()..];
        frames.start = u64::from_le_bytes(std::array::from_fn(|at| timestamp[at]));
        frames.advance(FILE_HEADER_SIZE);
        Ok(frames)
    }

    /// Sets where appended data starts. The offsets must be sorted, and not before the current
    /// position.
    pub fn expect_appended_data(&mut self, offsets: impl IntoIterator<Item = u64>) {
        self.later_part_ends = offsets.into_iter().collect();
        self.part_end = self.later_part_ends.pop_front().unwrap_or(NO_END);
    }

    /// Calls `visit` with the kind and the body of each whole record in the buffer, without reading
    /// from the source.
    #[inline]
    pub fn pass_buffered<T>(
        &mut self,
        mut visit: impl FnMut(u8, &[u8]) -> Visit<T>,
    ) -> Option<(Frame, T)> {
        let buffered = &self.unread()[..self.buffered_in_part()];
        let (mut rest, mut taken) = (buffered, None);
        while let &[low, high, kind, ref tail @ ..] = rest
            && let Some((body, next)) =
                tail.split_at_checked(u16::from_le_bytes([low, high]).into())
        {
            match visit(kind, body) {
                Visit::Pass => rest = next,
                Visit::Take(result) => {
                    taken =
                        Some((self.frame(buffered.len() - rest.len(), kind, body.len()), result));
                    rest = next;
                    break;
                }
                Visit::Leave => break,
            }
        }
        self.advance(buffered.len() - rest.len());
        taken
    }

    /// Returns the next record without moving past it. After damage, it moves to the next sync
    /// record and returns an error.
    ///
    /// `is_sound` tells by kind and body whether a format confirms the size of a record.
    pub fn peek(&mut self, is_sound: impl Fn(u8, &[u8]) -> bool) -> Result<Option<Frame>, Error> {
        match self.inspect(is_sound)? {
            Next::Record(frame) => Ok(Some(frame)),
            Next::Damage(problem) => Err(self.skip_damage(problem)),
            Next::End => Ok(None),
        }
    }

    /// Looks at the next record of the definitions section, without moving past any damage.
    ///
    /// `is_well_formed` tells by kind and body whether a record's contents confirm its size.
    pub fn peek_definition(
        &mut self,
        is_well_formed: impl Fn(u8, &[u8]) -> bool,
    ) -> Result<Next, Error> {
        if self.has(FRAME_HEADER_SIZE)?
            && self.unread()[2].is_ascii_alphabetic()
            && !self.is_at_record(&is_well_formed)?
        {
            let claimed = self.claimed_size();
            let reach = claimed + FRAME_HEADER_SIZE + SIZE_OF_TEXT;
            self.has(self.left_in_part().min(reach as u64) as usize)?;
            let bytes = &self.unread()[..self.buffered_in_part()];
            let mut starts = 1..claimed.min(bytes.len());
            if starts.any(|start| starts_with_record(&bytes[start..], &is_well_formed)) {
                return Ok(Next::Damage(COVERS_RECORDS.into()));
            }
        }
        self.inspect(|_, _| false)
    }

    /// Moves past damage to the next well-formed record, and returns its offset if there is one.
    ///
    /// PX4 writes its first sync record only after the subscriptions, which must not be skipped.
    #[cold]
    pub fn find_definition(
        &mut self,
        is_well_formed: impl Fn(u8, &[u8]) -> bool,
    ) -> Result<Option<u64>, Error> {
        self.advance(1);
        while self.has(FRAME_HEADER_SIZE)? {
            if self.is_at_record(&is_well_formed)? {
                return Ok(Some(self.position));
            }
            self.advance(1);
        }
        Ok(self.skip_to_part_end()?.then_some(self.position))
    }

    /// Returns the offset in the log of the first unread byte.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// Returns whether a well-formed record starts here. Its header must be in the buffer.
    fn is_at_record(&mut self, is_well_formed: impl Fn(u8, &[u8]) -> bool) -> Result<bool, Error> {
        let claimed = self.claimed_size();
        Ok(claimed < SIZE_OF_TEXT
            && self.has(claimed)?
            && starts_with_record(self.unread(), is_well_formed))
    }

    /// Returns the size of the next record with its header, which must be in the buffer.
    fn claimed_size(&self) -> usize {
        FRAME_HEADER_SIZE + usize::from(u16::from_le_bytes([self.unread()[0], self.unread()[1]]))
    }

    #[inline]
    fn inspect(&mut self, is_sound: impl Fn(u8, &[u8]) -> bool) -> Result<Next, Error> {
        loop {
            if self.has(FRAME_HEADER_SIZE)? {
                let header = &self.unread()[..FRAME_HEADER_SIZE];
                let (size, kind) = (u16::from_le_bytes([header[0], header[1]]).into(), header[2]);
                // An unknown letter is accepted, because later versions of ULog may add kinds.
                let claimed = FRAME_HEADER_SIZE + size;
                let is_record = match kind {
                    b'A'..=b'Z' => true,
                    b'a'..=b'z' => size < SIZE_OF_TEXT || self.is_boundary(claimed)?,
                    _ => false,
                };
                if !is_record {
                    return Ok(Next::Damage(format!("{kind:#04x} is no kind of record")));
                }
                self.has(self.left_in_part().min(claimed as u64) as usize)?;
                let record = &self.unread()[..self.buffered_in_part().min(claimed)];
                let (is_whole, body) = (record.len() == claimed, &record[FRAME_HEADER_SIZE..]);
                if kind == b'S' && !SYNC.starts_with(record) {
                    return Ok(Next::Damage("a sync record is not as it must be".into()));
                }
                // One flipped bit turns `D` into `d`, which would otherwise drop a sample silently.
                if kind == b'd' && is_whole && is_sound(b'D', body) {
                    return Ok(Next::Damage("a data record has the kind `d`".into()));
                }
                if !(is_whole && is_sound(kind, body)) && holds_records(body, &is_sound) {
                    return Ok(Next::Damage(COVERS_RECORDS.into()));
                }
                if is_whole {
                    return Ok(Next::Record(self.frame(0, kind, size)));
                }
            }
            if !self.end_part()? {
                return self.cuts.pop_front().map_or(Ok(Next::End), Err);
            }
        }
    }

    /// Returns whether the part ends `ahead` bytes from here, or the bytes there look like a record
    /// and not like text.
    #[cold]
    fn is_boundary(&mut self, ahead: usize) -> Result<bool, Error> {
        if !self.has(ahead + FRAME_HEADER_SIZE)? {
            return self.has(ahead);
        }
        let header = &self.unread()[ahead..];
        let (size, kind) = (usize::from(u16::from_le_bytes([header[0], header[1]])), header[2]);
        Ok(kind.is_ascii_uppercase() || kind.is_ascii_lowercase() && size < SIZE_OF_TEXT)
    }

    #[inline]
    pub fn body(&self, frame: Frame) -> &[u8] {
        &self.buffer[frame.start + FRAME_HEADER_SIZE..frame.start + frame.size]
    }

    #[inline]
    pub fn pass(&mut self, frame: Frame) {
        self.advance(frame.size);
    }

    /// Treats the current record as damaged, and moves to the next sync record or the next part.
    #[cold]
    pub fn skip_damage(&mut self, problem: String) -> Error {
        let offset = self.position;
        match self.find_sync() {
            Ok(is_found) => {
                Error::Damaged { offset, resumed: is_found.then_some(self.position), problem }
            }
            Err(error) => error,
        }
    }

    fn find_sync(&mut self) -> Result<bool, Error> {
        self.advance(1);
        while self.has(SYNC.len())? {
            if self.unread().starts_with(SYNC) {
                return Ok(true);
            }
            self.advance(1);
        }
        self.skip_to_part_end()
    }

    /// Drops what is left of a part, and returns whether another follows.
    #[cold]
    fn end_part(&mut self) -> Result<bool, Error> {
        let offset = self.position;
        let is_followed = self.skip_to_part_end()?;
        if self.position > offset || (!is_followed && self.part_end != NO_END) {
            self.cuts.push_back(Error::CutShort { offset, end: self.position });
        }
        self.part_end = self.later_part_ends.pop_front().filter(|_| is_followed).unwrap_or(NO_END);
        Ok(is_followed)
    }

    /// Skips the rest of the part, and returns false if the log ends first.
    fn skip_to_part_end(&mut self) -> Result<bool, Error> {
        while self.has(1)? {
            self.advance(self.buffered_in_part());
        }
        Ok(self.left_in_part() == 0)
    }

    /// Returns whether the part has `count` more bytes, and reads them into the buffer.
    #[inline]
    fn has(&mut self, count: usize) -> Result<bool, Error> {
        Ok(count as u64 <= self.left_in_part()
            && (count <= self.unread.len() || self.fill(count)?))
    }

    #[cold]
    fn fill(&mut self, count: usize) -> Result<bool, Error> {
        self.buffer.copy_within(self.unread.clone(), 0);
        self.unread = 0..self.unread.len();
        while self.unread.end < count && !self.is_drained {
            match self.source.read(&mut self.buffer[self.unread.end..]) {
                Ok(0) => self.is_drained = true,
                Ok(read) => self.unread.end += read,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(source) => return Err(Error::Io { path: None, source }),
            }
        }
        Ok(self.unread.end >= count)
    }

    /// Returns the record that starts `ahead` bytes after the position.
    fn frame(&self, ahead: usize, kind: u8, body_size: usize) -> Frame {
        let (offset, start) = (self.position + ahead as u64, self.unread.start + ahead);
        Frame { kind, offset, start, size: FRAME_HEADER_SIZE + body_size }
    }

    fn buffered_in_part(&self) -> usize {
        self.left_in_part().min(self.unread.len() as u64) as usize
    }

    fn left_in_part(&self) -> u64 {
        self.part_end - self.position
    }

    fn unread(&self) -> &[u8] {
        &self.buffer[self.unread.clone()]
    }

    fn advance(&mut self, count: usize) {
        self.unread.start += count;
        self.position += count as u64;
    }
}

/// Returns whether a body contains a sync record or ends with a data record, which shows that its
/// size is wrong.
///
/// Without this check, a wrong size that ends exactly where a later record ends would go unnoticed.
fn holds_records(body: &[u8], is_sound: impl Fn(u8, &[u8]) -> bool) -> bool {
    (0..body.len()).any(|start| match &body[start..] {
        rest if rest.starts_with(SYNC) => true,
        &[low, high, kind, ref last @ ..] => {
            usize::from(u16::from_le_bytes([low, high])) == last.len() && is_sound(kind, last)
        }
        _ => false,
    })
}

/// Returns whether `bytes` start with a sync record or a well-formed record.
///
/// A size that could be two characters of text does not count. This also keeps a search linear,
/// because checking one candidate's text stops at the header of the next candidate.
fn starts_with_record(bytes: &[u8], is_well_formed: impl Fn(u8, &[u8]) -> bool) -> bool {
    let &[low, high, kind, ref rest @ ..] = bytes else { return false };
    let size = usize::from(u16::from_le_bytes([low, high]));
    bytes.starts_with(SYNC)
        || size < SIZE_OF_TEXT && rest.get(..size).is_some_and(|body| is_well_formed(kind, body))
}
