//! The type of `char[N]` fields.

use core::fmt::{self, Write};
use core::str::{FromStr, Utf8Error};

/// `N` bytes that hold text up to the first NUL, or throughout if there is none.
///
/// Every byte is kept, those after the NUL and invalid UTF-8 too, and two values are equal only if
/// all their bytes are. Comparing with a `str` looks at the text alone.
///
/// ```
/// use uorbgen_runtime::FixedStr;
///
/// let name: FixedStr<8> = "gimbal".parse()?;
/// assert_eq!(name, "gimbal");
/// assert_eq!(name.as_array(), b"gimbal\0\0");
/// assert!("far too long".parse::<FixedStr<8>>().is_err());
/// # Ok::<(), uorbgen_runtime::FixedStrError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FixedStr<const N: usize>([u8; N]);

impl<const N: usize> FixedStr<N> {
    /// The empty string, whose bytes are all NUL.
    pub const EMPTY: Self = Self([0; N]);

    /// Copies `text` and fills the rest with NUL.
    ///
    /// Text of exactly `N` bytes gets no terminating NUL, although some readers in PX4 expect one.
    pub fn new(text: &str) -> Result<Self, FixedStrError> {
        if let Some(position) = text.find('\0') {
            return Err(FixedStrError::Nul { position });
        }
        let mut bytes = [0; N];
        let too_long = FixedStrError::TooLong { length: text.len(), capacity: N };
        bytes.get_mut(..text.len()).ok_or(too_long)?.copy_from_slice(text.as_bytes());
        Ok(Self(bytes))
    }

    /// Takes the bytes as they are.
    pub const fn from_array(bytes: [u8; N]) -> Self {
        Self(bytes)
    }

    /// All `N` bytes.
    pub const fn as_array(&self) -> &[u8; N] {
        &self.0
    }

    pub(crate) fn as_mut_array(&mut self) -> &mut [u8; N] {
        &mut self.0
    }

    /// The bytes before the first NUL.
    pub fn text_bytes(&self) -> &[u8] {
        self.0.split(|&byte| byte == 0).next().unwrap_or_default()
    }

    /// The text before the first NUL, if it is UTF-8.
    pub fn to_str(&self) -> Result<&str, Utf8Error> {
        core::str::from_utf8(self.text_bytes())
    }

    /// Whether the text has no characters.
    pub fn is_empty(&self) -> bool {
        self.text_bytes().is_empty()
    }
}

impl<const N: usize> Default for FixedStr<N> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<const N: usize> FromStr for FixedStr<N> {
    type Err = FixedStrError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::new(text)
    }
}

impl<const N: usize> TryFrom<&str> for FixedStr<N> {
    type Error = FixedStrError;

    fn try_from(text: &str) -> Result<Self, Self::Error> {
        Self::new(text)
    }
}

impl<const N: usize> From<[u8; N]> for FixedStr<N> {
    fn from(bytes: [u8; N]) -> Self {
        Self(bytes)
    }
}

impl<const N: usize> PartialEq<str> for FixedStr<N> {
    fn eq(&self, text: &str) -> bool {
        self.text_bytes() == text.as_bytes()
    }
}

impl<const N: usize> PartialEq<&str> for FixedStr<N> {
    fn eq(&self, text: &&str) -> bool {
        self == *text
    }
}

/// Shows the text, with U+FFFD for what is not UTF-8.
impl<const N: usize> fmt::Display for FixedStr<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Ok(text) = self.to_str() {
            return f.pad(text);
        }
        for chunk in self.text_bytes().utf8_chunks() {
            f.write_str(chunk.valid())?;
            if !chunk.invalid().is_empty() {
                f.write_char(char::REPLACEMENT_CHARACTER)?;
            }
        }
        Ok(())
    }
}

/// Shows every byte but the trailing NULs, so unequal values never look alike.
impl<const N: usize> fmt::Debug for FixedStr<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = self.0.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        write!(f, "\"{}\"", self.0[..end].escape_ascii())
    }
}

/// Shows the text, with escapes for bytes that are not ASCII. The host that reads the log does the
/// escaping.
#[cfg(feature = "defmt")]
impl<const N: usize> defmt::Format for FixedStr<N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=[u8]:a}", self.text_bytes());
    }
}

/// Why text cannot become a [`FixedStr`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FixedStrError {
    /// The text has more bytes than the field.
    TooLong {
        /// Bytes in the text.
        length: usize,
        /// Bytes in the field.
        capacity: usize,
    },
    /// The text holds a NUL, which would end it early.
    Nul {
        /// The byte index of the NUL.
        position: usize,
    },
}

impl fmt::Display for FixedStrError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { length, capacity } => {
                write!(f, "text of {length} bytes does not fit char[{capacity}]")
            }
            Self::Nul { position } => write!(f, "the NUL at byte {position} would end the text"),
        }
    }
}

impl core::error::Error for FixedStrError {}
