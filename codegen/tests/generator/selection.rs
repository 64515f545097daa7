//! `only`: how its list is read, why it needs a file, and which files merely share a name.

use crate::project::{Project, Run, uorbgen};

const ROS_ONLY: &str = "std_msgs/Header header\nfloat64 speed\n";

#[test]
fn blanks_and_spare_commas_in_a_list_do_no_harm() {
    let project = Project::tank("").message("msg/Pump", "").message("msg/Valve", "");
    for list in ["Tank, Pump", " Tank ,\tPump ", "Tank,Pump,", ",Tank,,Pump, "] {
        let run = Run::of(uorbgen(&project.path(""), "inspect msg --only").arg(list));
        assert_eq!(run.stderr, "uorbgen: inspected 2 messages\n", "{list}");
        let output = project.generator().only([list]).rust().unwrap();
        assert_eq!(output.file_names().collect::<Vec<_>>(), ["mod.rs", "pump.rs", "tank.rs"]);
    }
    let settings = "inputs = [\"msg\"]\nonly = [\"Tank, Pump \", \"\"]\n[rust]\nout = \"out\"";
    assert!(project.file("uorbgen.toml", settings).run("").stderr.contains("3 files in out"));
}

#[test]
fn a_list_of_nothing_but_blanks_is_an_error() {
    for list in ["", " , "] {
        let error = Project::tank("").generator().only([list]).rust().unwrap_err();
        assert!(error.to_string().contains("`only` names no message"), "{error}");
    }
}

/// The last line of the help for the first error under `only`.
fn last_help(project: &Project, only: &str) -> String {
    let found = project.generator().only([only]).check().unwrap();
    let error = found.iter().find(|found| found.severity() == uorbgen::Severity::Error).unwrap();
    error.help().lines().last().unwrap().to_owned()
}

#[test]
fn an_error_in_a_file_that_was_not_asked_for_says_why_it_is_needed() {
    let with_rule = |pump, rule: &str| {
        let rules = format!("[fields.Tank]\nmode = [{rule}, {{ text = \"Any.\" }}]");
        Project::tank("uint8 mode").message("msg/Pump", pump).rules(&rules)
    };
    let nested = || Project::tank("Pump pump");
    for (project, only, reason) in [
        (nested().message("msg/Pump", "?"), "Tank", "`Tank` holds it"),
        (nested().file("msg/Pump.msg", b"\0\0\0\x01"), "Tank", "`Tank` holds it"),
        (
            nested().message("msg/Pump", "uint8 a # [@x]").rules("[lints]\nunknown-tag = \"deny\""),
            "Tank",
            "`Tank` holds it",
        ),
        (
            nested().message("msg/Pump", "?").message("msg/Truck", "Tank tank"),
            "Truck",
            "`Tank` holds it, and `Truck` depends on `Tank`",
        ),
        (
            with_rule("uint8 MODE_ON = 1; ?", "{ enum = \"Pump.MODE\" }"),
            "Tank",
            "`Tank` takes an enum from it",
        ),
        (
            with_rule("uint8 MODE_ON 1", "{ enum = \"Pump.MODE\" }"),
            "Tank",
            "your rule for `Tank` takes an enum from it",
        ),
        (
            with_rule("?", "{ unit = \"l\", needs = { \"Pump.rate\" = \"uint8\" } }"),
            "Tank",
            "your rule for `Tank` lists it in `needs`",
        ),
        (
            Project::tank(
                "uint8 command # [@enum OP]; float32 param1; uint8 OP_GO = 1 # Go |Rate|",
            )
            .message("msg/Pump", "?")
            .rules("[params.Tank.GO.constants]\nFAST = { param1 = 9, needs.\"Pump.FAST\" = 1 }"),
            "Tank",
            "your rule for `Tank` lists it in `needs`",
        ),
        (
            Project::new()
                .message("msg/PumpV0", "uint32 MESSAGE_VERSION = 0")
                .message("msg/Pump", "uint32 MESSAGE_VERSION = 1; ?"),
            "PumpV0",
            "it is a later version of `PumpV0`",
        ),
    ] {
        assert_eq!(last_help(&project, only), format!("`Pump` is needed because {reason}"));
        assert!(!last_help(&project, &format!("{only},Pump")).contains("is needed"));
    }
}

/// Gives the folder `msg/<name>` a manifest, and each of `files` the text beside it.
fn package(project: Project, name: &str, files: &[(&str, &str)]) -> Project {
    let manifest = format!("<package><name>{name}</name></package>");
    files.iter().fold(
        project.file(&format!("msg/{name}/package.xml"), manifest),
        |project, (stem, text)| project.file(&format!("msg/{name}/msg/{stem}.msg"), text),
    )
}

const DONE: (&str, &str) = ("ModeCompleted", "uint64 timestamp\nuint8 nav_state\n");
const STATUS: (&str, &str) =
    ("VehicleStatus", "uint64 timestamp\nuint8 NAVIGATION_STATE_MANUAL = 0\n");

#[test]
fn a_broken_file_of_the_same_name_in_another_package_is_ignored() {
    let broken = [ROS_ONLY, "string name", "uint64 timestamp\ngeometry_msgs/Point at", "\0\0\0"];
    for ours in ["px4_msgs", "our_fork"] {
        for (other, text) in ["car_msgs", "van_msgs"].into_iter().cycle().zip(broken) {
            let theirs = || package(Project::new(), other, &[("VehicleStatus", text)]);
            let generate = |project: Project| project.generator().only(["ModeCompleted"]).rust();
            let output = generate(package(theirs(), ours, &[DONE, STATUS])).unwrap();
            assert!(output.file("vehicle_status.rs").unwrap().contains("NAVIGATION_STATE_MANUAL"));
            assert!(output.warnings().is_empty());
            let output = generate(package(theirs(), ours, &[DONE])).unwrap();
            assert!(output.file("mode_completed.rs").unwrap().contains("pub nav_state: u8,"));
        }
    }
    let theirs = package(Project::new(), "car_msgs", &[("VehicleStatus", ROS_ONLY)]);
    let project = package(theirs, "px4_msgs", &[STATUS]);
    assert_eq!(project.names("msg --only VehicleStatus"), ["VehicleStatus"]);
    assert_eq!(project.codes(), ["duplicate-message"]);
}

#[test]
fn only_our_own_broken_file_is_reported_beside_another_packages() {
    let project = package(Project::new(), "car_msgs", &[("VehicleStatus", "string name")]);
    let project = package(project, "px4_msgs", &[DONE, ("VehicleStatus", "uint64 timestamp\n?")]);
    let told = project.run("check msg --only ModeCompleted").stderr;
    let reason = "needed because the preset's rule for `ModeCompleted` takes an enum from it";
    assert!(told.contains(reason) && !told.contains("car_msgs"), "{told}");
}

#[test]
fn a_file_that_may_be_the_one_meant_is_never_ignored() {
    let (sound, broken) = (("Pump", "uint64 timestamp"), ("Pump", "uint64 timestamp\n?"));
    let holder = ("Tank", "uint64 timestamp\nPump pump");
    let by_package = ("Tank", "uint64 timestamp\nmine/Pump pump");
    for (mine, name, theirs, only) in [
        (&[broken, holder][..], "px4_msgs", &[sound][..], "Tank"),
        (&[broken], "px4_msgs", &[sound, by_package], "Tank"),
        (&[("Pump", "\0\0\0")], "px4_msgs", &[holder], "Tank"),
        (&[("Pump", "uint64 timestamp\nuint8 more")], "px4_msgs", &[sound], "Pump"),
        (&[("Pump", "uint64 timestamp\nuint8 more")], "alpha", &[sound, holder], "Tank"),
        (&[broken], "theirs", &[sound], "Pump"),
    ] {
        let project = package(package(Project::new(), "mine", mine), name, theirs);
        let run = project.run(&format!("check msg --only {only}"));
        let is_named = run.stderr.replace('\\', "/").contains("mine/msg/Pump.msg");
        assert!(run.status == 1 && is_named, "{mine:?} beside {name}:\n{}", run.stderr);
    }
}

#[test]
fn a_check_covers_the_steps_from_earlier_versions_and_generation_does_not() {
    let project = Project::versions("float32 depth # [cm]", "float32 depth # [m]");
    let run = project.run("check msg --only Tank --deny-warnings");
    assert!(run.status == 1 && run.stderr.contains("warning[changed-meaning]"), "{}", run.stderr);
    assert_eq!(project.generator().only(["Tank"]).check().unwrap().iter().len(), 1);
    assert!(project.generator().only(["Tank"]).rust().unwrap().warnings().is_empty());

    assert_eq!(Project::versions("?", "").run("check msg --only Tank").status, 1);
}

#[test]
fn a_check_covers_the_step_from_another_message() {
    let project = Project::tank("float32 depth # [m]")
        .message("msg/Barrel", "float32 depth # [cm]")
        .rules("[steps.Tank.Barrel-to-Tank]");
    assert!(project.run("check msg --only Tank").stderr.contains("warning[changed-meaning]"));
}
