//! How to mend a breaking change. Most tests do as they are told, and then run the gate again.

use std::fs;

use crate::diff::{at, pair};
use crate::project::Project;

fn advice(project: &Project) -> Vec<serde_json::Value> {
    let run = project.run("diff old new --format json");
    assert_eq!(run.status, 1, "{}", run.stderr);
    run.json()["advice"].as_array().unwrap().clone()
}

fn sentences(project: &Project) -> Vec<String> {
    advice(project).iter().map(|own| own["text"].as_str().unwrap().replace('\\', "/")).collect()
}

/// Carries out one sentence, as a reader would.
fn obey(project: &Project, sentence: &str) {
    let parts: Vec<_> = sentence.split('`').collect();
    let edit = |path: &str, is_line: &dyn Fn(&str) -> bool, line: String| {
        let text = project.read(path);
        let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
        match lines.iter().position(|own| is_line(own)) {
            Some(index) => lines[index] = line,
            None => lines.push(line),
        }
        fs::write(project.path(path), lines.join("\n")).unwrap();
    };
    let copy = |from: &str, to: &str| fs::write(project.path(to), project.read(from)).unwrap();
    let is_version = |line: &str| line.contains("MESSAGE_VERSION");
    match parts[..] {
        ["Copy ", from, " to ", to, "."] => copy(from, to),
        ["Bring back ", from, _] => copy(from, &from.replace("old/", "new/")),
        ["In ", path, ", set ", version, "."] => {
            edit(path, &is_version, format!("uint32 {version}"))
        }
        ["In ", path, ", add ", line, "."] => edit(path, &is_version, line.to_owned()),
        ["In ", path, ", keep ", topic, " in a ", start, _] => {
            edit(path, &|line| line.starts_with(start), format!("{start} {topic}"));
        }
        ["In ", path, ", make the type of ", field, " ", name, "."] => {
            let is_field = |line: &str| line.ends_with(&format!(" {field}"));
            let text = project.read(path);
            let line = text.lines().find(|line| is_field(line)).unwrap();
            edit(path, &is_field, format!("{name}{}", &line[line.find(['[', ' ']).unwrap()..]));
        }
        ["uorbgen needs no new rule to translate ", _, "."] => {}
        ["Follow the advice for ", _, " too."] => {}
        _ => panic!("cannot follow: {sentence}"),
    }
}

/// Follows all advice, after which both halves of the gate must pass. Returns the rules.
fn mend(project: Project) -> String {
    let mut rules = fs::read_to_string(project.path("rules.toml")).unwrap_or_default();
    let done = advice(&project);
    for instruction in &done {
        match (instruction["text"].as_str().unwrap(), instruction["rules"].as_str()) {
            (_, Some(toml)) => rules += &format!("\n{toml}\n"),
            (text, None) => obey(&project, text),
        }
    }
    let project = project.rules(&rules);
    for command in ["diff old new", "check new --since old --deny-warnings"] {
        let run = project.run(command);
        assert_eq!(run.status, 0, "after {done:#?}\n{rules}\n{}{}", run.stdout, run.stderr);
    }
    rules
}

#[test]
fn a_new_field_needs_an_archive_and_a_version_and_no_rule() {
    let project = pair(&at(3, ""), &at(3, "uint8 a"));
    assert_eq!(
        sentences(&project),
        [
            "Copy `old/Tank.msg` to `new/TankV3.msg`.",
            "In `new/Tank.msg`, set `MESSAGE_VERSION = 4`.",
            "uorbgen needs no new rule to translate `TankV3`."
        ]
    );
    assert_eq!(mend(project), "");
}

#[test]
fn the_rules_settle_every_warning_of_the_new_step() {
    for (old, new, rule) in [
        ("float32 a # [m]", "float32 a # [mm]", "a = { scale = 1000.0 }"),
        ("float32 a # [m]", "float32 b # [mm]", "b = { rename = \"a\", scale = 1000.0 }"),
        (
            "uint8 a # [@enum A]; uint8 A_LAND = 1",
            "uint8 a # [@enum A]; uint8 A_STOP = 1",
            "a = { map = { A_LAND = \"A_STOP\" } }",
        ),
    ] {
        let rules = mend(pair(&at(0, old), &at(0, new)));
        assert!(rules.contains("[steps.Tank.0-to-1]\n") && rules.contains(rule), "{rules}");
    }
}

#[test]
fn a_scale_that_settles_a_change_of_type_too_stands_alone() {
    let old = at(0, "uint16 depth # [cm] [@invalid 65535]");
    let rules = mend(pair(&old, &at(0, "float32 depth # [m] [@invalid NaN]")));
    assert!(
        rules.ends_with("\ndepth = { scale = 0.01 }\n") && !rules.contains("accept"),
        "{rules}"
    );
}

#[test]
fn a_rule_that_only_silences_a_warning_is_a_comment_so_that_check_keeps_asking() {
    for (old, new, live, silencer) in [
        ("float32 a # [@frame NED]", "float32 a # [@frame ENU]", None, "accept = \"frame\""),
        ("int32 a", "float32 a", None, "accept = \"type\""),
        ("float32 a # [m]", "float32 a # [kg]", None, "accept = \"unit\""),
        (
            "float32 a # [m] [@frame NED]",
            "float32 a # [cm] [@frame ENU]",
            Some("a = { scale = 100.0 }"),
            "# a = { scale = 100.0, accept = \"frame\" }",
        ),
    ] {
        let last = advice(&pair(&at(0, old), &at(0, new))).pop().unwrap();
        let rules = last["rules"].as_str().unwrap();
        let settings: Vec<_> = rules.lines().filter(|line| !line.starts_with(['#', '['])).collect();
        assert_eq!(settings, live.as_slice(), "{rules}");
        assert!(rules.contains(silencer), "{rules}");
        assert!(last["text"].as_str().unwrap().contains("complete this"));
        assert!(Project::versions(old, new).rules(rules).codes().contains(&"changed-meaning"));
    }
}

#[test]
fn a_step_that_drops_one_field_and_adds_another_names_both() {
    let project = pair(&at(0, "uint16 depth # [cm]"), &at(0, "float32 level # [m]"));
    assert_eq!(
        sentences(&project)[2..],
        [
            "The translation of `TankV0` drops `depth`, and has no value for the new `level`. A renamed \
          field needs a rule, such as `level = { rename = \"depth\" }` in `[steps.Tank.0-to-1]`."
        ]
    );
}

#[test]
fn a_rule_with_a_blank_is_only_a_comment() {
    let last = advice(&pair(&at(0, "uint8 K = 1"), &at(0, "uint8 K = 2"))).pop().unwrap();
    assert!(last["text"].as_str().unwrap().contains("complete this"));
    assert!(
        last["rules"].as_str().unwrap().ends_with("\n# the_field = { enum = \"K\" }"),
        "{last}"
    );
}

#[test]
fn a_changed_nested_message_is_archived_with_what_holds_it() {
    for valve in [String::new(), at(2, "")] {
        let project = pair(&at(1, "Valve[2] valves"), &at(1, "Valve[2] valves"))
            .message("old/TankV0", &at(0, "Valve valves_0"))
            .message("new/TankV0", &at(0, "Valve valves_0"))
            .message("old/Valve", &format!("{valve}float32 flow # [m]"))
            .message("new/Valve", &format!("{valve}float32 flow # [cm]"));
        assert!(mend(project).contains("flow = { scale = 100.0 }"));
    }
}

#[test]
fn what_mends_two_messages_is_said_once() {
    let project = pair(&at(0, "Valve valve"), &at(0, "Valve valve"))
        .message("old/Valve", &at(0, "bool open"))
        .message("new/Valve", &at(0, "bool open; bool stuck"));
    assert_eq!(
        sentences(&project),
        [
            "Follow the advice for `Valve` too.",
            "Copy `old/Tank.msg` to `new/TankV0.msg`.",
            "In `new/TankV0.msg`, make the type of `valve` `ValveV0`.",
            "In `new/Tank.msg`, set `MESSAGE_VERSION = 1`.",
            "uorbgen needs no new rule to translate `TankV0`.",
            "Copy `old/Valve.msg` to `new/ValveV0.msg`.",
            "In `new/Valve.msg`, set `MESSAGE_VERSION = 1`.",
            "uorbgen needs no new rule to translate `ValveV0`.",
        ]
    );
}

#[test]
fn a_holder_needs_the_step_of_what_it_holds() {
    let project = pair(&at(0, "Valve valve"), &at(0, "Valve valve"))
        .message("old/Valve", "float32 flow")
        .message("new/Valve", "float32[2] flow");
    let last = advice(&project).pop().unwrap();
    assert!(last["text"].as_str().unwrap().contains("translate `TankV0`, complete this"), "{last}");
    assert!(last["rules"].as_str().unwrap().contains("none between `ValveV0` and `Valve`"));
}

#[test]
fn a_message_that_borrows_a_renumbered_enum_keeps_the_old_one_in_its_archive() {
    let modes = |fill, drain| {
        at(0, &format!("uint8 mode # [@enum M]; uint8 M_FILL = {fill}; uint8 M_DRAIN = {drain}"))
    };
    let project = pair(&modes(1, 2), &modes(3, 2))
        .message("old/Done", &at(0, "uint8 mode"))
        .message("new/Done", &at(0, "uint8 mode"))
        .rules("[fields.Done]\nmode = { enum = \"Tank.M\" }");
    assert!(mend(project).contains("[fields.DoneV0]\nmode = { enum = \"TankV0.M\" }"));
}

#[test]
fn a_param_that_borrows_a_renumbered_enum_keeps_the_old_one_in_its_archive() {
    let modes = |fill| at(0, &format!("uint8 mode # [@enum M]; uint8 M_FILL = {fill}"));
    let order = at(0, "uint8 command; float32 param1; uint8 OP_SET = 1 # Set |Mode|");
    let project = pair(&modes(1), &modes(3))
        .message("old/Order", &order)
        .message("new/Order", &order)
        .rules("[params.Order.SET]\nparam1 = { enum = \"Tank.M\" }");
    assert!(mend(project).contains("[params.OrderV0.SET]\nparam1 = { enum = \"TankV0.M\" }"));
}

#[test]
fn a_new_version_needs_a_translation_for_ros_even_if_its_archive_is_there() {
    let project = pair(&at(0, ""), &at(0, "bool a"));
    let project = project.message("new/px4_msgs_old/msg/TankV0", &at(0, ""));
    let expected =
        "For ROS 2, add a translation of `TankV0` to `new/translation_node/translations`.";
    assert_eq!(sentences(&project)[1], expected);
}

#[test]
fn every_other_breaking_change_to_a_message_can_be_mended() {
    let bumped = || pair(&at(0, "uint8 a"), &at(1, "uint8 a"));
    for project in [
        bumped().message("new/PumpV0", &at(0, "")),
        bumped().message("new/TankV0", &at(0, "int8 a")),
        pair(&at(1, ""), &at(0, "")),
        pair(&at(1, ""), "bool a"),
        pair(&at(0, "# TOPICS left"), &at(0, "# TOPICS right")),
        pair("", "").message("old/Pump", &at(0, "")),
        pair(&at(0, "Valve a"), &at(0, "")).message("old/Valve", ""),
    ] {
        assert_eq!(mend(project), "");
    }
}

#[test]
fn the_archive_is_where_the_others_are() {
    let project = pair(&at(0, ""), &at(0, "bool a")).message("new/attic/PumpV0", &at(0, ""));
    assert_eq!(sentences(&project)[0], "Copy `old/Tank.msg` to `new/attic/TankV0.msg`.");
}
