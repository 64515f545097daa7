//! Writes logs byte by byte, from the description of ULog.

#![allow(dead_code, unused_macros, unused_imports, reason = "several test crates share this file")]

/// The little-endian bytes of some numbers.
macro_rules! payload {
    ($($value:expr),* $(,)?) => { [$(&$value.to_le_bytes()[..]),*].concat() };
}
pub(crate) use payload;

pub const COMPATIBLE_FLAGS_AT: usize = 19;
pub const INCOMPATIBLE_FLAGS_AT: usize = 27;
pub const APPENDED_OFFSETS_AT: usize = 35;

#[derive(Clone)]
pub struct Writer {
    pub bytes: Vec<u8>,
}

impl Writer {
    /// The file header, and flags that are all clear.
    pub fn new() -> Self {
        let header = [&b"ULog\x01\x12\x35\x01"[..], &payload![1_000_u64]].concat();
        Self { bytes: header }.record(b'B', &[0; 40])
    }

    /// A log with one topic, whose records have the id 0.
    pub fn of(topic: &str, fields: &str) -> Self {
        Self::new().format(topic, fields).announce(0, topic, 0)
    }

    pub fn record(self, kind: u8, body: &[u8]) -> Self {
        self.raw(&payload![u16::try_from(body.len()).unwrap(), kind]).raw(body)
    }

    pub fn raw(mut self, bytes: &[u8]) -> Self {
        self.bytes.extend(bytes);
        self
    }

    pub fn format(self, name: &str, fields: &str) -> Self {
        self.record(b'F', format!("{name}:{fields}").as_bytes())
    }

    pub fn announce(self, id: u16, topic: &str, instance: u8) -> Self {
        self.record(b'A', &[&payload![instance, id], topic.as_bytes()].concat())
    }

    pub fn data(self, id: u16, payload: &[u8]) -> Self {
        self.record(b'D', &[&id.to_le_bytes(), payload].concat())
    }

    /// A record of info or of a parameter. `flags` is the byte that `M` and `Q` start with.
    pub fn keyed(self, kind: u8, flags: &[u8], declaration: &str, value: &[u8]) -> Self {
        let length = [u8::try_from(declaration.len()).unwrap()];
        self.record(kind, &[flags, &length, declaration.as_bytes(), value].concat())
    }

    pub fn info(self, key: &str, text: &str) -> Self {
        self.keyed(b'I', &[], &format!("char[{}] {key}", text.len()), text.as_bytes())
    }

    pub fn release(self, packed: u32) -> Self {
        self.keyed(b'I', &[], "uint32_t ver_sw_release", &payload![packed])
    }

    pub fn part(self, key: &str, is_continued: bool, text: &str) -> Self {
        let declaration = format!("char[{}] {key}", text.len());
        self.keyed(b'M', &[is_continued.into()], &declaration, text.as_bytes())
    }

    pub fn parameter(self, name: &str, value: i32) -> Self {
        self.keyed(b'P', &[], &format!("int32_t {name}"), &payload![value])
    }

    /// `kinds` has 1 for the system's default, and 2 for the airframe's.
    pub fn default(mut self, kinds: u8, name: &str, value: i32) -> Self {
        self.bytes[COMPATIBLE_FLAGS_AT] = 1;
        self.keyed(b'Q', &[kinds], &format!("int32_t {name}"), &payload![value])
    }

    pub fn text(self, level: u8, tag: Option<u16>, timestamp: u64, text: &str) -> Self {
        let (kind, head) = match tag {
            Some(tag) => (b'C', payload![level, tag, timestamp]),
            None => (b'L', payload![level, timestamp]),
        };
        self.record(kind, &[&head, text.as_bytes()].concat())
    }

    pub fn dropout(self, milliseconds: u16) -> Self {
        self.record(b'O', &payload![milliseconds])
    }

    pub fn sync(self) -> Self {
        self.record(b'S', &[0x2f, 0x73, 0x13, 0x20, 0x25, 0x0c, 0xbb, 0x12])
    }

    pub fn cut(mut self, bytes: usize) -> Self {
        self.bytes.truncate(self.bytes.len() - bytes);
        self
    }

    /// Notes in the header that what follows is appended, as the first, second or third part.
    pub fn append(mut self, part: usize) -> Self {
        let offset = self.end().to_le_bytes();
        self.bytes[INCOMPATIBLE_FLAGS_AT] = 1;
        self.bytes[APPENDED_OFFSETS_AT + 8 * part..][..8].copy_from_slice(&offset);
        self
    }

    pub fn end(&self) -> u64 {
        self.bytes.len() as u64
    }
}
