//! Gives the Cortex-M4 its memory map.

use std::env;

fn main() -> Result<(), env::VarError> {
    println!("cargo:rerun-if-changed=link.x");
    if env::var("CARGO_CFG_TARGET_OS")? == "none" {
        println!("cargo:rustc-link-arg=-T{}/link.x", env::var("CARGO_MANIFEST_DIR")?);
    }
    Ok(())
}
