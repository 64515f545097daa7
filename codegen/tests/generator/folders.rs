//! Checkouts, workspaces and selections: which files are read, and whose faults count.

use crate::project::Project;

const GENERATE: &str = "generate . --out out";
const ROS_ONLY: &str = "std_msgs/Header header\nfloat32[] x\n";

fn checkout() -> Project {
    Project::new()
        .message("px4/msg/Tank", "")
        .message("px4/msg/versioned/Pump", "")
        .file("px4/src/modules/commander/Commander.cpp", "")
        .file("px4/msg/tools/test/Bad.msg", ROS_ONLY)
        .file("px4/msg/translation_node/test/msg/Probe.msg", ROS_ONLY)
        .file("px4/Tools/simulation/msgs/Wind.msg", ROS_ONLY)
        .file("px4/Stray.msg", ROS_ONLY)
}

#[test]
fn a_checkout_gives_its_definitions_by_its_root_its_msg_and_from_above() {
    for input in ["px4", "px4/msg", "."] {
        assert_eq!(checkout().names(input), ["Pump", "Tank"], "{input}");
    }
}

#[test]
fn tooling_is_skipped_only_where_it_is_px4s() {
    let copied_out = Project::tank("").file("msg/tools/genmsg/test/Bad.msg", ROS_ONLY);
    assert_eq!(copied_out.names("msg"), ["Tank"]);
    let own = Project::tank("").message("msg/tools/Drill", "").file("src/modules/main.rs", "");
    assert_eq!(own.message("more/Pump", "").names("."), ["Drill", "Pump", "Tank"]);
}

#[test]
fn a_marked_folder_is_skipped_unless_it_is_the_input() {
    for mark in ["COLCON_IGNORE", "CATKIN_IGNORE", "AMENT_IGNORE", "CACHEDIR.TAG"] {
        let project =
            Project::tank("").file(&format!("old/{mark}"), "").message("old/deep/Pump", "");
        assert_eq!([project.names("."), project.names("old")], [["Tank"], ["Pump"]], "{mark}");
    }
}

#[test]
fn an_input_whose_definitions_are_all_skipped_says_which_and_why() {
    let below = |path: &str| Project::new().message(&format!("ws/{path}"), "");
    let marked = |mark: &str| below("old/msg/Tank").file(&format!("ws/old/{mark}"), "");
    let in_checkout = |path| below(path).file("ws/Tools/msg/a.py", "").file("ws/msg/README", "");
    for (project, arguments, cause) in [
        (marked("COLCON_IGNORE"), "ws", "ws/old holds COLCON_IGNORE"),
        (marked("CACHEDIR.TAG").file("ws/Go.srv", ""), "ws", "ws/old holds CACHEDIR.TAG"),
        (below(".old/Tank"), "ws", "ws/.old has a name that starts with a dot"),
        (below(".Tank"), "ws", "ws/.Tank.msg has a name that starts with a dot"),
        (below(".Tank"), "ws/.Tank.msg", "ws/.Tank.msg has a name that starts with a dot"),
        (below("old/Tank"), "ws --exclude o*", "ws/old is excluded by `o*`"),
        (below("Tank"), "ws --exclude Tank", "ws/Tank.msg is excluded by `Tank`"),
        (in_checkout("mine/Tank"), "ws", "ws/mine is outside the msg/ of a PX4 checkout"),
        (
            in_checkout("msg/tools/Tank"),
            "ws",
            "ws/msg/tools holds PX4's tools and their test files",
        ),
        (
            below("srv/Go_Request"),
            "ws",
            "ws/srv/Go_Request.msg is a piece of a ROS service or action",
        ),
    ] {
        // A skipped folder that has no definitions is not the cause.
        let run = project.file("ws/log/COLCON_IGNORE", "").run(&format!("check {arguments}"));
        let told = run.stderr.replace('\\', "/").contains(&format!("is skipped: {cause}\n"));
        assert!(told && run.stderr.starts_with("error[no-input]"), "{}", run.stderr);
    }
}

#[test]
fn of_many_skipped_folders_a_few_are_named() {
    let hide = |project: Project, n| project.message(&format!("msg/.{n}/Tank"), "");
    let run = (0..10).fold(Project::new(), hide).run("check msg");
    assert_eq!(run.stderr.matches("starts with a dot").count(), 3);
    assert!(run.stderr.contains("; and 7 more\n"), "{}", run.stderr);
}

#[test]
fn the_halves_of_services_and_actions_are_skipped() {
    let project = ["srv/Go_Request", "srv/Go_Response", "action/Fly_Goal", "flat/Stop_Request"]
        .iter()
        .fold(Project::tank(""), |project, half| project.file(&format!("{half}.msg"), "bool ok"));
    let project = project.file("flat/Stop.srv", "---").message("msg/Fuel_Request", "");
    assert_eq!(project.names("."), ["Fuel_Request", "Tank"]);
}

#[test]
fn the_case_of_the_extension_does_not_matter() {
    let file = |project: Project, name| project.file(name, "uint64 timestamp");
    let project = ["msg/PUMP.MSG", "msg/Valve.Msg"].into_iter().fold(Project::new(), file);
    let project = project.file("msg/Tank.MSG", "uint64 timestamp\nValve inlet");
    assert_eq!(project.names("msg"), ["PUMP", "Tank", "Valve"]);
    assert_eq!(project.names("msg/Tank.MSG"), ["Tank", "Valve"]);
}

/// Projects in which `Path` is at fault, each in another way.
fn faults() -> Vec<Project> {
    let tank = || Project::tank("").message("msg/Truck", "Path path");
    vec![
        tank().file("msg/Path.msg", ROS_ONLY),
        tank().message("msg/Path", "Path next"),
        tank().message("msg/Path", "").message("other/Path", "uint8 more"),
        tank().file("msg/Path.msg", b"\0\0\0\x01"),
        tank().file("msg/Path.msg", vec![b'\n'; (1 << 20) + 1]),
        tank()
            .message("msg/Path", "uint8 k; uint8 K_A = 300")
            .rules("[fields.Path]\nk = { enum = \"K\" }"),
        #[cfg(unix)]
        tank().link("msg/Path.msg", "nowhere").rules("[fields.Path]\nx = { unit = \"m\" }"),
    ]
}

#[test]
fn only_ignores_the_faults_of_what_it_does_not_need() {
    for project in faults() {
        let run = project.run(&format!("{GENERATE} --only Tank"));
        assert_eq!(run.stderr, "uorbgen: 2 files in out: 2 written, 0 removed, 0 warnings\n");
        for needs_it in ["Path", "Truck"] {
            let run = project.run(&format!("{GENERATE} --only {needs_it}"));
            assert!(run.status != 0 && run.stderr.contains("Path.msg"), "{}", run.stderr);
        }
    }
}

#[test]
fn without_a_selection_every_fault_counts_and_the_summary_says_what_to_do() {
    for project in faults() {
        for command in [GENERATE, "check ."] {
            let run = project.run(command);
            let summary = run.stderr.lines().last().unwrap();
            assert!(run.status != 0 && summary.contains("--only and --exclude"), "{}", run.stderr);
        }
        let error = project.generator().input(project.path("")).rust().unwrap_err();
        assert!(error.to_string().contains("`only` and `exclude`"));
    }
}

#[test]
fn a_fault_that_would_cost_the_selection_an_enum_or_a_version_counts() {
    let borrowing = Project::new()
        .message("msg/ModeCompleted", "uint8 nav_state")
        .message("msg/VehicleStatus", "uint8 NAVIGATION_STATE_MANUAL 0");
    assert_eq!(borrowing.run(&format!("{GENERATE} --only ModeCompleted")).status, 1);
    let earlier = Project::versions("", "").file("msg/Tank.msg", b"\0\0\0\x01");
    assert_eq!(earlier.run(&format!("{GENERATE} --only TankV0")).status, 1);
}

#[test]
fn a_step_that_is_not_selected_causes_no_warning() {
    let project = Project::versions("bool level", "uint8 level");
    assert!(project.run(&format!("{GENERATE} --only Tank")).stderr.ends_with(" 0 warnings\n"));
}

#[test]
fn a_misspelt_rule_is_an_error_under_a_selection_too() {
    let project = Project::tank("").rules("[fields.Tnak]\nlevel = {}");
    assert!(project.run(&format!("{GENERATE} --only Tank")).stderr.contains("rule-unmatched"));
}

#[cfg(unix)]
#[test]
fn a_dead_link_is_named_with_its_target() {
    let project = Project::tank("").link("msg/Gone.msg", "../moved/Gone.msg");
    for input in ["msg", "msg/Gone.msg"] {
        let run = project.run(&format!("inspect {input}"));
        let told = run.stderr.contains("msg/Gone.msg: this is a link to ../moved/Gone.msg");
        assert!(told && run.status == 2, "{}", run.stderr);
    }
}

/// `Tank`, and `count` files from `Bad000` on that `spoil` makes unreadable.
fn flood(count: usize, spoil: impl Fn(Project, &str) -> Project) -> Project {
    (0..count).fold(Project::tank(""), |project, n| spoil(project, &format!("msg/Bad{n:03}")))
}

fn binary(project: Project, stem: &str) -> Project {
    project.file(&format!("{stem}.msg"), b"\0\0\0\x01")
}

#[test]
fn of_a_flood_of_unreadable_files_five_are_named_and_the_rest_counted() {
    let large = |project: Project, stem: &str| {
        project.file(&format!("{stem}.msg"), vec![b'\n'; (1 << 20) + 1])
    };
    let service = |project: Project, stem: &str| project.file(&format!("{stem}.srv"), b"\0\0\0");
    for (project, code, rest) in [
        #[cfg(unix)]
        (flood(200, |own, stem| own.link(&format!("{stem}.msg"), "gone")), "unreadable", 195),
        (flood(200, binary), "not-text", 195),
        (flood(7, large), "file-size", 2),
        (flood(20, service), "skipped-service", 15),
    ] {
        assert_eq!(project.codes(), [code; 6]);
        let told = project.run("check msg").stderr;
        let count = told.find(&format!("the same goes for {rest} more below msg\n")).expect(&told);
        assert!(told[..count].contains("Bad004") && !told.contains("Bad005"), "{told}");
    }
    assert!(flood(6, binary).run("check msg").stderr.contains("Bad005"));
}

#[test]
fn a_flood_hides_no_file_that_a_selection_needs_and_no_other_fault() {
    let project = flood(200, binary).message("msg/Truck", "Bad150 load; ?");
    assert_eq!(project.run(&format!("{GENERATE} --only Tank")).status, 0);
    let told = project.run("check msg --only Truck").stderr;
    assert!(told.contains("Bad150.msg is not text") && !told.contains("more below"), "{told}");
    assert!(project.codes().contains(&"syntax"));
    let compared = project.run("diff msg msg").stderr;
    assert_eq!(compared.matches("the same goes for 195 more").count(), 1, "{compared}");
}

#[test]
fn globs_match_names_at_any_depth_and_paths_from_the_input_or_from_here() {
    let project = Project::new().message("ws/a/msg/Tank", "").message("ws/b/msg/DebugPump", "");
    for glob in
        ["b", "b/", "Debug*", "DebugPump", "DebugPump.msg", "b/**", "b/msg/*.msg", "./ws/b", "**/b"]
    {
        assert_eq!(project.names(&format!("ws --exclude {glob}")), ["Tank"], "{glob}");
    }
    for glob in ["Pump", "*/DebugPump.msg", "msg/DebugPump.msg"] {
        assert_eq!(project.names(&format!("ws --exclude {glob}")).len(), 2, "{glob}");
    }
    let ws = project.path("ws").canonicalize().unwrap().display().to_string();
    for arguments in [
        "ws/a ws/b --exclude b",
        "ws/a ws/b/msg/DebugPump.msg --exclude b",
        &format!("{ws} --exclude ws/b"),
        &format!("ws --exclude {ws}/b"),
    ] {
        assert_eq!(project.names(arguments), ["Tank"], "{arguments}");
    }
    assert_eq!(project.run("diff ws ws/a --exclude b").stderr, "uorbgen: no changes\n");
    assert!(project.run("check ws --exclude ws").stderr.contains("every input is excluded"));
}

#[test]
fn a_glob_of_many_stars_takes_no_long_search() {
    let (folder, stars) = ("a".repeat(40), "*a".repeat(12));
    let project = Project::tank("").message(&format!("msg/{folder}/Pump"), "");
    for (glob, left) in [(format!("msg/{stars}*b"), 2), (format!("**/{stars}/**/[!/]*.msg"), 1)] {
        assert_eq!(project.names(&format!("msg --exclude {glob}")).len(), left, "{glob}");
    }
}

#[test]
fn the_builder_and_the_configuration_exclude_too() {
    let settings =
        |glob| format!("inputs = [\"msg\"]\nexclude = [\"{glob}\"]\n[rust]\nout = \"out\"");
    let project = Project::tank("").file("msg/Path.msg", ROS_ONLY);
    assert_eq!(project.generator().exclude("Path").rust().unwrap().file_names().len(), 2);
    let project = project.file("uorbgen.toml", settings("P*"));
    assert_eq!(project.run("").status, 0);

    let run = project.file("uorbgen.toml", settings("[P")).run("");
    assert!(run.stderr.contains("`[P` is no glob") && run.stderr.contains("uorbgen.toml:2:12"));
    assert_eq!(Project::tank("").run("check msg --exclude [P").status, 2);
}

#[cfg(unix)]
#[test]
fn a_selection_generates_from_the_root_of_a_colcon_workspace() {
    let project = Project::new()
        .message("src/px4_msgs/msg/Tank", "Valve inlet")
        .message("src/px4_msgs/msg/Valve", "")
        .file("src/px4_msgs/srv/Go.srv", "Tank request\n---\nValve reply")
        .file("src/planner_msgs/msg/Path.msg", ROS_ONLY)
        .link("src/planner_msgs/msg/Gone.msg", "/nowhere/Gone.msg")
        .file("build/COLCON_IGNORE", "")
        .message("build/px4_msgs/msg/Tank", "uint8 stale")
        .file("install/COLCON_IGNORE", "")
        .message("install/px4_msgs/share/px4_msgs/msg/Tank", "uint8 stale")
        .file("install/px4_msgs/share/px4_msgs/srv/Go_Request.msg", "Tank request");
    assert_eq!(project.run(&format!("{GENERATE} --only Tank")).status, 0);
    assert!(project.read("out/tank.rs").contains("pub inlet: super::Valve,"));
    assert_eq!(project.names(". --exclude planner_msgs"), ["Tank", "Valve"]);
    assert_eq!(project.names("install"), ["Tank"]);
}
