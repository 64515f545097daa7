//! `PATH@REVISION`: definitions as a git repository had them.

use std::fs;
use std::process::Command;

use uorbgen::Generator;

use crate::bridge::IN_CHECKOUT;
use crate::project::{Project, Run, uorbgen};

impl Project {
    /// Runs git in `folder`, unaffected by the user's settings and by a hook that runs the tests.
    pub fn git(&self, folder: &str, arguments: &str) -> String {
        let mut git = Command::new("git");
        git.env_clear().env("PATH", std::env::var_os("PATH").unwrap());
        git.env("GIT_CONFIG_NOSYSTEM", "1").current_dir(self.path(folder));
        for setting in ["user.name=A", "user.email=a@example.org", "protocol.file.allow=always"] {
            git.args(["-c", setting]);
        }
        let run = Run::of(git.args(arguments.split_whitespace()));
        assert_eq!(run.status, 0, "git {arguments}: {}", run.stderr);
        run.stdout.trim().to_owned()
    }

    /// Commits all that `folder` holds, in a new repository if it has none, and tags the commit.
    pub fn commit(self, folder: &str, tag: &str) -> Self {
        if !self.path(folder).join(".git").exists() {
            self.git(folder, "init --initial-branch=main");
        }
        self.git(folder, "add --all");
        self.git(folder, &format!("commit --allow-empty --message={tag}"));
        self.git(folder, &format!("tag --annotate --message={tag} {tag}"));
        self
    }

    fn without(self, folder: &str) -> Self {
        fs::remove_dir_all(self.path(folder)).unwrap();
        self
    }

    /// The one line with which a run gives up.
    fn refusal(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!((run.status, run.stderr.lines().count()), (2, 1), "{}", run.stderr);
        run.stderr
    }
}

/// The repository `px4` has `Tank` at `v1`, `Pump` at `v2`, and `Draft` in its work tree.
fn history() -> Project {
    let project = Project::new().message("px4/msg/Tank", "").commit("px4", "v1");
    let project = project.without("px4/msg").message("px4/msg/Pump", "bool on").commit("px4", "v2");
    project.without("px4/msg").message("px4/msg/Draft", "")
}

fn assert_holds(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{parts:?} are not all in:\n{text}");
}

#[test]
fn a_revision_is_anything_that_git_takes_for_a_commit() {
    let project = history();
    project.git("px4", "branch release/1.0 v1");
    project.git("px4", "tag msgs@1.0 v1");
    project.git("px4", "update-ref refs/tags/--help v1");
    let (hash, status) = (project.git("px4", "rev-parse v1^0"), project.git("px4", "status"));
    let names = "v1 release/1.0 main~1 HEAD^ @~ main@{1} @{1} msgs@1.0 --help :/v1";
    for revision in names.split(' ').chain([&hash[..], &hash[..8]]) {
        assert_eq!(project.names(&format!("px4/msg@{revision}")), ["Tank"], "{revision}");
    }
    assert_eq!([project.names("px4@@"), project.names("px4")], [["Pump"], ["Draft"]]);
    assert_eq!(project.git("px4", "status"), status);
}

#[test]
fn the_path_may_be_spelt_in_any_way_and_need_not_exist_today() {
    let project = history().without("px4/msg").file("px4/new/file", "");
    let absolute = project.path("px4/msg").display().to_string();
    for path in ["px4", "px4/", ".//px4/msg/", "px4/new/../msg", "px4/msg/Tank.msg", &absolute] {
        assert_eq!(project.names(&format!("{path}@v1")), ["Tank"], "{path}");
    }
    for (folder, path) in [("px4", "."), ("px4", "msg"), ("px4/new", "../msg"), ("px4/new", "..")] {
        let run = Run::of(&mut uorbgen(&project.path(folder), &format!("inspect {path}@v1")));
        assert_eq!(run.json()["messages"][0]["name"], "Tank", "{path} from {folder}");
    }
}

#[test]
fn an_at_sign_in_a_name_splits_nothing() {
    let project = history().message("px4@v1/Literal", "");
    assert_eq!(project.names("px4@v1"), ["Literal"]);
    let project = project.message("job@2/old@home/Seal", "").commit("job@2", "v1");
    assert_eq!(project.names("job@2/old@home@v1"), ["Seal"]);
    let project = project.without("job@2/old@home");
    assert_eq!(project.names("job@2/old@home@v1"), ["Seal"]);
    assert!(!project.refusal("check job@2/mgs").contains("git"));
}

#[test]
fn every_kind_of_repository_serves() {
    let project = history();
    project.git("", "clone --bare px4 bare.git");
    project.git("px4", "worktree add --detach ../linked v1");
    for path in ["bare.git@v1", "bare.git/msg@v1", "px4/.git@v1", "linked/msg@HEAD"] {
        assert_eq!(project.names(path), ["Tank"], "{path}");
    }
    project.git("", "init --object-format=sha256 long");
    let project = project.message("long/msg/Seal", "").commit("long", "v1");
    assert_eq!(project.names("long@v1"), ["Seal"]);
}

#[cfg(unix)]
#[test]
fn a_revision_gives_what_its_checkout_gives() {
    let list = "publications:\n  - topic: /fmu/out/tank\n    type: px4_msgs::msg::Tank\n";
    let project = Project::new()
        .message("outside/Far", "")
        .message("ws/px4/msg/Tank", "Valve inlet; uint8 level # [furlong]")
        .message("ws/px4/msg/versioned/Valve", "")
        .message("ws/px4/msg/tools/Drill", "")
        .message("ws/px4/Stray", "")
        .file(&format!("ws/px4/{IN_CHECKOUT}"), list)
        .file("ws/px4/srv/Fill.srv", "Tank a\n---\nValve b")
        .file("ws/cars/package.xml", "<package><name>car_msgs</name></package>")
        .file("ws/cars/srv/Drive.srv", "Tank a\n---\nTank b")
        .message("ws/off/Seal", "")
        .file("ws/off/COLCON_IGNORE", "")
        .message("ws/.store/deep/Hose", "")
        .message("ws/.store/pipe", "")
        .link("ws/hoses", ".store/deep")
        .link("ws/Pipe.msg", "hoses/../pipe.msg")
        .link("ws/far", "../outside")
        .link("ws/px4/msg/loop", "..")
        .link("ws/Gone.msg", "nowhere")
        .link("ws/Knot.msg", "Knot.msg")
        .file("ws/Huge.msg", vec![b'\n'; (1 << 20) + 2])
        .commit("ws", "v1");
    assert_eq!(
        project.names("ws@v1 --exclude Gone --exclude Knot --exclude ws/Huge.msg"),
        ["Far", "Hose", "Pipe", "Tank", "Valve"]
    );
    let commands = [
        "check ws@v1",
        "inspect ws@v1 --only Tank",
        "inspect ws/px4/msg@v1",
        "inspect ws/px4/msg/Tank.msg@v1",
        "check ws/Gone.msg@v1",
        "check ws/px4@v1 --exclude msg",
    ];
    let outcome = |run: Run| (run.status, run.stdout, run.stderr.replace("@v1", ""));
    let checked_out = commands.map(|command| outcome(project.run(&command.replace("@v1", ""))));
    project.git("ws", "rm -r --quiet .");
    assert_eq!(commands.map(|command| outcome(project.run(command))), checked_out);
}

#[test]
fn a_submodule_is_read_at_the_commit_that_the_revision_records() {
    let project = history().message("ws/Own", "").commit("ws", "empty");
    project.git("ws", "submodule add ../px4 px4");
    project.git("ws/px4", "checkout v1");
    let project = project.commit("ws", "old");
    project.git("ws/px4", "checkout v2");
    assert_eq!(project.names("ws@old"), ["Own", "Tank"]);
    assert_eq!(project.names("ws/px4@v2"), ["Pump"]);
    project.git("", "clone ws plain");
    assert_eq!(project.names("plain@old"), ["Own"]);
}

#[test]
fn every_command_and_setting_takes_a_revision() {
    let project = Project::tank("uint8 level")
        .file("units.toml", "[fields.Tank]\nlevel = { unit = \"m\" }")
        .file("list.yaml", "publications:\n  - {topic: /fmu/out/tank, type: px4_msgs::msg::Tank}")
        .commit("", "v1")
        .message("msg/Tank", "uint16 level")
        .message("msg/Pump", "")
        .file("units.toml", "?")
        .file("list.yaml", "?");
    let changes = project.run("diff msg@v1 msg --format json").json()["changes"].take();
    assert_eq!(changes.as_array().unwrap().len(), 2, "{changes}");
    assert_eq!(project.run("diff msg/Tank.msg@v1 msg").stdout.matches("Pump").count(), 0);

    let settings = "inputs = [\"msg@v1\"]\nrules = [\"units.toml@v1\"]\nbridge = \"list.yaml@v1\"\n\
                    [rust]\nout = \"out\"";
    let project = project.file("uorbgen.toml", settings);
    assert_eq!(project.run("").status, 0);
    assert_holds(&project.read("out/tank.rs"), &["pub level: u8", "Unit: m."]);
    assert_holds(&project.read("out/mod.rs"), &["fmu/out/tank"]);
}

#[test]
fn a_diagnostic_names_the_revision_and_the_path_in_the_repository() {
    let project = Project::new().message("px4/msg/deep/Tank", "?").commit("px4", "v1");
    let told = project.run("check px4/msg@v1").stderr.replace('\\', "/");
    assert_holds(&told, &["--> px4/msg/deep/Tank.msg@v1:2:1"]);
    let found = Generator::new().input(project.path("px4/msg@v1")).check().unwrap();
    let at = found.iter().next().unwrap().location().unwrap();
    assert_eq!(
        (at.revision, at.path_in_repository, at.line),
        (Some("v1"), Some("msg/deep/Tank.msg"), 2)
    );
}

#[test]
fn the_variables_of_a_hook_do_not_choose_the_repository() {
    let project = history().message("own/Seal", "").commit("own", "v1");
    let mut command = uorbgen(&project.path("own"), "inspect ../px4@v1");
    command.env("GIT_DIR", project.path("own/.git")).env("GIT_WORK_TREE", project.path("own"));
    command.env("GIT_OBJECT_DIRECTORY", project.path("own/.git/objects"));
    assert_eq!(Run::of(&mut command).json()["messages"][0]["name"], "Tank");
}

#[cfg(unix)]
#[test]
fn a_hook_can_read_a_push_that_is_not_accepted_yet() {
    use std::os::unix::fs::PermissionsExt;

    let project = history();
    project.git("", "init --bare server.git");
    let program = env!("CARGO_BIN_EXE_uorbgen");
    let script = format!("#!/bin/sh\nread old new ref\n'{program}' inspect msg@$new > ../seen\n");
    let project = project.file("server.git/hooks/pre-receive", script);
    let hook = project.path("server.git/hooks/pre-receive");
    fs::set_permissions(hook, fs::Permissions::from_mode(0o755)).unwrap();
    project.git("px4", "push ../server.git main");
    assert_holds(&project.read("seen"), &["\"Pump\""]);
}

#[test]
fn each_failure_says_what_to_do() {
    let project = history().message("archive/Tank", "");
    for (path, parts) in [
        ("px4@v9", &["has no commit `v9`", "git fetch --tags"][..]),
        ("px4@--output=x", &["has no commit `--output=x`"]),
        ("px4@v1:msg", &["has no commit `v1:msg`"]),
        ("px4@main@{9}", &["only has 2 entries"]),
        ("px4/other@v9", &["px4/other does not exist"]),
        ("px4@", &["no revision follows"]),
        ("px4/msg/Draft.msg@v1", &["has no `msg/Draft.msg` at `v1`", "git ls-tree"]),
        ("archive@v1", &["archive is in no git repository", "needs a clone"]),
    ] {
        assert_holds(&project.refusal(&format!("check {path}")), parts);
    }
    let run = Run::of(uorbgen(&project.path(""), "check px4@v1").env("PATH", project.path("none")));
    assert_holds(&run.stderr, &["px4@v1", "install git"]);
}

#[test]
fn the_advice_for_a_shallow_or_partial_clone_works() {
    let project = history();
    project.git("px4", "config uploadpack.allowFilter true");
    for (folder, option, kind, remedy) in [
        ("a", "--depth=1", "shallow clone", "fetch --unshallow --tags"),
        ("b", "--filter=blob:none", "partial clone", "fetch --refetch --no-filter"),
        ("c", "--filter=tree:0", "partial clone", "fetch --refetch --no-filter"),
    ] {
        project.git("", &format!("clone --no-local {option} px4 {folder}"));
        assert_eq!(project.names(&format!("{folder}@v2")), ["Pump"]);
        assert_holds(&project.refusal(&format!("check {folder}@v1")), &[kind, remedy]);
        project.git(folder, remedy);
        assert_eq!(project.names(&format!("{folder}@v1")), ["Tank"]);
    }
}
