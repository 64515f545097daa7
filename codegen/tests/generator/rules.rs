//! Users' rules.

use serde_json::json;

use crate::project::Project;

#[test]
fn a_later_file_and_a_named_version_go_first() {
    let project = Project::versions("uint8 level", "uint8 level")
        .file(
            "a.toml",
            "[fields.TankV0]\nlevel = { unit = \"l\" }\n[fields.Tank]\nlevel = { unit = \"ml\" }\n",
        )
        .file("b.toml", "[fields.Tank]\nlevel = { unit = \"%\" }\n");
    let units = |flags| {
        let json = project.run(&format!("inspect msg {flags}")).json();
        [0, 1].map(|index| json["messages"][index]["fields"][1]["unit"].clone())
    };
    assert_eq!(units("--rules a.toml"), ["ml", "l"]);
    assert_eq!(units("--rules a.toml --rules b.toml"), ["%", "%"]);
}

#[test]
fn a_matching_prefix_alone_makes_no_enum() {
    assert!(
        Project::tank("uint8 volume; uint8 VOLUME_MIN = 0").model()["fields"][1]["enum"].is_null()
    );
}

#[test]
fn an_enum_can_be_shaped_borrowed_or_turned_off() {
    let project = Project::tank("uint8 kind; uint8 other # [@enum KIND]; uint8 KIND_A = 1; uint8 KIND_MAX = 9; uint8 SPARE = 5")
        .message("msg/Truck", "uint8 load")
        .rules(
            "[fields.Tank]\nkind = { enum = [\"SORT\", \"KIND\"] }\nother = { enum = false }\n\
             [fields.Truck]\nload = { enum = \"Tank.KIND\" }\n\
             [enums.Tank.KIND]\nname = \"Fuel\"\ninclude = [\"SPARE\"]\nexclude = [\"KIND_M*\"]\nvalues = { NEW = 7 }\n",
        );
    let model = project.model();
    let members: Vec<_> = model["enums"][0]["members"]
        .as_array()
        .unwrap()
        .iter()
        .map(|member| json!([member["rust_name"], member["value"]]))
        .collect();
    assert_eq!(json!(members), json!([["A", 1], ["Spare", 5], ["New", 7]]));
    assert!(model["fields"][2]["enum"].is_null());
    assert!(project.rust("truck.rs").contains("pub load: super::tank::Fuel,"));
    let subset = project.generator().only(["Truck"]).rust().unwrap();
    assert_eq!(subset.file_names().collect::<Vec<_>>(), ["mod.rs", "tank.rs", "truck.rs"]);
}

#[test]
fn rules_name_the_fields_of_commands_and_acks() {
    let project = Project::tank("uint8 order; float32 param1; uint8 to; uint8 DO_FILL = 1")
        .message("msg/Reply", "uint8 order; uint8 status")
        .rules("[commands.Tank]\ncommand = \"order\"\nprefix = \"DO\"\ntarget_system = \"to\"\n[acks.Reply]\ncommand = \"order\"\nresult = \"status\"\n");
    assert!(project.rust("tank.rs").contains("to: request.route.target_system,"));
    assert!(project.rust("reply.rs").contains("status: ack.result.raw(),"));
}

#[test]
fn codes_can_be_allowed_raised_or_denied() {
    let outcome = |level| {
        let project = Project::tank("float32 a # [furlong]")
            .rules(&format!("[lints]\nunknown-unit = \"{level}\"\n"));
        let run = project.run("generate msg --out out");
        (project.codes().len(), run.stderr.contains("unknown-unit"), run.status)
    };
    assert_eq!(["allow", "warn", "deny"].map(outcome), [(0, false, 0), (1, true, 0), (1, true, 1)]);
}

#[test]
fn every_kind_of_rule_that_matches_nothing_is_an_error() {
    for rule in [
        "[enums.Tank]\nNONE = {}",
        "[params.Tank.NONE]",
        "[commands.Pump]",
        "[acks.Pump]",
        "[steps.Tank.1-to-2]",
        "[steps.TankV0.0-to-1]",
        "[fields.TankV7]\nlevel = {}",
    ] {
        assert_eq!(
            Project::versions("uint8 level", "uint8 level").rules(rule).codes(),
            ["rule-unmatched"],
            "{rule}"
        );
    }
}

#[test]
fn a_rule_that_cannot_apply_is_an_error() {
    for rule in [
        "[commands.TankV1]",
        "[acks.TankV1]",
        "[fields.Tank]\nlevel = { enum = \"Pump.KIND\" }",
        "[steps.Tank.0-to-1]\nlevl = { default = 1 }",
        "[steps.Tank.0-to-1]\nlevel = { default = 256 }",
        "[steps.Tank.0-to-1]\nlevel = { fill = 1 }",
        "[steps.Tank.0-to-1]\nlevel = { map = { NONE = 1 } }",
        "[steps.Tank.0-to-1]\nlevel = { expr = \"1\", needs = { level = \"int8\" } }",
    ] {
        assert_eq!(
            Project::versions("uint8 level", "uint8 level").rules(rule).codes(),
            ["rule-misfit"],
            "{rule}"
        );
    }
}

#[test]
fn expressions_that_could_bring_the_formatter_down_are_refused() {
    for code in
        ["{ fn f(); 1 }", "become f()", "(1", &"(".repeat(150), &format!("{}1", "-".repeat(900))]
    {
        let rule = format!("[steps.Tank.0-to-1]\nlevel = {{ expr = \"{code}\" }}");
        assert_eq!(
            Project::versions("", "uint8 level").rules(&rule).codes(),
            ["invalid-setting"],
            "{code}"
        );
    }
}

#[test]
fn the_first_alternative_that_fits_is_taken_and_none_is_an_error() {
    let rules = "[fields.Tank]\nlevel = [\n\
        { unit = \"l\", needs = { FULL = 90 } },\n\
        { unit = \"%\", needs = { \"Pump.rate\" = \"float32\" } },\n]";
    let project = |tank, pump| Project::tank(tank).message("msg/Pump", pump).rules(rules);
    let unit = |project: Project| {
        project.run("inspect msg --only Tank").json()["messages"][0]["fields"][1]["unit"].take()
    };
    assert_eq!(unit(project("uint8 level; uint8 FULL = 90", "float32 rate")), "l");
    assert_eq!(unit(project("uint8 level; uint8 FULL = 100", "float32 rate")), "%");
    assert_eq!(project("uint8 level", "float64 rate").codes(), ["rule-misfit"]);
}

#[test]
fn a_correction_replaces_only_the_value_that_it_names() {
    let rule = "[fields.Tank]\nlevel = { unit = \"l\", frame = \"B\", range = [0, 9], invalid = 7, \
        replaces = { unit = \"m\", frame = \"A\", range = [0, 1], invalid = 5 } }";
    let level = |tags| {
        let field =
            Project::tank(&format!("uint8 level # {tags}")).rules(rule).model()["fields"][1].take();
        json!(["unit", "frame", "range", "invalid"].map(|key| &field[key]))
    };
    assert_eq!(level("[m] [@frame A] [@range 0, 1] [@invalid 5]"), json!(["l", "B", [0, 9], 7]));
    assert_eq!(level("[%] [@frame C] [@range 0, 2] [@invalid 6]"), json!(["%", "C", [0, 2], 6]));
}

#[test]
fn reserved_constants_are_never_members() {
    let project = Project::tank(
        "uint32 MESSAGE_VERSION = 1; uint8 ORB_QUEUE_LENGTH = 4; uint8 m # [@enum MESSAGE ORB]; uint8 MESSAGE_HELLO = 2",
    );
    assert_eq!(project.members(1), json!({ "MESSAGE_HELLO": 2 }));
}
