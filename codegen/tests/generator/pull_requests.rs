//! The commands of the manual's page on pull requests, run as they stand there.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use crate::bridge::IN_CHECKOUT;
use crate::diff::at;
use crate::project::{Project, Run, repository};
use crate::reports::annotations;

const TANK: &str = "origin/msg/versioned/Tank";
const OLD_SLIP: &str = "uint8 grade # [furlong]";

/// The manual's first block of this language that holds `text`.
fn block(language: &str, text: &str) -> String {
    let page = fs::read_to_string(repository().join("docs/pull-requests.md")).unwrap();
    let opening = format!("```{language}\n");
    let mut blocks = page.split(&opening).skip(1).map(|rest| rest.split("```").next().unwrap());
    blocks.find(|block| block.contains(text)).unwrap().to_owned()
}

fn tank(version: u32, line: &str) -> String {
    at(version, &format!("{line}; {OLD_SLIP}"))
}

/// A checkout in `origin` whose main has a lint already, and a clone of it in `work`.
fn fork() -> Project {
    let project = Project::new()
        .message(TANK, &tank(0, "float32 depth # [cm]"))
        .file(&format!("origin/{IN_CHECKOUT}"), "publications:\n")
        .file("origin/package.xml", "<package><name>px4</name></package>")
        .commit("origin", "v1.15.4");
    project.git("", "clone origin work");
    project
}

/// Runs a script in `folder` as GitHub does, with our `uorbgen` and none of the user's settings.
fn shell(project: &Project, folder: &str, script: &str) -> Run {
    let ours = Path::new(env!("CARGO_BIN_EXE_uorbgen")).parent().unwrap();
    let mut shell = Command::new("sh");
    shell.env_clear().env("PATH", format!("{}:{}", ours.display(), std::env::var("PATH").unwrap()));
    shell.env("GIT_CONFIG_NOSYSTEM", "1").env("GITHUB_STEP_SUMMARY", project.path("summary.md"));
    for role in ["AUTHOR", "COMMITTER"] {
        shell
            .env(format!("GIT_{role}_NAME"), "A")
            .env(format!("GIT_{role}_EMAIL"), "a@example.org");
    }
    Run::of(shell.current_dir(project.path(folder)).args(["-e", "-c", script]))
}

#[test]
fn the_first_example_prints_what_the_manual_shows_and_its_advice_works() {
    let commands = block("sh", "origin/main");
    let project = fork().message("work/msg/versioned/Tank", &tank(0, "float32 level # [m]"));
    let run = shell(&project, "work", &commands);
    assert_eq!((run.status, &run.stdout), (1, &block("text", "To mend it")));

    let archived = project.git("work", "show origin/main:msg/versioned/Tank.msg");
    let project = project
        .file("work/msg/px4_msgs_old/msg/TankV0.msg", archived)
        .message("work/msg/versioned/Tank", &tank(1, "float32 level # [m]"));
    assert!(shell(&project, "work", &commands).stderr.contains("warning[likely-rename]"));
    let project = project
        .file("work/uorbgen.toml", block("toml", "rules"))
        .file("work/px4-rules.toml", run.stdout.split_once("your rules:").unwrap().1);
    let mended = shell(&project, "work", &commands);
    assert_eq!(mended.status, 0, "{}", mended.stderr);
}

/// The workflow's steps after the installation, on a pull request that gives `Tank` these lines.
fn workflow(lines: &str) -> (Vec<Run>, String) {
    let project = fork();
    project.git("origin", "switch --create topic");
    let project = project.message(TANK, lines).commit("origin", "change");
    // Main moves on meanwhile, which is none of the pull request's doing.
    project.git("origin", "switch main");
    let project = project.message("origin/msg/Pump", &at(0, OLD_SLIP)).commit("origin", "later");
    project.git("origin", "merge --no-ff --message=merge topic");
    let text = block("yaml", "pull_request");
    let depth = text.split_once("fetch-depth: ").unwrap().1.lines().next().unwrap();
    project.git("", &format!("clone --no-local --no-tags --depth={depth} origin runner"));

    let commands = text.lines().filter_map(|line| line.trim().strip_prefix("run: "));
    let ours = commands.filter(|command| !command.starts_with("cargo install"));
    let runs = ours.map(|command| shell(&project, "runner", command)).collect();
    (runs, project.read("summary.md"))
}

#[test]
fn the_workflow_fails_on_what_a_pull_request_brings_and_on_nothing_else() {
    let statuses = |runs: &[Run]| runs.iter().map(|run| run.status).collect::<Vec<_>>();
    let (runs, summary) = workflow(&tank(0, "# Words; float32 depth # [cm]"));
    assert_eq!(statuses(&runs), [0, 0, 0]);
    assert!(runs.iter().all(|run| run.stdout.is_empty()) && summary.contains("no changes"));

    let (runs, summary) = workflow(&tank(0, "float32 depth # [fathom]"));
    assert_eq!(statuses(&runs), [1, 1, 0]);
    for run in &runs[..2] {
        assert_eq!(annotations(&run.stdout), ["::error file=msg/versioned/Tank.msg,line=3"]);
    }
    assert!(summary.contains("`depth` changes its unit from `cm` to `fathom`"), "{summary}");

    // The author's clone has another HEAD^, so the advice must name the base by its hash.
    let revision = summary.split_once(" as of `").unwrap().1.split('`').next().unwrap();
    assert!(revision.len() >= 40 && revision.bytes().all(|byte| byte.is_ascii_hexdigit()));
}

#[test]
fn the_hook_judges_what_is_staged() {
    let hook = "work/.git/hooks/pre-commit";
    let project = fork().file(hook, block("sh", "#!/bin/sh"));
    fs::set_permissions(project.path(hook), fs::Permissions::from_mode(0o755)).unwrap();
    let edit = |project: Project, version, more: &str| {
        let lines = tank(version, &format!("float32 depth # [cm]; {more}"));
        project.message("work/msg/versioned/Tank", &lines)
    };
    let refusal = |project: &Project, commands| {
        let run = shell(project, "work", commands);
        (run.status != 0).then_some(run.stderr)
    };

    let project = edit(project, 0, "bool full");
    assert!(refusal(&project, "git commit --all -m a").unwrap().contains("To mend it"));
    project.git("work", "add --all");
    let project = edit(project, 1, "bool full");
    assert!(refusal(&project, "git commit -m a").unwrap().contains("1 breaking"));
    assert_eq!(refusal(&project, "git commit --all -m a"), None);

    let project = edit(project, 1, "bool full; bool empty");
    assert_eq!(refusal(&project, "git commit --all -m b"), None);
    let project = edit(project, 1, "bool full # [fathom]").file("work/README.md", "");
    assert!(refusal(&project, "git commit --all -m c").unwrap().contains("unknown unit `fathom`"));
    assert_eq!(refusal(&project, "git add README.md; git commit -m d"), None);
}

#[test]
fn release_notes_come_from_two_tags() {
    let project = fork().message("origin/msg/Pump", "").commit("origin", "v1.16.0");
    assert_eq!(shell(&project, "origin", &block("sh", "messages.md")).status, 0);
    assert!(project.read("origin/messages.md").contains("`Pump` is a new message"));
}
