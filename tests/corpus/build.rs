//! Generates each release of the corpus, with a macro that lists its messages.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use uorbgen::{DocsOptions, Generator};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-env-changed=PX4_CORPUS");
    if !cfg!(feature = "corpus") {
        return Ok(());
    }
    let corpus = PathBuf::from(
        env::var_os("PX4_CORPUS").ok_or("set PX4_CORPUS to the corpus's absolute path")?,
    );
    let mut macros = String::new();
    for (module, folder) in [("main", "px4/main"), ("v1_16", "px4/v1.16"), ("flight", "px4/flight")]
    {
        let generator =
            Generator::new().input(corpus.join(folder)).serde(true).format(false).module(module);
        generator.build()?;
        let pages = generator.docs(&DocsOptions::new())?;
        let names = pages
            .file_names()
            .filter_map(|name| name.strip_suffix(".md"))
            .filter(|name| *name != "index");
        let calls: String =
            names.map(|name| format!("$function::<corpus::{module}::{name}>(),")).collect();
        macros += &format!(
            "macro_rules! each_of_{module} {{ ($function:ident) => {{ vec![{calls}] }} }}\n"
        );
    }
    let twentieth = ["AuxGlobalPosition", "VehicleGlobalPositionV0", "VehicleGlobalPosition"];
    Generator::new()
        .input(corpus.join("px4/firmware"))
        .only(twentieth)
        .serde(true)
        .module("firmware")
        .build()?;
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("lists.rs"), macros)?)
}
