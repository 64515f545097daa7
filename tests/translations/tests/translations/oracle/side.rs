//! What the numbers of one version mean.

use translations::families::{Constant, Kind, Number, Version};

pub type Member = Constant;

#[derive(Clone, Copy)]
pub struct Flag {
    pub name: &'static str,
    pub mask: u64,
}

/// A version, with its constants read as members or as flags.
#[derive(Clone)]
pub struct Side {
    pub version: Version,
    pub members: Vec<Member>,
    pub flags: Vec<Flag>,
}

impl Side {
    pub fn new(version: &Version, other: &Version) -> Self {
        let (mut members, mut flags) = (Vec::new(), Vec::new());
        match if version.kind == Kind::Untagged { other.kind } else { version.kind } {
            Kind::Untagged => {}
            Kind::Enum => members.clone_from(&version.constants),
            Kind::Bits => flags = masks(version, |position| 1 << position),
            Kind::Masks => flags = without_shorthand(&masks(version, |mask| mask as u64)),
        }
        Self { version: version.clone(), members, flags }
    }

    pub fn member(&self, name: &str) -> Option<i128> {
        self.members.iter().find(|member| member.name == name).map(|member| member.value)
    }

    pub fn flag(&self, name: &str) -> Option<u64> {
        self.flags.iter().find(|flag| flag.name == name).map(|flag| flag.mask)
    }

    /// More than one if there are aliases.
    pub fn names_of(&self, value: Number) -> Vec<&'static str> {
        let members = self.members.iter().filter(|member| Number::Integer(member.value) == value);
        members.map(|member| member.name).collect()
    }

    pub fn declares(&self, value: i128) -> bool {
        self.members.iter().any(|member| member.value == value)
    }

    pub fn is_flag_set(&self) -> bool {
        !self.flags.is_empty()
    }

    pub fn is_no_value(&self, value: Number) -> bool {
        value.is_nan() || self.version.marker == Some(value)
    }

    /// What a new element takes.
    pub fn filler(&self) -> Number {
        self.version.marker.unwrap_or(self.version.element.number(0))
    }

    pub fn bits(&self, value: Number) -> u64 {
        let Number::Integer(value) = value else { panic!("a float has no flags") };
        self.version.element.bits_of(value)
    }
}

/// A wide mask is set if all of its bits are.
pub fn is_set(mask: u64, bits: u64) -> bool {
    bits & mask == mask
}

fn masks(version: &Version, mask_of: fn(i128) -> u64) -> Vec<Flag> {
    let constants = version.constants.iter();
    constants.map(|&Constant { name, value }| Flag { name, mask: mask_of(value) }).collect()
}

fn without_shorthand(masks: &[Flag]) -> Vec<Flag> {
    let is_flag = |flag: &Flag| {
        // An alias is not "another member".
        let mut others = masks.iter().filter(|other| other.mask != flag.mask);
        flag.mask.is_power_of_two() || flag.mask != 0 && others.all(|o| o.mask & flag.mask == 0)
    };
    masks.iter().copied().filter(is_flag).collect()
}
