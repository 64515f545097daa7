//! Generates every family, and a table of what came out.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../src/families/mod.rs"]
mod families;
mod inputs;
mod table;

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (definitions, rules) = (out.join("msg"), out.join("rules.toml"));
    let families = families::all();
    inputs::write(&families, &definitions, &rules)?;

    // `build()` would pass on the warnings, which most families are made to provoke.
    let generator = uorbgen::Generator::new().input(definitions).rules(rules);
    let output = generator.preset(false).format(false).rust()?;
    output.write_to(out.join("uorbgen/messages"))?;
    Ok(fs::write(out.join("generated.rs"), table::source(&families, &output))?)
}
