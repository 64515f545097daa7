//! Generates the releases of the corpus, with macros that list their messages.

use std::collections::BTreeSet;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use uorbgen::{DocsOptions, Generator};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const BRIDGE: &str = "px4/firmware/src/modules/uxrce_dds_client/dds_topics.yaml";

fn main() -> Result<()> {
    println!("cargo:rerun-if-env-changed=PX4_CORPUS");
    if !cfg!(feature = "corpus") {
        return Ok(());
    }
    let corpus = PathBuf::from(
        env::var_os("PX4_CORPUS").ok_or("set PX4_CORPUS to the corpus's absolute path")?,
    );
    let release = |folder| Generator::new().input(corpus.join("px4").join(folder)).serde(true);
    let mut macros = String::new();
    for (module, folder) in [("main", "main"), ("v1_16", "v1.16"), ("flight", "flight")] {
        macros += &build(release(folder), module)?;
    }
    // Of the others, what goes to the vehicle and what the preset corrects.
    let corrected =
        ["AirspeedValidated", "BatteryStatus", "CellularStatus", "SensorGps", "VehicleStatus"];
    let to_vehicle = sent_to_vehicle(&corpus.join(BRIDGE))?;
    for folder in ["v1.13", "v1.14", "v1.15", "v1.17"] {
        let wanted = to_vehicle.iter().map(String::as_str).chain(corrected);
        let copies = ["VehicleMocapOdometry", "VehicleVisualOdometry"];
        let exists = |name: &&str| corpus.join(format!("px4/{folder}/msg/{name}.msg")).exists();
        let subset = release(folder).only(wanted.chain(copies).filter(exists));
        macros += &build(subset, &folder.replace('.', "_"))?;
    }
    macros += &format!("const TO_VEHICLE: &[&str] = &{:?};\n", Vec::from_iter(to_vehicle));
    let twentieth = ["AuxGlobalPosition", "VehicleGlobalPositionV0", "VehicleGlobalPosition"];
    release("firmware").only(twentieth).module("firmware").build()?;
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("lists.rs"), macros)?)
}

/// Builds a module, and returns the macro that calls a function for each of its messages.
fn build(generator: Generator, module: &str) -> Result<String> {
    let generator = generator.format(false).module(module);
    generator.build()?;
    let pages = generator.docs(&DocsOptions::new())?;
    let names = pages.file_names().filter_map(|name| name.strip_suffix(".md"));
    let calls: String = names
        .filter(|name| *name != "index")
        .map(|name| format!("$function::<corpus::{module}::{name}>(),"))
        .collect();
    Ok(format!("macro_rules! each_of_{module} {{ ($function:ident) => {{ vec![{calls}] }} }}\n"))
}

/// The types under `subscriptions` and `subscriptions_multi`, which end the file.
fn sent_to_vehicle(bridge: &Path) -> Result<BTreeSet<String>> {
    let text = fs::read_to_string(bridge)?;
    let lines = text.lines().skip_while(|line| *line != "subscriptions:");
    let types = lines.filter_map(|line| line.trim().strip_prefix("type: px4_msgs::msg::"));
    Ok(types.map(str::to_owned).collect())
}
