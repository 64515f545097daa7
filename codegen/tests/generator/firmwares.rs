//! Naming other firmwares: options, rules, warnings, pages and what is shared.

use serde_json::json;
use uorbgen::{DocsOptions, Generator};

use crate::bridge::IN_CHECKOUT;
use crate::project::Project;

const LIST: &str = "publications:\n  - topic: /fmu/out/tank\n    type: px4_msgs::msg::Tank\n";

/// Our `Tank` in `msg/`, and one in a checkout for each firmware.
pub fn tanks(ours: &str, others: &[(&str, &str)]) -> Project {
    others.iter().fold(Project::tank(ours).file(IN_CHECKOUT, LIST), |project, (name, lines)| {
        project
            .message(&format!("{name}/msg/Tank"), lines)
            .file(&format!("{name}/{IN_CHECKOUT}"), LIST)
    })
}

fn generator(project: &Project, names: &[&str]) -> Generator {
    names.iter().fold(project.generator(), |all, name| all.firmware(*name, project.path(name)))
}

fn told(project: &Project) -> Vec<String> {
    let found = generator(project, &["old"]).check().unwrap();
    found.iter().map(|own| format!("{}: {}", own.code(), own.message())).collect()
}

#[test]
fn bindings_that_name_no_firmware_have_nothing_for_them() {
    let project = tanks("uint8 level", &[("old", "uint8 level")]);
    let output = project.generator().rust().unwrap();
    assert_eq!(output.file_names().collect::<Vec<_>>(), ["mod.rs", "tank.rs"]);
    assert!(!output.file("tank.rs").unwrap().contains("FORMS"));
}

#[test]
fn a_firmware_as_generated_code() {
    let project = tanks(
        "float32 level; float32 heat",
        &[("old", "float32 level"), ("same", "float32 level; float32 heat")],
    );
    let output = generator(&project, &["old", "same"]).rust().unwrap();
    insta::assert_snapshot!(
        ["firmwares.rs", "firmware_forms.rs"].map(|name| output.file(name).unwrap()).join("\n")
    );
}

#[test]
fn firmwares_that_share_a_form_share_its_code() {
    let project = tanks(
        "float32 level; float32 heat",
        &[("a", "float32 level"), ("b", "float32 level # Full.")],
    );
    let output = generator(&project, &["a", "b"]).rust().unwrap();
    let code = output.file("firmware_forms.rs").unwrap();
    assert_eq!(
        ["rt::layout!", "fn read_", r#"&["a", "b"]"#].map(|part| code.matches(part).count()),
        [1; 3]
    );
}

#[test]
fn the_rule_that_a_warning_shows_makes_the_topic_usable() {
    for (ours, theirs) in [
        ("float32 depth # [m]", "float32 depth # [cm]"),
        ("float32 depth", "int16 depth"),
        (
            "uint8 command # [@enum OP]; float32 param1; uint8 OP_FILL = 3 # Fill |[l] Amount|",
            "uint8 command # [@enum OP]; float32 param1; uint8 OP_FILL = 3 # Fill |[ml] Amount|",
        ),
        ("uint8 depth", "uint16 depth"),
        ("uint8 depth", "uint8 depth # [@invalid 255]"),
        ("float32 fuel_level", "float32 level"),
        ("uint8 s # [@enum S]; uint8 S_KILL = 3", "uint8 s # [@enum S]; uint8 S_LAND = 3"),
    ] {
        let project = tanks(ours, &[("old", theirs)]);
        let found = generator(&project, &["old"]).check().unwrap();
        let warning = found.iter().next().unwrap_or_else(|| panic!("{ours} and {theirs}"));
        let rule = warning.help().split_once('\n').unwrap().1;
        assert_eq!(told(&project.rules(rule)), [""; 0], "{rule}");
    }
}

#[test]
fn a_broken_definition_of_another_firmware_costs_only_its_topic() {
    let project = |theirs| {
        let project = tanks("uint8 level; Pump pump", &[("old", theirs)]).message("msg/Pump", "");
        project.message("old/msg/Pump", "uint8")
    };
    for theirs in ["uint8", "Gone part", "uint8 level; Pump pump"] {
        let found = told(&project(theirs));
        let [warning] = &found[..] else { panic!("{theirs}: {found:?}") };
        assert!(
            warning.starts_with("topic-left-out: `/fmu/out/tank`")
                && warning.contains("cannot be read")
        );
        assert!(generator(&project(theirs), &["old"]).rust().is_ok());
    }
    assert_eq!(told(&project("uint8 level")), [""; 0]);
}

#[test]
fn history_holds_where_the_format_shows_the_change_and_in_either_direction() {
    let rules = "[history.Tank.\"from-1.12\"]\nlitres = { rename = 'gallons', scale = 4 }\n\
                 [history.Tank.\"from-1.14\"]\nvolume = { rename = 'litres', scale = 0.001 }";
    let scale = |ours, theirs| {
        let output =
            generator(&tanks(ours, &[("old", theirs)]).rules(rules), &["old"]).rust().unwrap();
        let code: String = output.file("firmware_forms.rs").unwrap().split_whitespace().collect();
        code.split_once("rt::Scale::")
            .map(|(_, rest)| rest.split(").apply").next().unwrap().to_owned())
    };
    assert_eq!(scale("float32 volume", "float32 gallons").unwrap(), "over(250.0)");
    assert_eq!(scale("float32 litres", "float32 gallons").unwrap(), "times(4.0)");
    assert_eq!(scale("float32 litres", "float32 volume").unwrap(), "times(1000.0)");
    assert_eq!(scale("float32 volume", "float32 volume"), None);
}

#[test]
fn a_change_under_one_name_needs_a_sign_or_a_release() {
    let code = |rule: &str| {
        let project = tanks("float32 p", &[("old", "float32 p; bool raw")]);
        let project =
            project.rules(&format!("[history.Tank.\"from-1.14\"]\np = {{ scale = 100 {rule} }}"));
        generator(&project, &["old"]).rust().unwrap().file("firmware_forms.rs").unwrap().to_owned()
    };
    assert!(code(", shown_by = { raw = true }").contains("times(100.0)"));
    assert!(!code(", shown_by = { raw = 'uint8' }").contains("times(100.0)"));
    // Definitions that are not PX4's count as main's.
    assert!(!code("").contains("times(100.0)"));
}

#[test]
fn a_slip_in_a_rule_is_an_error_that_names_it() {
    for (rules, words) in [
        ("[firmwares.Tank.from-odl]\nx = {}", "there is no firmware `odl`"),
        ("[firmwares.Tnak.from-old]\nx = {}", "there is no message `Tnak`"),
        ("[firmwares.Tank.old]\nx = {}", "names no firmware"),
        ("[firmwares.Tank.from-old]\ny = { default = 1 }", "has no field `y`"),
        ("[firmwares.Tank.from-old]\nx = { rename = 'y' }", "`Tank@old` has no field `y`"),
        ("[firmwares.Tank.from-old]\nx = { when = { y = 1 }, scale = 2 }", "no single number `y`"),
        (
            "[firmwares.Tank.from-old]\nx = { when = { x = 1 }, default = 2 }",
            "`when` goes only with",
        ),
        ("[firmwares.Tank.from-old]\ntimestamp = { when = { x = 1 }, scale = 2 }", "is no float"),
        ("[firmwares.Tank.from-old]\nx = [{}, {}]", "a second rule without `when`"),
        ("[history.Tank.from-1.14]\nx = {}", "names no release"),
    ] {
        let found = told(&tanks("float32 x", &[("old", "float32 x")]).rules(rules));
        assert!(found.iter().any(|own| own.contains(words)), "{rules}\n{found:?}");
    }
}

#[test]
fn a_history_for_no_message_is_an_error_without_other_firmwares_too() {
    let rules = |name| format!("[history.{name}.\"from-1.14\"]\nx = {{ scale = 2 }}");
    let error = |name| Project::tank("float32 x").rules(&rules(name)).generator().rust().err();
    assert!(error("Tnak").unwrap().to_string().contains("there is no message `Tnak`"));
    assert!(error("Tank").is_none());
}

#[test]
fn a_bad_name_or_path_is_an_error_that_says_what_to_do() {
    let project = tanks("bool x", &[("old", "bool x")]).file("empty/README", "");
    for (arguments, words) in [
        ("old", "write a name and a path"),
        ("own=old", "`firmwares::OWN` is taken"),
        ("a/b=old", "use letters, digits"),
        ("1.16=old --firmware 1-16=old", "`1.16` has the constant `V1_16` already"),
        ("old=gone", "gone"),
        ("old=empty", "no-input"),
    ] {
        let run = project.run(&format!("generate msg --out out --firmware {arguments}"));
        assert!(run.status != 0 && run.stderr.contains(words), "{arguments}\n{}", run.stderr);
    }
}

#[test]
fn the_configuration_names_firmwares_as_the_command_line_does() {
    let config = |entry| format!("inputs = ['msg']\n[firmwares]\n{entry}\n[rust]\nout = 'out'");
    let project = tanks("bool x", &[("old", "bool x; bool y")])
        .file("uorbgen.toml", config("'1.16' = 'old'"));
    assert_eq!(project.run("").status, 0);
    assert_eq!(project.run("generate msg --firmware 1.16=old --out out --check").status, 0);
    let run = project.file("uorbgen.toml", config("1.16 = 'old'")).run("");
    assert!(run.stderr.contains("put it in quotes"), "{}", run.stderr);
}

#[test]
fn the_pages_and_json_say_what_each_firmware_has() {
    let others = [("a", "float32 x # [m]; bool y"), ("b", "float32 x"), ("c", "float32 x # [cm]")];
    let project = tanks("float32 x # [m]; bool y", &others).message("d/msg/Pump", "");
    let pages = generator(&project, &["a", "b", "c", "d"]).docs(&DocsOptions::new()).unwrap();
    let page = pages.file("topics-by-firmware.md").unwrap();
    let row =
        "| `/fmu/out/tank` | [Tank](Tank.md) | same | same | translated; lacks y | left out: ";
    assert!(page.contains(row) && page.ends_with("| absent |\n"), "{page}");
    assert!(pages.file("index.md").unwrap().contains("(topics-by-firmware.md)"));

    let firmwares = project.run("inspect msg --firmware b=b").json()["firmwares"].take();
    let topic = json!({
        "path": "fmu/out/tank", "state": "translated", "dds_name": "rt/fmu/out/tank",
        "missing_fields": ["y"], "reason": null,
    });
    assert_eq!(firmwares, json!([{ "name": "b", "topics": [topic] }]));
}

#[test]
fn steps_hold_whichever_way_each_is_written_and_for_a_message_without_a_version() {
    let version = |number| format!("uint32 MESSAGE_VERSION = {number}; float32 depth");
    let project = tanks(&version(2), &[("old", "float32 depth")])
        .message("msg/TankV0", &version(0))
        .message("msg/TankV1", &version(1))
        .rules("[steps.Tank.0-to-1]\ndepth.scale = 10\n[steps.Tank.2-to-1]\ndepth.scale = 0.01");
    let output = generator(&project, &["old"]).rust().unwrap();
    assert!(output.file("firmware_forms.rs").unwrap().contains("times(1000.0)"));
}

#[test]
fn a_field_that_means_something_else_is_missing_without_a_warning() {
    let project = tanks("float32 heat", &[("old", "float32 heat")])
        .rules("[firmwares.Tank.from-old]\nheat.unknown = true");
    assert_eq!(told(&project), [""; 0]);
    let topics =
        project.run("inspect msg --firmware old=old").json()["firmwares"][0]["topics"].take();
    assert_eq!(topics[0]["missing_fields"], json!(["heat"]));
}

#[test]
fn a_rule_for_some_messages_leaves_the_history_in_force() {
    let rules = "[history.Tank.\"from-1.14\"]\nx = { rename = 'y', scale = 4 }\n\
                 [firmwares.Tank.from-old]\nx = { when = { timestamp = 1 }, scale = 7 }";
    let project = tanks("float32 x", &[("old", "float32 y")]).rules(rules);
    let output = generator(&project, &["old"]).rust().unwrap();
    let code = output.file("firmware_forms.rs").unwrap();
    assert!(code.contains("times(4.0)") && code.contains("times(7.0)"), "{code}");
}
