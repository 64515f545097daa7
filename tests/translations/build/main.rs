//! Generates every pair, and a table of the steps that came out.

mod inputs;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../src/pairs/mod.rs"]
mod pairs;
mod table;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (definitions, rules) = (out.join("msg"), out.join("rules.toml"));
    let pairs = pairs::all();
    inputs::write(&pairs, &definitions, &rules)?;

    // `build()` would pass on the warnings, which most pairs are made to provoke.
    let generator = uorbgen::Generator::new().input(definitions).rules(rules);
    let output = generator.preset(false).format(false).rust()?;
    output.write_to(out.join("uorbgen/messages"))?;
    Ok(fs::write(out.join("steps.rs"), table::source(&pairs, &output))?)
}
