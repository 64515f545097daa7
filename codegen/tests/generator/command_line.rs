//! Arguments, `uorbgen.toml`, exit statuses and the terminal.

use std::process::Stdio;

use crate::project::{Project, Run, repository, uorbgen};

#[test]
fn help_has_examples_and_version_works() {
    let project = Project::new();
    insta::assert_snapshot!("help", project.run("-h").stdout.replace("uorbgen.exe", "uorbgen"));
    assert_eq!(project.run("--version").stdout, format!("uorbgen {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn wrong_usage_and_unreadable_paths_exit_with_2() {
    let project = Project::tank("");
    for arguments in [
        "",
        "generate msg",
        "inspect missing",
        "check msg --rules missing.toml",
        "--check generate msg --out out",
        "generate msg --out msg/Tank.msg",
    ] {
        assert_eq!(project.run(arguments).status, 2, "uorbgen {arguments}");
    }
    assert!(!project.path("out").exists());
}

#[test]
fn a_run_ends_with_one_line_of_summary() {
    let run = Project::tank("").run("generate msg --out out");
    assert_eq!(
        (&*run.stdout, &*run.stderr),
        ("", "uorbgen: 2 files in out: 2 written, 0 removed, 0 warnings\n")
    );
}

#[test]
fn colour_follows_the_environment() {
    let project = Project::tank("string name");
    let has_colour = |variables: &[&str]| {
        let mut command = uorbgen(&project.path(""), "check msg");
        Run::of(command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1"))))
            .stderr
            .contains('\u{1b}')
    };
    assert_eq!(
        [
            has_colour(&[]),
            has_colour(&["CLICOLOR_FORCE"]),
            has_colour(&["CLICOLOR_FORCE", "NO_COLOR"])
        ],
        [false, true, false]
    );
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = uorbgen(&repository(), "inspect msg");
    let status =
        command.stdout(Stdio::from(writer.try_clone().unwrap())).stderr(writer).status().unwrap();
    assert_eq!(status.code(), Some(0));
}

#[test]
fn every_key_of_the_configuration_takes_effect() {
    let project = Project::new()
        .message("defs/Gripper", "int8 command; int8 COMMAND_GRAB = 0")
        .message("defs/Pump", "");
    let project = project.file("mine.toml", "[fields.Gripper]\ncommand = { unit = \"N\" }\n").file(
        "uorbgen.toml",
        r##"format = 1
inputs = ["defs"]
rules = ["mine.toml"]
preset = false
only = ["Gripper"]

[rust]
out = "src"
serde = true
derives = ["Hash"]
attributes = ["#[must_use]"]

[docs]
out = "site"
flavor = "github"
source_url = "https://example.com/defs/"
"##,
    );
    assert_eq!(
        [project.run("--check").status, project.run("").status, project.run("--check").status],
        [1, 0, 0]
    );
    let (rust, page) = (project.read("src/gripper.rs"), project.read("site/Gripper.md"));
    for expected in
        ["pub command: i8,", "Unit: N.", "PartialEq, Hash)]", "#[must_use]", "#[serde(crate"]
    {
        assert!(rust.contains(expected), "no {expected} in:\n{rust}");
    }
    assert!(page.contains("<details>") && page.contains("(https://example.com/defs/Gripper.msg)"));
    assert!(!project.path("src/pump.rs").exists() && !project.path("site/Pump.md").exists());
}

#[test]
fn the_configuration_asks_for_a_sidebar() {
    let has_sidebar = |line: &str| {
        let configuration = format!("inputs = [\"msg\"]\n[docs]\nout = \"site\"\n{line}");
        let project = Project::tank("").file("uorbgen.toml", configuration);
        assert_eq!(project.run("").status, 0);
        project.path("site/sidebar.mjs").exists()
    };
    assert_eq!(["", "sidebar = false", "sidebar = true"].map(has_sidebar), [false, false, true]);
}

#[test]
fn a_broken_configuration_is_an_error_at_its_place() {
    let run = |text: &str| Project::tank("").file("uorbgen.toml", text).run("");
    let broken = run("input = [\"msg\"]\n[docs]\nflavor = \"html\"\n");
    assert_eq!(broken.status, 1);
    insta::assert_snapshot!("broken-configuration", broken.stderr);
    assert!(run("format = 2\n").stderr.contains("this release reads format 1"));
    assert!(run("inputs = [\"msg\"]\n").stderr.contains("no output is listed"));
}

#[test]
fn inspect_prints_the_model() {
    let project = Project::tank(
        "uint32 MESSAGE_VERSION = 2; uint8 command # [@enum OP]; float32 param1 # [@invalid NaN]; uint8 OP_FILL = 1 # Fill it |[l] [@range 0,] Amount|",
    );
    insta::assert_snapshot!("inspect", project.run("inspect msg").stdout);
}

#[test]
fn rules_before_and_after_the_command_both_apply() {
    let project = Project::tank("uint8 level")
        .file("before.toml", "[fields.Tank]\nlevel = { unit = \"l\", frame = \"FRD\" }")
        .rules("[fields.Tank]\nlevel = { unit = \"ml\" }");
    let level = &project.run("--rules before.toml inspect msg").json()["messages"][0]["fields"][1];
    assert_eq!([&level["unit"], &level["frame"]], ["ml", "FRD"]);
}

#[test]
fn check_without_a_path_uses_the_configuration() {
    let project = Project::tank("uint8 a # [furlong]")
        .message("msg/Pump", "uint8 a # [@x]")
        .message("elsewhere/Broken", "?")
        .file("mine.toml", "[lints]\nunknown-unit = \"deny\"");
    let without = project.run("check");
    assert!(without.status == 2 && without.stderr.contains("`uorbgen check msg`"));

    let settings = "inputs = [\"msg\"]\nrules = [\"mine.toml\"]\nonly = [\"Tank\"]";
    let project = project.file("uorbgen.toml", settings);
    let summary = |arguments| project.run(arguments).stderr.lines().last().unwrap().to_owned();
    assert_eq!(summary("check"), "uorbgen: checked 1 message: 1 error, 0 warnings, 0 lints");
    assert_eq!(
        summary("check --only Pump"),
        "uorbgen: checked 1 message: 0 errors, 1 warning, 0 lints"
    );
    let with_path = project.run("check msg");
    assert!(with_path.status == 0 && with_path.stderr.contains("only when no PATH is given"));
}
