//! What a user waits for: a clean build, and a check of the generated code.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use uorbgen_bench::{Fallible, race, row};

const ROUNDS: usize = 3;
const PEER: &str = "roslibrust_codegen";

pub fn measure(package: &Path, scratch: &Path) -> Fallible {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let (codegen, runtime) = (root.join("codegen"), root.join("runtime"));
    let ours = Consumer::create(
        scratch.join("ours"),
        &format!("uorbgen = {{ path = {codegen:?}, default-features = false }}"),
        &format!("uorbgen-runtime = {{ path = {runtime:?} }}"),
        &format!("uorbgen::Generator::new().input({package:?}).build().unwrap();"),
        "pub mod px4 { uorbgen_runtime::include_messages!(); }",
    )?;
    let peer = Consumer::create(
        scratch.join("peer"),
        "roslibrust_codegen = \"0.26\"",
        "roslibrust = { version = \"0.26\", default-features = false, features = [\"codegen\"] }",
        &format!(
            "let (code, _) = roslibrust_codegen::find_and_generate_ros_messages_without_ros_package_path(
                 vec![{package:?}.into()]).unwrap();
             std::fs::write(std::env::var(\"OUT_DIR\").unwrap() + \"/messages.rs\", code.to_string()).unwrap();"
        ),
        "include!(concat!(env!(\"OUT_DIR\"), \"/messages.rs\"));",
    )?;

    let (mut our_crates, mut peer_crates) = (0, 0);
    let times = race(
        ROUNDS,
        [&mut || our_crates = ours.clean_build(), &mut || peer_crates = peer.clean_build()],
    );
    row("Clean debug build", times[0].as_secs_f64(), PEER, times[1].as_secs_f64());
    let ratio = our_crates as f64 / peer_crates as f64;
    println!("| Crates in that build | {our_crates} | {PEER}: {peer_crates} | {ratio:.2} |");

    ours.cargo("check")?;
    peer.cargo("check")?;
    let times = race(ROUNDS, [&mut || ours.check_again(), &mut || peer.check_again()]);
    row(
        "`cargo check` of the generated code",
        times[0].as_secs_f64(),
        PEER,
        times[1].as_secs_f64(),
    );
    Ok(())
}

/// A crate whose build script generates all messages.
struct Consumer {
    folder: PathBuf,
    library: &'static str,
}

impl Consumer {
    fn create(
        folder: PathBuf,
        generator: &str,
        runtime: &str,
        script: &str,
        library: &'static str,
    ) -> Fallible<Self> {
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"consumer\"\nedition = \"2021\"\n[workspace]\n\
             [build-dependencies]\n{generator}\n[dependencies]\n{runtime}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        let script =
            format!("fn main() {{ println!(\"cargo:rerun-if-changed=build.rs\"); {script} }}");
        fs::write(folder.join("build.rs"), script)?;
        fs::write(folder.join("src/lib.rs"), library)?;
        let consumer = Self { folder, library };
        consumer.cargo("fetch")?;
        Ok(consumer)
    }

    /// Returns how many crates were compiled.
    fn clean_build(&self) -> usize {
        let log = self.cargo("clean").and_then(|_| self.cargo("build")).expect("the crate builds");
        log.matches("Compiling ").count()
    }

    fn check_again(&self) {
        fs::write(self.folder.join("src/lib.rs"), self.library)
            .expect("the crate is ours to write");
        let log = self.cargo("check").expect("it has been checked before");
        assert!(log.contains("consumer"), "cargo had nothing to do:\n{log}");
    }

    fn cargo(&self, command: &str) -> Fallible<String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .arg(command)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.folder.join("target"));
        // An incremental check would skip the very work that is measured.
        if command == "check" {
            cargo.env("CARGO_INCREMENTAL", "0");
        }
        let output = cargo.output()?;
        let log = String::from_utf8_lossy(&output.stderr).into_owned();
        if output.status.success() { Ok(log) } else { Err(log.into()) }
    }
}
