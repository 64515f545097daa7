//! What a user waits for: a clean build, a check of the generated code, and one after an edit.

use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use uorbgen_bench::{Fallible, race, repository, row};

const ROUNDS: usize = 3;
const PEER: &str = "roslibrust_codegen";

const MODULE: &str = "pub mod px4 { uorbgen_runtime::include_messages!(); }";
const PROGRAM: &str = "use uorbgen_runtime::prelude::*;
    fn main() -> Result<(), Box<dyn std::error::Error>> {
        let takeoff = px4::vehicle_command::cmd::NavTakeoff::new().with_altitude(ALTITUDE);
        let takeoff = takeoff.build(Route::from_companion(1), 0)?;
        let length = takeoff.to_cdr(&mut [0; px4::VehicleCommand::CDR_SIZE_WITH_HEADER])?;
        Ok(println!(\"{} is {length} bytes\", takeoff.decode()))
    }";

pub fn measure(package: &Path, scratch: &Path) -> Fallible {
    let ours = Consumer::of_uorbgen(scratch.join("ours"), package, MODULE)?;
    let committed = Consumer::with_committed_output(scratch.join("committed"), package)?;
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
        [&mut || _ = committed.clean_build(), &mut || our_crates = ours.clean_build(), &mut || {
            peer_crates = peer.clean_build()
        }],
    );
    let [from_committed, from_script, of_peer] = times.map(|time| time.as_secs_f64());
    row("Clean debug build, with committed output", from_committed, PEER, of_peer);
    row("Clean debug build, with a build script", from_script, PEER, of_peer);
    let ratio = our_crates as f64 / peer_crates as f64;
    println!("| Crates in that build | {our_crates} | {PEER}: {peer_crates} | {ratio:.2} |");

    ours.cargo("check", Incremental::No)?;
    peer.cargo("check", Incremental::No)?;
    let times = race(ROUNDS, [&mut || ours.check_again(), &mut || peer.check_again()]);
    row(
        "`cargo check` of the generated code",
        times[0].as_secs_f64(),
        PEER,
        times[1].as_secs_f64(),
    );
    Ok(())
}

/// The messages in a crate of their own, beside one crate that holds both the messages and the program.
pub fn edit_loop(package: &Path, scratch: &Path) -> Fallible {
    let messages = "uorbgen_runtime::include_messages!();";
    let library = Consumer::of_uorbgen(scratch.join("messages"), package, messages)?;
    let apart = Consumer { folder: scratch.join("apart"), library: "" };
    fs::create_dir_all(apart.folder.join("src"))?;
    let dependency = format!("px4 = {{ package = \"consumer\", path = {:?} }}", library.folder);
    let manifest = manifest("program", "", &format!("{dependency}\n{}", runtime_dependency()));
    fs::write(apart.folder.join("Cargo.toml"), manifest)?;

    let together = Consumer::of_uorbgen(scratch.join("together"), package, "")?;
    fs::remove_file(together.folder.join("src/lib.rs"))?;

    let edits = Cell::new(0);
    let edit = |consumer: &Consumer, module: &str| {
        edits.set(edits.get() + 1);
        let program = PROGRAM.replace("ALTITUDE", &format!("{}.0", edits.get()));
        fs::write(consumer.folder.join("src/main.rs"), format!("{module}\n{program}"))
            .expect("the crate is ours to write");
        let log = consumer.cargo("check", Incremental::Yes).expect("the program is valid");
        assert!(log.contains("Checking") || log.contains("Compiling"), "nothing was done:\n{log}");
    };
    edit(&apart, "");
    edit(&together, MODULE);
    let times = race(3 * ROUNDS, [&mut || edit(&apart, ""), &mut || edit(&together, MODULE)]);
    let [apart, together] = times.map(|time| time.as_secs_f64());
    row("`cargo check` after an edit of `main.rs`", apart, "all in one crate", together);
    Ok(())
}

/// The bridged messages of main with the four releases, beside the same without them.
pub fn with_firmwares(corpus: &Path, scratch: &Path) -> Fallible {
    let checkout = |release: &str| corpus.join("px4/real").join(release).join("checkout");
    let own = format!(".input({:?}).bridged(true)", checkout("main"));
    let others = ["1.14", "1.15", "1.16", "1.17"]
        .map(|name| format!(".firmware({name:?}, {:?})", checkout(name)));
    let alone = Consumer::generating(scratch.join("alone"), &own, MODULE)?;
    let with_others =
        Consumer::generating(scratch.join("with-others"), &(own + &others.concat()), MODULE)?;
    alone.cargo("check", Incremental::No)?;
    with_others.cargo("check", Incremental::No)?;
    let times = race(3 * ROUNDS, [&mut || with_others.check_again(), &mut || alone.check_again()]);
    let [with_others, alone] = times.map(|time| time.as_secs_f64());
    row(
        "`cargo check` of the bridged messages, with four more firmwares",
        with_others,
        "without",
        alone,
    );
    Ok(())
}

fn runtime_dependency() -> String {
    format!("uorbgen-runtime = {{ path = {:?} }}", repository().join("runtime"))
}

/// Cargo would compile our crates incrementally for being local, as it never does for a user.
fn manifest(name: &str, generator: &str, runtime: &str) -> String {
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2021\"\n[workspace]\n\
         [build-dependencies]\n{generator}\n[dependencies]\n{runtime}\n\
         [profile.dev.package.\"*\"]\nincremental = false\n"
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Incremental {
    Yes,
    No,
}

/// A user's crate that holds generated messages.
struct Consumer {
    folder: PathBuf,
    library: &'static str,
}

impl Consumer {
    fn of_uorbgen(folder: PathBuf, package: &Path, library: &'static str) -> Fallible<Self> {
        Self::generating(folder, &format!(".input({package:?})"), library)
    }

    /// The output is generated here, so the crate depends on the runtime alone.
    fn with_committed_output(folder: PathBuf, package: &Path) -> Fallible<Self> {
        let library = "mod messages; pub use messages::*;";
        uorbgen::Generator::new().input(package).rust()?.write_to(folder.join("src/messages"))?;
        fs::write(folder.join("Cargo.toml"), manifest("consumer", "", &runtime_dependency()))?;
        fs::write(folder.join("src/lib.rs"), library)?;
        Ok(Self { folder, library })
    }

    /// `settings` are the calls between `new()` and `build()`.
    fn generating(folder: PathBuf, settings: &str, library: &'static str) -> Fallible<Self> {
        let codegen = repository().join("codegen");
        Self::create(
            folder,
            &format!("uorbgen = {{ path = {codegen:?}, default-features = false }}"),
            &runtime_dependency(),
            &format!("uorbgen::Generator::new(){settings}.build().unwrap();"),
            library,
        )
    }

    fn create(
        folder: PathBuf,
        generator: &str,
        runtime: &str,
        script: &str,
        library: &'static str,
    ) -> Fallible<Self> {
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest("consumer", generator, runtime))?;
        let script =
            format!("fn main() {{ println!(\"cargo:rerun-if-changed=build.rs\"); {script} }}");
        fs::write(folder.join("build.rs"), script)?;
        fs::write(folder.join("src/lib.rs"), library)?;
        let consumer = Self { folder, library };
        consumer.cargo("fetch", Incremental::Yes)?;
        Ok(consumer)
    }

    /// Returns how many crates were compiled.
    fn clean_build(&self) -> usize {
        let run = |command| self.cargo(command, Incremental::Yes);
        let log = run("clean").and_then(|_| run("build")).expect("the crate builds");
        log.matches("Compiling ").count()
    }

    fn check_again(&self) {
        fs::write(self.folder.join("src/lib.rs"), self.library)
            .expect("the crate is ours to write");
        // An incremental check would skip the very work that is measured.
        let log = self.cargo("check", Incremental::No).expect("it has been checked before");
        assert!(log.contains("consumer"), "cargo had nothing to do:\n{log}");
    }

    fn cargo(&self, command: &str, incremental: Incremental) -> Fallible<String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .arg(command)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.folder.join("target"));
        if incremental == Incremental::No {
            cargo.env("CARGO_INCREMENTAL", "0");
        }
        let output = cargo.output()?;
        let log = String::from_utf8_lossy(&output.stderr).into_owned();
        if output.status.success() { Ok(log) } else { Err(log.into()) }
    }
}
