//! A real build script, run by Cargo.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::bridge::IN_CHECKOUT;
use crate::project::{Project, Run, repository};

const RERAN: &str = "build-script-build`";

/// A crate that generates from its own root, with its target folder below it.
fn user_crate() -> Project {
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n\
         [build-dependencies]\nuorbgen = {{ path = {:?}, default-features = false }}\n",
        repository().join("codegen")
    );
    Project::tank("")
        .message("Loose", "")
        .message("px4/msg/Valve", "")
        .file("px4/src/modules/commander/Commander.cpp", "")
        .file(&format!("px4/{IN_CHECKOUT}"), "publications:")
        .file("px4/srv/CMakeLists.txt", "")
        .file("px4/package.xml", "")
        .message("off/Seal", "")
        .file("off/COLCON_IGNORE", "")
        .rules("")
        .file("Cargo.toml", manifest)
        .file("Cargo.lock", fs::read(repository().join("Cargo.lock")).unwrap())
        .file("src/lib.rs", "")
        .file("build.rs", script(".build()"))
}

fn script(calls: &str) -> String {
    format!(
        "fn main() -> Result<(), uorbgen::Error> {{\n\
         let generator = uorbgen::Generator::new().input(\".\").rules(\"rules.toml\");\n\
         generator{calls}\n}}"
    )
}

fn cargo(project: &Project) -> Run {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(project.path("")).args(["check", "--verbose", "--offline", "--color=never"]);
    Run::of(cargo.env("CARGO_TARGET_DIR", project.path("target")))
}

fn reruns(project: &Project) -> bool {
    let run = cargo(project);
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stderr.contains(RERAN)
}

fn has_generated(project: &Project, file: &str) -> bool {
    let builds = fs::read_dir(project.path("target/debug/build")).unwrap();
    let below = Path::new("out/uorbgen/messages").join(file);
    builds.into_iter().any(|build| build.unwrap().path().join(&below).exists())
}

/// One test, because each would compile the generator anew.
#[test]
fn it_reruns_after_each_change_to_its_input_and_no_other() {
    let project = user_crate();
    assert!(reruns(&project) && has_generated(&project, "valve.rs"));
    assert!(!reruns(&project), "nothing changed");

    let project = project.file("src/lib.rs", "//! Edited.").file("px4/src/new.cpp", "");
    assert!(!reruns(&project), "no definition changed");

    let project = project.message("msg/Tank", "uint8 level");
    assert!(reruns(&project), "a file was edited");
    let project = project.message("Loose", "uint8 level");
    assert!(reruns(&project), "a file beside the target folder was edited");
    let project = project.message("px4/msg/versioned/Pump", "");
    assert!(reruns(&project) && has_generated(&project, "pump.rs"), "a file was added");
    fs::remove_file(project.path("px4/msg/Valve.msg")).unwrap();
    assert!(reruns(&project) && !has_generated(&project, "valve.rs"), "a file was removed");
    fs::remove_file(project.path("off/COLCON_IGNORE")).unwrap();
    assert!(reruns(&project) && has_generated(&project, "seal.rs"), "a package was switched on");
    let project = project.rules("[fields.Tank]\nlevel = { unit = \"l\" }");
    assert!(reruns(&project), "a rule was edited");
    let project = project.file(&format!("px4/{IN_CHECKOUT}"), "subscriptions:");
    assert!(reruns(&project), "the list of topics was edited");
    let project = project.file("px4/srv/Fill.srv", "Tank a\n---\nTank b");
    assert!(reruns(&project), "a service was added");
    let project = project.file("px4/package.xml", "<package><name>px4</name></package>");
    assert!(reruns(&project), "a manifest was edited");
    assert!(!reruns(&project), "nothing changed again");

    let project = project.message("msg/Tank", "uint8 level # [@range 9, 1]");
    let log = cargo(&project).stderr;
    let warning = log.lines().find(|line| line.starts_with("warning: user")).unwrap_or(&log);
    assert!(warning.ends_with("Tank.msg:2:15: this range is empty [reversed-range]"), "{warning}");

    let twice = ".build()?; generator.clone().only([\"Tank\"])";
    let project = project.file("build.rs", script(&format!("{twice}.build()")));
    let run = cargo(&project);
    assert!(run.status != 0 && run.stderr.contains(".module(\"name\")"), "{}", run.stderr);
    let project = project.file("build.rs", script(&format!("{twice}.module(\"b\").build()")));
    assert!(reruns(&project));
    it_reruns_when_a_revision_moves(project);
}

fn it_reruns_when_a_revision_moves(project: Project) {
    let reading = |path: &str| {
        format!("fn main() {{ uorbgen::Generator::new().input({path:?}).build().unwrap() }}")
    };
    let project = project.message("repo/Hose", "").commit("repo", "v1");
    let project = project.file("build.rs", reading("repo@main"));
    assert!(reruns(&project) && has_generated(&project, "hose.rs"));
    let project = project.message("repo/Pipe", "");
    project.git("repo", "add --all");
    project.git("repo", "branch side");
    assert!(!reruns(&project), "only the work tree and another branch changed");
    let project = project.commit("repo", "v2");
    assert!(reruns(&project) && has_generated(&project, "pipe.rs"), "a loose ref moved");
    project.git("repo", "pack-refs --all");
    assert!(reruns(&project) && !reruns(&project), "the ref was packed");
    project.git("repo", "update-ref refs/heads/main side");
    assert!(reruns(&project) && !has_generated(&project, "pipe.rs"), "a packed ref moved");

    project.git("repo", "worktree add ../linked side");
    let project = project.file("build.rs", reading("linked@HEAD~0"));
    assert!(reruns(&project) && !reruns(&project));
    let project = project.message("linked/Cap", "").commit("linked", "v3");
    assert!(reruns(&project) && has_generated(&project, "cap.rs"), "the branch of HEAD moved");
    project.git("linked", "checkout --detach v2");
    assert!(reruns(&project) && !has_generated(&project, "cap.rs"), "HEAD was turned");
    assert!(!reruns(&project.file("src/lib.rs", "")), "the revision stayed");
}
