//! Findings as annotations for GitHub, and as Markdown.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::bridge::IN_CHECKOUT;
use crate::diff::{at, pair};
use crate::project::{Project, Run, uorbgen};

/// Each command's level and properties, up to its title.
pub fn annotations(output: &str) -> Vec<&str> {
    output.lines().map(|line| line.split_once("title=").unwrap().0.trim_end_matches(',')).collect()
}

#[test]
fn each_change_is_annotated_on_its_line_in_the_new_file() {
    let hop = |unit| format!("uint8 command; float32 param1; uint8 OP_HOP = 1 # Hop |[{unit}] Up|");
    for (old, new, line) in [
        ("bool a", "bool a; # Words; int8 b", 5),
        ("bool a; int8 b", "# Words; bool a; int16 b", 5),
        ("bool a; int8 gone; bool b; bool c", "bool a; bool b; bool c", 4),
        ("bool a; int8 gone", "# Words; bool a", 4),
        ("bool a; int8 b; bool c", "bool a; bool c; int8 b", 4),
        ("uint8 K = 1", "# Words; uint8 K = 2", 4),
        ("# TOPICS a b", "# Words; # TOPICS a", 4),
        ("uint8 a # [@enum A]; uint8 A_X = 1", "uint8 a # [@enum A]; uint8 A_Y = 1", 4),
        (&hop("m"), &hop("cm"), 5),
    ] {
        let run = pair(&at(0, old), &at(0, new)).run("diff old new --format github");
        assert_eq!(annotations(&run.stdout), [format!("::error file=new/Tank.msg,line={line}")]);
        assert!(run.status == 1 && run.stdout.contains("%0ATo mend it:%0A"), "{}", run.stdout);
    }
}

#[test]
fn a_change_elsewhere_is_annotated_where_it_was_made() {
    let entry = |name: &str| format!("  - topic: /fmu/out/{name}\n    type: px4_msgs::msg::Pump\n");
    let side = |project: Project, valve, topics: &[&str], reply| {
        let entries: String = topics.iter().map(|name| entry(name)).collect();
        project
            .message("msg/Tank", &at(0, "Valve valve"))
            .message("msg/Valve", valve)
            .message("msg/Pump", "# TOPICS a b c")
            .file("srv/Fill.srv", format!("Pump request\n---\nPump {reply}\n"))
            .file(IN_CHECKOUT, format!("publications:\n{entries}"))
    };
    let project =
        side(Project::new(), "", &["a", "b", "c"], "reply").message("msg/Hose", &at(0, ""));
    let project = side(project.commit("", "v1"), "bool open", &["a", "c"], "answer");
    std::fs::remove_file(project.path("msg/Hose.msg")).unwrap();
    let project = project.commit("", "v2");
    for (folder, sides) in [("", ".@v1 ."), ("msg", ".@v1 ."), ("srv", "..@v1 ..@v2")] {
        let arguments = format!("diff {sides} --format github");
        assert_eq!(
            annotations(&Run::of(&mut uorbgen(&project.path(folder), &arguments)).stdout),
            [
                "::error file=msg/Hose.msg",
                "::error file=msg/Valve.msg,line=2",
                "::error file=srv/Fill.srv,line=3",
                &format!("::error file={IN_CHECKOUT},line=4"),
            ],
            "{sides} in {folder}"
        );
    }
}

#[test]
fn the_annotations_of_one_line_are_merged() {
    let project = pair(&at(0, "int16 a # [m]"), &at(0, "float32 a # [furlong] [@x]"));
    let changes = project.run("diff old new --format github").stdout;
    assert_eq!(annotations(&changes), ["::error file=new/Tank.msg,line=3"]);
    let (findings, advice) = changes.split_once("To mend it").unwrap();
    assert!(
        findings.contains("and 1 more::") && findings.contains("changes its unit"),
        "{changes}"
    );
    assert!(advice.contains("Copy"));
    let problems = project.run("check new --format github").stdout;
    assert_eq!(annotations(&problems), ["::warning file=new/Tank.msg,line=3"]);
    assert!(problems.contains("unknown-unit") && problems.contains("unknown-tag"), "{problems}");
}

#[test]
fn what_fails_the_run_is_an_error() {
    let levels = |project: &Project, arguments: &str| -> Vec<String> {
        let output = project.run(&format!("{arguments} --format github")).stdout;
        output.lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect()
    };
    let project = pair("", "uint8 a # [furlong]; uint8 b # [@x]");
    assert_eq!(levels(&project, "check new"), ["::notice", "::warning"]);
    assert_eq!(levels(&project, "check new --deny-warnings"), ["::error"; 2]);
    assert_eq!(levels(&project, "diff old new"), ["::warning"; 2]);
    assert_eq!(levels(&project, "diff old new --deny-unversioned"), ["::error"; 2]);
    assert_eq!(levels(&pair(&at(0, ""), &at(1, "uint8 K = 1")), "diff old new"), ["::notice"]);
    assert_eq!(levels(&pair("", "?"), "diff old new"), ["::error"]);
}

#[cfg(unix)]
#[test]
fn a_name_or_a_comment_cannot_end_a_workflow_command() {
    let project = Project::new().message("msg/a,b:\n::x/Tank", "uint8 a # [%0A]");
    assert_eq!(
        project.run("check msg --format github").stdout.split("%0Ahelp").next().unwrap(),
        "::notice file=msg/a%2Cb%3A%0A%3A%3Ax/Tank.msg,line=2,title=lint[unknown-unit]\
         ::msg/a,b:%0A::x/Tank.msg:2: unknown unit `%250A`"
    );
}

#[cfg(unix)]
#[test]
fn an_error_in_the_input_cannot_forge_a_workflow_command() {
    let forged = r#""x\n::error::forged ##[error]forged""#;
    let settings = |line: String| ("uorbgen.toml", format!("inputs = [\"msg\"]\n{line}"));
    for (path, text) in [
        ("msg/a\n::error::forged\n.msg", String::new()),
        ("rules.toml", format!("[fields.Tank]\n{forged} = {{ unit = \"m\" }}")),
        settings(format!("{forged} = 1")),
        settings(format!("rules = [{forged}]")),
    ] {
        let project = Project::tank("").commit("", "v1").file(path, text);
        for command in [
            "diff .@v1 . --format github",
            "diff .@v1 . --format markdown",
            "check --since .@v1 --format github",
        ] {
            let Run { stdout, stderr, .. } = project.run(command);
            let is_forged = |line: &str| line.trim_start().starts_with("::error::");
            assert!(!stdout.lines().chain(stderr.lines()).any(is_forged), "{stdout}{stderr}");
            assert!(!stderr.contains("##["), "{stderr}");
        }
    }
}

#[test]
fn markdown_says_what_stopped_the_comparison() {
    for (new, status, cause) in [("new", 1, "error[syntax]: new"), ("missing", 2, "`missing: ")] {
        let run = pair("", "?").run(&format!("diff old {new} --format markdown"));
        assert_eq!(run.status, status);
        assert!(run.stdout.starts_with("## Message changes\n\nThe messages could not be compared"));
        assert!(run.stdout.contains(cause), "{}", run.stdout);
    }
}

#[test]
fn markdown_has_a_part_for_each_impact() {
    let project = pair(&at(0, "float32 a # [m]"), &at(0, "float32 a # [cm]; uint8 K = 1"))
        .message("old/Pump", &at(0, ""))
        .message("new/Pump", &at(1, "bool on"))
        .message("old/Valve", "");
    insta::assert_snapshot!("markdown", project.run("diff old new --format markdown").stdout);
    assert_eq!(
        project.run("diff old old --format markdown").stdout,
        "## Message changes\n\nFrom `old` to `old`, no changes.\n"
    );
}

#[cfg(unix)]
#[test]
fn in_markdown_all_that_users_wrote_is_code() {
    for text in ["`<b>USER</b>`", "```USER", "*USER*|@USER", "</details>USER", "USER\\"] {
        let (folder, unit) = (text.replace('/', "") + "\n# USER", format!("[m] [@frame {text}]"));
        let project = Project::new()
            .message("old/Tank", &at(0, "float32 a # [m] [@frame NED]"))
            .message(&format!("{folder}/Tank"), &at(0, &format!("float32 a # {unit}")));
        let mut diff = uorbgen(&project.path(""), "diff --format markdown old");
        let markdown = Run::of(diff.arg(&folder)).stdout;
        let (mut is_in_block, mut shown) = (false, 0);
        for event in Parser::new_ext(&markdown, Options::all()) {
            match event {
                Event::Start(Tag::CodeBlock(_)) => is_in_block = true,
                Event::End(TagEnd::CodeBlock) => is_in_block = false,
                Event::Code(code) => shown += usize::from(code.contains("USER")),
                _ if is_in_block => {}
                other => {
                    assert!(!format!("{other:?}").contains("USER"), "{other:?} in\n{markdown}")
                }
            }
        }
        // The heading, the frame, the archive and the file to edit.
        assert_eq!(shown, 4, "{markdown}");
    }
}
