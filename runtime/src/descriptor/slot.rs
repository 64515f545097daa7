//! The position of a param in a command.

use core::fmt;

/// One of `param1` to `param7`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "each is named after its field")]
pub enum Slot {
    Param1,
    Param2,
    Param3,
    Param4,
    Param5,
    Param6,
    Param7,
}

impl Slot {
    /// All slots in order, so that `Slot::ALL[i]` goes with a descriptor's `params[i]`.
    pub const ALL: [Self; 7] = [
        Self::Param1,
        Self::Param2,
        Self::Param3,
        Self::Param4,
        Self::Param5,
        Self::Param6,
        Self::Param7,
    ];

    /// The slot of `param<number>`, counted from 1.
    pub fn from_number(number: usize) -> Option<Self> {
        Self::ALL.get(number.checked_sub(1)?).copied()
    }

    /// The number in the field's name, counted from 1.
    pub const fn number(self) -> usize {
        self as usize + 1
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "param{}", self.number())
    }
}
