//! Rules, the preset, and who overrules whom.

use serde_json::json;

use crate::project::Project;

/// Named like a message that the preset knows.
fn setpoint() -> Project {
    Project::new()
        .message("msg/TrajectorySetpoint", "float32 yaw # [deg] [@frame ENU]; uint8 yawspeed")
}

#[test]
fn user_rules_overrule_the_preset_which_overrules_annotations() {
    let yaw = |project: &Project, flags| {
        project.run(&format!("inspect msg {flags}")).json()["messages"][0]["fields"][1].take()
    };
    assert_eq!(yaw(&setpoint(), "--no-preset")["unit"], "deg");
    assert_eq!(yaw(&setpoint(), "")["unit"], "rad");
    let ruled =
        yaw(&setpoint().rules("[fields.TrajectorySetpoint]\nyaw = { unit = \"cdeg\" }\n"), "");
    assert_eq!([&ruled["unit"], &ruled["invalid"], &ruled["frame"]], ["cdeg", "NaN", "ENU"]);
}

#[test]
fn a_preset_rule_that_does_not_fit_is_skipped() {
    assert!(setpoint().model()["fields"][2]["invalid"].is_null());
    assert_eq!(setpoint().codes(), [""; 0]);
}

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
