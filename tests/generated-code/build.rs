//! Generates PX4's messages, a subset of them, and the hard cases in `msg/`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use uorbgen::Generator;

fn main() -> Result<(), Box<dyn Error>> {
    Generator::new().input("../../msg").input("../../srv").serde(true).build()?;
    Generator::new()
        .input("../../msg")
        .only(["PositionSetpointTriplet", "BatteryStatusV0", "OffboardControlMode"])
        .derive("PartialOrd")
        .derive_for("OffboardControlMode", "Eq")
        .serde(true)
        .attribute_for("PositionSetpoint.alt", r#"#[serde(deserialize_with = "crate::from_feet")]"#)
        .attribute_for("PositionSetpoint.yaw", r#"#[doc = "It turns with the wind."]"#)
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
        .build()?;
    Generator::new()
        .input("../../msg")
        .input("msg")
        .only(["TrajectorySetpoint", "VehicleCommand", "Filter", "Dial"])
        .serde(true)
        .serde_non_finite_strings(true)
        .attribute_for("VehicleCommand.param7", r#"#[serde(serialize_with = "crate::to_feet")]"#)
        .attribute_for("Filter.blob", r#"#[serde(serialize_with = "rt::serde_array::serialize")]"#)
        .module("strings")
        .build()?;
    Generator::new()
        .input("firmwares/own")
        .firmware("old", "firmwares/old")
        .rules("firmwares/rules.toml")
        .module("cranes")
        .build()?;
    for release in ["1.15", "1.16", "1.17"] {
        let module = format!("v{}", release.replace('.', "_"));
        Generator::new()
            .input(format!("../../firmwares/{release}"))
            .format(false)
            .module(module)
            .build()?;
    }
    generate_deep()
}

/// Not with `build`, since Cargo would then watch files that this script writes.
fn generate_deep() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let folder = out.join("deep");
    fs::create_dir_all(&folder)?;
    let mut fields = "uint8[65000] bytes\nfloat32 level # [@invalid NaN] [@range 0, 1]".to_owned();
    for level in 0..32 {
        fs::write(folder.join(format!("Level{level}.msg")), format!("uint64 timestamp\n{fields}"))?;
        fields = format!("Level{level} inner");
    }
    let mut fields = String::new();
    for level in 0..12 {
        fs::write(folder.join(format!("Tree{level}.msg")), format!("uint64 timestamp\n{fields}"))?;
        fields = format!("Tree{level} left\nTree{level} right");
    }
    Generator::new().input(folder).rust()?.write_to(out.join("uorbgen/deep"))?;
    Ok(())
}
