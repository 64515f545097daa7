//! Generates all of PX4's main branch, so that a program shows what it does not link.

use std::env;
use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-env-changed=PX4_CORPUS");
    let corpus = env::var_os("PX4_CORPUS").ok_or("set PX4_CORPUS: see docs/testing.md")?;
    let generator = uorbgen::Generator::new().input(Path::new(&corpus).join("px4/firmware"));
    generator.build()?;
    let logged = generator.only(["LogMessage", "BatteryStatus"]).derive("defmt::Format");
    Ok(logged.module("logged").build()?)
}
