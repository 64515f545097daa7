//! `uorbgen diff`.

use crate::project::Project;

fn at(version: u32, lines: &str) -> String {
    format!("uint32 MESSAGE_VERSION = {version}; {lines}")
}

fn pair(old: &str, new: &str) -> Project {
    Project::new().message("old/Tank", old).message("new/Tank", new)
}

/// The exit status, then `impact kind subject` for each change.
fn verdict(project: &Project, arguments: &str) -> (i32, Vec<String>) {
    let run = project.run(&format!("diff {arguments} --format json"));
    let json = run.json();
    assert_eq!(json["breaking"], run.status == 1);
    let line = |change: &serde_json::Value| {
        ["impact", "kind", "subject"].map(|key| change[key].as_str().unwrap()).join(" ")
    };
    (run.status, json["changes"].as_array().unwrap().iter().map(line).collect())
}

fn assert_diff(project: &Project, status: i32, changes: &[&str]) {
    let (found_status, found) = verdict(project, "old new");
    assert_eq!(found, changes);
    assert_eq!(found_status, status);
}

#[test]
fn every_kind_of_change_is_listed() {
    let project = pair(
        &at(
            1,
            "uint8 a; uint8 b; uint8 width; float32 level; float32 flow # [m/s]; bool gone; uint8 K = 1; uint8 OLD = 1; # TOPICS x",
        ),
        &at(
            1,
            "uint8 b; uint8 a; uint16 width; float32 fuel_level; float32 flow # [cm/s]; int64 new; uint8 K = 2; uint8 NEW = 1; # TOPICS y",
        ),
    );
    let run = project.message("new/Pump", "").message("old/Valve", "").run("diff old new");
    assert_eq!(run.status, 1);
    insta::assert_snapshot!("text", run.stdout + &run.stderr);
    insta::assert_snapshot!(
        "json",
        pair(&at(0, ""), &at(0, "uint8 a")).run("diff old new --format json").stdout
    );
}

#[test]
fn a_folder_against_itself_reports_nothing() {
    let run = Project::versions("uint8 a", "uint16 a").run("diff msg msg");
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "", "uorbgen: no changes\n"));
}

#[test]
fn a_new_version_covers_a_change_and_a_skip_is_reported() {
    assert_diff(
        &pair(&at(0, ""), &at(1, "uint8 a")),
        0,
        &["covered version-changed Tank", "covered field-added a"],
    );
    assert_diff(
        &pair(&at(0, ""), &at(2, "")),
        0,
        &["covered version-changed Tank", "covered version-skipped Tank"],
    );
    assert_diff(&pair(&at(1, ""), &at(0, "")), 1, &["breaking version-changed Tank"]);
}

#[test]
fn comments_new_constants_and_queue_lengths_break_nothing() {
    let project = pair(
        &at(0, "uint8 a # Old; uint8 ORB_QUEUE_LENGTH = 4"),
        &at(0, "uint8 a # [m] New; uint8 ORB_QUEUE_LENGTH = 8; uint8 K = 1"),
    );
    assert_diff(
        &project,
        0,
        &[
            "compatible unit-changed a",
            "compatible constant-changed ORB_QUEUE_LENGTH",
            "compatible constant-added K",
        ],
    );
}

#[test]
fn a_change_in_a_nested_type_breaks_what_holds_it() {
    let project = pair(&at(0, "Valve[2] valves"), &at(0, "Valve[2] valves"))
        .message("old/Valve", "uint8 a")
        .message("new/Valve", "int8 a");
    assert_diff(&project, 1, &["breaking field-retyped valves.a", "unversioned field-retyped a"]);
}

#[test]
fn unversioned_messages_fail_only_on_request() {
    let project = pair("", "uint8 a");
    assert_diff(&project, 0, &["unversioned field-added a"]);
    assert_eq!(verdict(&project, "old new --deny-unversioned").0, 1);
}

#[test]
fn where_old_versions_are_kept_each_must_be_there_and_unaltered() {
    let bumped = || pair(&at(0, "uint8 a"), &at(1, "uint8 a"));
    assert_diff(
        &bumped().message("new/TankV0", &at(0, "uint8 a")),
        0,
        &["covered version-changed Tank"],
    );
    assert_diff(
        &bumped().message("new/TankV0", &at(0, "int8 a")),
        1,
        &["breaking field-retyped a", "covered version-changed Tank"],
    );
    let others = bumped().message("old/PumpV0", &at(0, "")).message("new/PumpV0", &at(0, ""));
    assert_diff(
        &others,
        1,
        &["breaking old-version-missing TankV0.msg", "covered version-changed Tank"],
    );
}

#[test]
fn a_single_file_is_compared_with_its_own_version_only() {
    let project = Project::new()
        .message("old/Tank", &at(0, "uint8 a"))
        .message("old/Pump", &at(0, ""))
        .message("new/TankV0", &at(0, "int8 a"));
    assert_eq!(
        verdict(&project, "old new/TankV0.msg"),
        (1, vec!["breaking field-retyped a".to_owned()])
    );
}

#[test]
fn a_rule_needs_to_match_only_one_side() {
    assert_eq!(
        pair("", "uint8 a").rules("[fields.Tank]\na = { unit = \"m\" }").run("diff old new").status,
        0
    );
    assert!(
        pair("", "")
            .rules("[fields.Tank]\na = { unit = \"m\" }")
            .run("diff old new")
            .stderr
            .contains("rule-unmatched")
    );
}
