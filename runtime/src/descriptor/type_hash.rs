//! The hash by which ROS 2 knows a type.

use core::fmt;

const PREFIX: &str = "RIHS01_";
const HALF_DIGITS: usize = 32;

/// The hash of a type's name and fields, as ROS 2 computes it. It prints as `RIHS01_` and 64
/// digits.
///
/// Constants are not hashed, so two versions of a message can share one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypeHash([[u8; 16]; 2]);

impl TypeHash {
    #[doc(hidden)]
    pub const fn new(high: u128, low: u128) -> Self {
        Self([high.to_be_bytes(), low.to_be_bytes()])
    }

    /// Parses the printed form of a hash: `RIHS01_` and 64 hexadecimal digits.
    pub fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix(PREFIX).filter(|digits| digits.len() == 2 * HALF_DIGITS)?;
        // `from_str_radix` alone would also accept a leading `+`.
        digits.bytes().all(|digit| digit.is_ascii_hexdigit()).then_some(())?;
        let half = |digits| u128::from_str_radix(digits, 16).ok();
        let (high, low) = digits.split_at(HALF_DIGITS);
        Some(Self::new(half(high)?, half(low)?))
    }

    /// The SHA-256 digest.
    pub const fn to_bytes(self) -> [u8; 32] {
        let mut bytes = [0; 32];
        bytes.copy_from_slice(self.0.as_flattened());
        bytes
    }
}

impl fmt::Display for TypeHash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(PREFIX)?;
        self.0.as_flattened().iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

impl fmt::Debug for TypeHash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
