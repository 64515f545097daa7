//! The manual's tutorial, followed to the letter.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::project::{Project, Run, repository};

/// Runs a command with our `uorbgen`, and with the runtime of this checkout in place of the one at
/// `URL`. Standard error is merged into standard output, as on a terminal.
fn shell(folder: &Path, command: &str) -> Run {
    let programs = [env!("CARGO_BIN_EXE_uorbgen"), env!("CARGO")];
    let [uorbgen, cargo] = programs.map(|program| Path::new(program).parent().unwrap().display());
    let mut shell = Command::new("sh");
    shell.env("PATH", format!("{uorbgen}:{cargo}:{}", env::var("PATH").unwrap()));
    shell.env("RUNTIME", repository().join("runtime")).env_remove("CLICOLOR_FORCE");
    shell.env("CARGO_NET_OFFLINE", "true");
    shell.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("tutorial"));

    // A git hook that runs the tests sets variables that would lead git to this repository.
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("GIT_")) {
        shell.env_remove(name);
    }
    shell.env("GIT_CONFIG_NOSYSTEM", "1").env("GIT_CONFIG_GLOBAL", "/dev/null");
    for role in ["AUTHOR", "COMMITTER"] {
        shell
            .env(format!("GIT_{role}_NAME"), "A")
            .env(format!("GIT_{role}_EMAIL"), "a@example.org");
    }

    let command = command.replace("--git URL", "--path \"$RUNTIME\"");
    Run::of(shell.current_dir(folder).args(["-c", &format!("exec 2>&1; {command}")]))
}

/// An `sh` block has one command on each line, and does not show what they print.
fn run_commands(folder: &mut PathBuf, block: &str) {
    for command in block.lines() {
        if let Some(name) = command.strip_prefix("cd ") {
            folder.push(name);
        } else {
            let run = shell(folder, command);
            assert_eq!(run.status, 0, "{command}\n{}", run.stdout);
        }
    }
}

/// A `console` block shows each command after a `$`, followed by all that it prints.
fn compare_output(folder: &Path, block: &str, should_fail: bool) {
    let mut transcript = String::new();
    for command in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let run = shell(folder, command);
        assert_eq!(run.status, i32::from(should_fail), "{command}\n{}", run.stdout);
        transcript += &format!("$ {command}\n{}", run.stdout);
    }
    assert!(transcript == block, "the tutorial shows\n{block}\nbut a user sees\n{transcript}");
}

/// Any other block is a file, whose name ends the text before it, as in "Save this as `a.msg`:".
fn save_file(folder: &Path, block: &str, text_before: &str) {
    let text = text_before.trim_end().strip_suffix("`:").expect("a file's name before its block");
    let (_, name) = text.rsplit_once('`').unwrap();
    fs::write(folder.join(name), block).unwrap();
}

#[test]
fn each_step_prints_what_the_page_shows() {
    let page = fs::read_to_string(repository().join("docs/tutorial.md")).unwrap();
    let project = Project::new();
    let mut folder = project.path("");

    // Text and code blocks alternate.
    let parts: Vec<_> = page.split("```").collect();
    for around in parts.windows(3).step_by(2) {
        let (text_before, text_after) = (around[0], around[2].trim_start());
        match around[1].split_once('\n').unwrap() {
            ("sh", block) => run_commands(&mut folder, block),
            ("console", block) => {
                compare_output(&folder, block, text_after.starts_with("The command fails"));
            }
            (_, block) => save_file(&folder, block, text_before),
        }
    }
    assert!(folder.join("src/messages/tank_v0.rs").exists(), "the page made no second version");
}
