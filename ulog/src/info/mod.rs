//! What a log says of the vehicle and its firmware.
//!
//! *Info* is ULog's name for the keys and values that describe a log. A *multi-part* value is too
//! long for one record, and a *dropout* is a time in which the logger lost records.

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
/// later, such as its performance counters after the flight, and a [`Summary`](crate::Summary) has
/// those too.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Info {
    /// When logging began, in microseconds on the clock of the records, which mostly starts at
    /// boot.
    pub start: u64,
    /// The values by key, such as `sys_os_name`. If a key is logged several times, this has the
    /// last value.
    pub values: BTreeMap<String, InfoValue>,
    /// The values that come in parts, by key, such as `boot_console_output`. A key can have
    /// several.
    pub multi_part: BTreeMap<String, Vec<MultiPart>>,
    /// The value of each parameter when logging began, by name.
    pub parameters: BTreeMap<String, ParameterValue>,
    /// Whether the firmware logs defaults at all.
    ///
    /// Such a firmware logs only the defaults that differ from the value. It logs no default for a
    /// parameter that it sets by itself, such as the total flight time.
    pub has_defaults: bool,
    /// The defaults that are built into the firmware, by name.
    pub system_defaults: BTreeMap<String, ParameterValue>,
    /// The defaults once the board and the airframe have set theirs, by name.
    pub airframe_defaults: BTreeMap<String, ParameterValue>,
}

impl Info {
    /// Returns the release of the firmware from `ver_sw_release`, unless that is missing or 0.0.0.
    pub fn release(&self) -> Option<Release> {
        Release::from_packed(self.values.get("ver_sw_release")?.as_integer()?.try_into().ok()?)
    }

    /// Returns the git commit that the firmware was built from, from `ver_sw`.
    pub fn git_revision(&self) -> Option<&str> {
        self.text("ver_sw")
    }

    /// Returns the board, such as `PX4_FMU_V6X`, from `ver_hw`.
    pub fn hardware(&self) -> Option<&str> {
        self.text("ver_hw")
    }

    /// Returns the name of the firmware from `sys_name`. It is `PX4` unless other software wrote
    /// the log.
    pub fn system(&self) -> Option<&str> {
        self.text("sys_name")
    }

    fn text(&self, key: &str) -> Option<&str> {
        self.values.get(key)?.as_text()
    }
}
