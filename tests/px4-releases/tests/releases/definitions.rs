//! Our `msg/` beside PX4's, and `diff` on PX4's history.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use uorbgen_runtime::prelude::*;

use crate::{in_corpus, in_repository, uorbgen};

/// Declarations and topics, found without our parser.
pub fn declarations(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let code = text
        .lines()
        .map(|line| line.strip_prefix("# TOPICS").unwrap_or(line).split('#').next().unwrap());
    code.map(|code| code.replace('=', " = ").split_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|code| !code.is_empty())
        .collect()
}

#[test]
fn ours_declare_the_same_fields_and_constants() {
    let mut compared = 0;
    for (ours, theirs) in [
        ("msg", "px4/main/msg"),
        ("msg/versioned", "px4/main/msg"),
        ("msg/px4_msgs_old/msg", "px4/main/old"),
    ] {
        for path in fs::read_dir(in_repository(ours))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|path| path.is_file())
        {
            assert_eq!(
                declarations(&path),
                declarations(&in_corpus(theirs).join(path.file_name().unwrap())),
                "{}",
                path.display()
            );
            compared += 1;
        }
    }
    assert_eq!(compared, px4_bindings::REGISTRY.messages().len());
}

#[test]
fn ours_give_the_same_command_builders() {
    let params = |commands: &[uorbgen_runtime::descriptor::CommandDescriptor]| -> Vec<_> {
        let all = commands
            .iter()
            .flat_map(|command| command.params.iter().map(|param| (command.name, param)));
        all.map(|(command, param)| {
            format!(
                "{command} {:?}",
                (param.name, param.param_type, param.unit, &param.range, param.default)
            )
        })
        .collect()
    };
    let ours = params(px4_bindings::VehicleCommand::DESCRIPTOR.commands);
    let theirs = params(px4_releases::main::VehicleCommand::DESCRIPTOR.commands);
    assert_eq!((ours.len(), theirs.len()), (109 * 7, 109 * 7));
    ours.iter().zip(&theirs).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
}

fn diff(old: &str, new: &str) -> (Option<i32>, Vec<Value>) {
    let paths: [PathBuf; 2] = [old, new].map(in_corpus);
    let output = uorbgen(&["diff", "--format", "json"], &paths);
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    (output.status.code(), report["changes"].as_array().unwrap().clone())
}

#[test]
fn the_swap_in_battery_status_0_is_breaking() {
    let (status, changes) =
        diff("px4/v1.16/msg/BatteryStatus.msg", "px4/main/old/BatteryStatusV0.msg");
    let breaking: Vec<_> = changes
        .iter()
        .filter(|change| change["impact"] == "breaking")
        .map(|change| &change["detail"])
        .collect();
    assert_eq!(
        breaking,
        ["`warning` moves: the order `faults`, `warning` becomes `warning`, `faults`"]
    );
    assert_eq!(status, Some(1));
}

#[test]
fn a_release_against_itself_reports_nothing() {
    assert_eq!(diff("px4/main", "px4/main"), (Some(0), vec![]));
}
