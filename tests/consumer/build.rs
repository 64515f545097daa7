//! Generates PX4's messages, a subset of them, and the hard cases in `msg/`.

use uorbgen::{Error, Generator};

fn main() -> Result<(), Error> {
    Generator::new().input("../../msg").input("../../srv").serde(true).build()?;
    Generator::new()
        .input("../../msg")
        .only(["PositionSetpointTriplet", "BatteryStatusV0", "OffboardControlMode"])
        .derive("PartialOrd")
        .derive_for("OffboardControlMode", "Eq")
        .format(false)
        .module("subset")
        .build()?;
    Generator::new()
        .input("msg")
        .rules("rules.toml")
        .serde(true)
        .attribute_for("Label.tag", r#"#[serde(rename = "text")]"#)
        .attribute_for("Label", "#[serde(deny_unknown_fields)]")
        .module("hard")
        .build()
}
