//! Output must pass rustc, clippy and rustdoc without `std` and with warnings denied.

use std::fs;
use std::path::Path;
use std::process::Command;

use uorbgen::Generator;

use crate::{in_corpus, in_repository};

fn cargo(folder: &Path, arguments: &str) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(folder)
        .args(arguments.split(' '))
        .env("RUSTDOCFLAGS", "-D warnings")
        .env("CARGO_INCREMENTAL", "0");
    let output = cargo
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("compiles"))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "cargo {arguments}:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Each edition takes the current firmware, and its share of the earlier ones.
///
/// A checkout has all the definitions of its px4_msgs branch. Those of 1.13 and 1.14 are here for
/// their deprecated topics.
fn passes_in(edition: &str, releases: [&str; 4]) {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    let release = |name| Generator::new().input(in_corpus("px4").join(name));
    let hard = Generator::new()
        .input(in_repository("tests/generated-code/msg"))
        .rules(in_repository("tests/generated-code/rules.toml"));
    let modules = [
        ("pub mod firmware", release("firmware")),
        ("pub mod first", release(releases[0])),
        ("pub mod second", release(releases[1])),
        ("pub mod third", release(releases[2])),
        ("pub mod fourth", release(releases[3])),
        ("pub mod hard", hard.clone().serde(true)),
        (
            "pub mod bare",
            release("main").preset(false).only([
                "VehicleCommand",
                "VehicleStatusV0",
                "BatteryStatusV0",
            ]),
        ),
        // Some lints spare what a crate exports.
        ("mod private", hard.input(in_repository("msg"))),
    ];
    let mut library =
        "//! Generated.\n\n#![no_std]\n#![forbid(unsafe_code)]\n#![deny(missing_docs)]\n"
            .to_owned();
    for (declaration, generator) in modules {
        let name = declaration.rsplit(' ').next().unwrap();
        generator.rust().unwrap().write_to(folder.join("src").join(name)).unwrap();
        library += &format!("\n/// Generated.\n#[path = \"{name}/mod.rs\"]\n{declaration};\n");
    }
    fs::write(folder.join("src/lib.rs"), library).unwrap();
    let runtime = in_repository("runtime");
    let manifest = format!(
        "[package]\nname = \"edition{edition}\"\nedition = \"{edition}\"\n[workspace]\n\
         [dependencies]\nuorbgen-runtime = {{ path = {runtime:?}, features = [\"serde\"] }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();

    cargo(folder, "clippy -- -D warnings");
    cargo(folder, "doc --no-deps");
    cargo(folder, "fmt --check");
    assert!(cargo(folder, "test --doc").contains("running 0 tests"), "a comment became a doctest");
}

#[test]
fn edition_2021() {
    passes_in("2021", ["v1.13", "real/1.15/checkout", "real/1.17/checkout", "real/main/checkout"]);
}

#[test]
fn edition_2024() {
    passes_in("2024", ["v1.14", "real/1.14/checkout", "real/1.16/checkout", "flight"]);
}
