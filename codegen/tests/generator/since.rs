//! `check --since`: what is new, and what the earlier state is.

use std::fs;

use crate::bridge::IN_CHECKOUT;
use crate::diff::{at, pair};
use crate::project::{Project, Run, uorbgen};

const SLIP: &str = "uint8 a # [furlong]";

/// `code file:line` for each diagnostic. Only a run without any may pass.
fn reported(project: &Project, arguments: &str) -> Vec<String> {
    let run = project.run(&format!("check {arguments} --deny-warnings --format json"));
    let line = |found: &serde_json::Value| {
        let file = found["file"].as_str().unwrap().rsplit(['/', '\\']).next().unwrap();
        format!("{} {file}:{}", found["code"].as_str().unwrap(), found["line"])
    };
    let lines: Vec<_> = run.json()["diagnostics"].as_array().unwrap().iter().map(line).collect();
    assert_eq!(run.status, i32::from(!lines.is_empty()), "{}", run.stderr);
    lines
}

fn new_in(project: &Project) -> Vec<String> {
    reported(project, "new --since old")
}

#[test]
fn a_slip_that_has_only_moved_is_not_new() {
    let project = pair(SLIP, "bool b; # Words; uint16   a   # [furlong] Reworded");
    assert!(new_in(&project).is_empty());
    assert_eq!(
        project.run("check new --since old").stderr,
        "uorbgen: checked 1 message: 0 errors, 0 warnings, 0 lints, beside 1 from before\n"
    );
    let moved = Project::new().message("old/Tank", SLIP).message("new/versioned/Tank", SLIP);
    assert!(new_in(&moved).is_empty());
}

#[test]
fn the_same_slip_elsewhere_is_new() {
    let other = "uint8 b # [furlong]";
    assert_eq!(new_in(&pair(SLIP, &format!("{other}; {SLIP}"))), ["unknown-unit Tank.msg:2"]);
    assert_eq!(new_in(&pair(SLIP, &format!("uint8 a; {other}"))), ["unknown-unit Tank.msg:3"]);
    assert_eq!(new_in(&pair(SLIP, "uint8 a # [fathom]")), ["unknown-unit Tank.msg:2"]);
    assert_eq!(new_in(&pair(SLIP, SLIP).message("new/Pump", SLIP)), ["unknown-unit Pump.msg:2"]);
}

#[test]
fn an_archived_file_brings_its_slips_along() {
    let bumped =
        |archived: &str| pair(&at(0, SLIP), &at(1, SLIP)).message("new/TankV0", &at(0, archived));
    assert!(new_in(&bumped(SLIP)).is_empty());
    assert_eq!(new_in(&bumped("uint8 a # [furlong] [@x]")), ["unknown-tag TankV0.msg:3"]);
}

#[test]
fn a_format_that_was_too_long_before_is_not_new() {
    let fields = |count| (0..count).map(|n| format!("uint8 field_{n}; ")).collect::<String>();
    assert!(new_in(&pair(&fields(200), &fields(199))).is_empty());
    assert_eq!(new_in(&pair(&fields(9), &fields(199))), ["format-length Tank.msg:1"]);
}

#[test]
fn an_old_error_is_reported_and_an_old_denied_lint_is_not() {
    assert_eq!(new_in(&pair("?", "?")), ["syntax Tank.msg:2"]);
    assert!(new_in(&pair(SLIP, SLIP).rules("[lints]\nunknown-unit = \"deny\"")).is_empty());
}

#[test]
fn each_way_to_name_a_revision_finds_the_same() {
    let list = "publications:\n  - { topic: /fmu/out/gone, type: px4_msgs::msg::Gone }\n";
    let project = Project::tank(SLIP).file(IN_CHECKOUT, list).commit("", "release/1.0");
    let project = project
        .message("msg/Tank", &format!("uint8 b # [@x]; {SLIP}"))
        .file(IN_CHECKOUT, format!("# Moved\n{list}"));
    assert_eq!(reported(&project, ".").len(), 3);
    for arguments in ["--since .", "--since msg", "msg --since .", ". --since .", "msg --since msg"]
    {
        let found = reported(&project, &format!("{arguments}@release/1.0"));
        assert_eq!(found, ["unknown-tag Tank.msg:2"], "{arguments}");
    }
    let project = project.commit("", "v2");
    for arguments in [".@v2 --since .", "msg@v2 --since .", "msg@v2 --since msg"] {
        let found = reported(&project, &format!("{arguments}@release/1.0"));
        assert_eq!(found, ["unknown-tag Tank.msg@v2:2"], "{arguments}");
    }
    for since in [".@missing", "missing"] {
        assert_eq!(project.run(&format!("check --since {since}")).status, 2);
    }
}

#[test]
fn the_inputs_and_rules_of_the_configuration_are_read_as_they_were() {
    let settings = |inputs| format!("inputs = [{inputs}]\nrules = [\"mine.toml\"]");
    let project = Project::tank("uint8 a # [furlong]; uint8 b # [@x]")
        .message("copies/Tank", "")
        .file("uorbgen.toml", settings("\"msg\""))
        .file("mine.toml", "[lints]\nunknown-tag = \"allow\"")
        .commit("", "v1");
    assert!(reported(&project, "--since .@v1").is_empty());

    let project = project.file("mine.toml", "").message("more/Pump", SLIP);
    let project = project.file("uorbgen.toml", settings("\"msg\", \"more\""));
    let found = reported(&project, "--since .@v1");
    assert_eq!(found, ["unknown-unit Pump.msg:2", "unknown-tag Tank.msg:3"]);

    fs::remove_file(project.path("uorbgen.toml")).unwrap();
    assert_eq!(reported(&project, "more --since .@v1"), ["unknown-unit Pump.msg:2"]);
}

#[test]
fn an_input_in_a_submodule_is_read_at_the_commit_that_was_recorded() {
    let project = Project::new()
        .message("px4/msg/Tank", SLIP)
        .commit("px4", "theirs")
        .file("app/uorbgen.toml", "inputs = [\"px4/msg\"]")
        .commit("app", "empty");
    project.git("app", "submodule add ../px4 px4");
    let project = project.commit("app", "ours").message("app/px4/msg/Pump", SLIP);
    let mut check = uorbgen(&project.path("app"), "check --since .@ours");
    let told = Run::of(&mut check).stderr;
    assert!(
        told.contains("Pump.msg") && told.ends_with("1 lint, beside 1 from before\n"),
        "{told}"
    );
}

#[test]
fn a_revision_without_a_path_gets_a_hint() {
    let project = Project::tank("").commit("", "origin/main");
    for command in ["check --since origin/main", "diff origin/main ."] {
        let run = project.run(command);
        assert!(run.status == 2 && run.stderr.contains("write `.@origin/main`"), "{}", run.stderr);
    }
    assert!(!project.run("check --since missing").stderr.contains(".@"));
}
