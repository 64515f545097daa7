//! What a log says of the vehicle and its firmware.

mod release;
mod timeline;
mod values;

use std::collections::BTreeMap;

pub use release::{Release, ReleaseKind};
pub use timeline::{Dropout, Level, ParameterChange, TextMessage};
pub use values::{InfoValue, MultiPart, ParameterValue};

/// What a log says of the vehicle and its firmware.
///
/// [`Log::info`](crate::Log::info) has what stands at the start of a log. PX4 adds a few values
/// later, such as its performance counters after the flight, and a [`Summary`](crate::Summary) has those too.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Info {
    /// When logging began, in microseconds on the clock of the records, which mostly starts at boot.
    pub start: u64,
    /// By key, such as `sys_os_name`. Of several values for one key, this is the last.
    pub values: BTreeMap<String, InfoValue>,
    /// The values that come in parts, by key, such as `boot_console_output`. A key can have several.
    pub multi_part: BTreeMap<String, Vec<MultiPart>>,
    /// The value of each parameter when logging began, by name.
    pub parameters: BTreeMap<String, ParameterValue>,
    /// Whether the firmware logs defaults at all.
    ///
    /// If it does, it logs only those that differ from the value. It logs none for a parameter
    /// that it sets by itself, such as the total flight time.
    pub has_defaults: bool,
    /// The defaults that are built into the firmware, by name.
    pub system_defaults: BTreeMap<String, ParameterValue>,
    /// The defaults once the board and the airframe have set theirs, by name.
    pub airframe_defaults: BTreeMap<String, ParameterValue>,
}

impl Info {
    /// The release of the firmware, from `ver_sw_release`. `None` if it is missing or 0.0.0.
    pub fn release(&self) -> Option<Release> {
        Release::from_packed(self.values.get("ver_sw_release")?.as_integer()?.try_into().ok()?)
    }

    /// The git commit that the firmware was built from, from `ver_sw`.
    pub fn git_revision(&self) -> Option<&str> {
        self.text("ver_sw")
    }

    /// The board, such as `PX4_FMU_V6X`, from `ver_hw`.
    pub fn hardware(&self) -> Option<&str> {
        self.text("ver_hw")
    }

    /// The name of the firmware, which is `PX4` unless other software wrote the log. From `sys_name`.
    pub fn system(&self) -> Option<&str> {
        self.text("sys_name")
    }

    fn text(&self, key: &str) -> Option<&str> {
        self.values.get(key)?.as_text()
    }
}
