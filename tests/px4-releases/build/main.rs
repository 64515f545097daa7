//! Generates the releases of the corpus, with macros that list their messages.

mod replay;
mod topic_list;
mod translated;

use std::collections::BTreeSet;
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use uorbgen::{DocsOptions, Generator};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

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
    let entries = topic_list::read(&corpus.join("px4/firmware"))?.into_iter();
    let to_vehicle: BTreeSet<_> =
        entries.filter(|entry| entry.is_to_vehicle).map(|entry| entry.message).collect();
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
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for checkout in ["1.14", "1.15", "1.16", "1.17", "main"] {
        replay::build(&corpus, checkout, &out)?;
    }
    translated::build(&corpus, &out)?;
    Ok(fs::write(out.join("lists.rs"), macros)?)
}

/// Builds a module, and returns the macro that calls a function for each of its messages.
fn build(generator: Generator, module: &str) -> Result<String> {
    let generator = generator.format(false).module(module);
    generator.build()?;
    let pages = generator.docs(&DocsOptions::new())?;
    let names = pages.file_names().filter_map(|name| name.strip_suffix(".md"));
    let calls: String = names
        .filter(|name| *name != "index")
        .map(|name| format!("$function::<px4_releases::{module}::{name}>(),"))
        .collect();
    Ok(format!("macro_rules! each_of_{module} {{ ($function:ident) => {{ vec![{calls}] }} }}\n"))
}
