//! The list of firmwares that the bindings name, with the hashes that tell them apart.

/// The name of the firmware whose definitions the program's types come from.
pub(super) const OWN: &str = "own";

/// The named firmwares and their layouts. Bindings that name other firmwares have one catalog.
#[derive(Debug, PartialEq, Eq)]
pub struct Catalog {
    /// The names, with our own firmware first. A [`FirmwareSet`] has one bit for each.
    pub(super) names: &'static [&'static str],
    pub(super) topics: &'static [KnownTopic],
}

/// A uORB topic, with the layouts that it has in the firmwares whose definitions have it.
#[derive(Debug, PartialEq, Eq)]
pub struct KnownTopic {
    pub(super) name: &'static str,
    pub(super) layouts: &'static [KnownLayout],
}

/// One layout of a topic's message.
#[derive(Debug, PartialEq, Eq)]
pub struct KnownLayout {
    pub(super) hash: u32,
    /// The first four bytes of the ROS 2 hash. Decoding a sample checks all of them.
    pub(super) type_hash_start: u32,
    pub(super) firmwares: FirmwareSet,
}

/// A set of firmwares, with one bit for each position in the catalog.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct FirmwareSet(u32);

impl Catalog {
    /// The catalog of bindings that name no other firmware.
    pub(super) const OWN_ONLY: Self = Self::new(&[OWN], &[]);

    /// Creates a catalog of at most 32 firmwares.
    pub const fn new(names: &'static [&'static str], topics: &'static [KnownTopic]) -> Self {
        Self { names, topics }
    }

    pub(super) fn names_of(
        &self,
        set: FirmwareSet,
    ) -> impl Iterator<Item = &'static str> + Clone + use<> {
        let names = self.names;
        set.positions().map(move |position| names[position])
    }
}

impl KnownTopic {
    /// Creates a topic, which has at most one layout for each firmware.
    pub const fn new(name: &'static str, layouts: &'static [KnownLayout]) -> Self {
        Self { name, layouts }
    }
}

impl KnownLayout {
    /// Creates a layout. Bit `n` of `firmwares` is set if firmware `n` of the catalog has it.
    pub const fn new(hash: u32, type_hash_start: u32, firmwares: u32) -> Self {
        Self { hash, type_hash_start, firmwares: FirmwareSet(firmwares) }
    }
}

impl FirmwareSet {
    pub const EMPTY: Self = Self(0);

    pub const fn of(position: usize) -> Self {
        Self(1 << position)
    }

    pub fn has(self, position: usize) -> bool {
        self.0 >> position & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn positions(self) -> impl Iterator<Item = usize> + Clone {
        (0..u32::BITS as usize).filter(move |&position| self.has(position))
    }
}
