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

/// The code and message of each diagnostic.
fn told(project: &Project) -> Vec<String> {
    let found = project.generator().check().unwrap();
    found.iter().map(|found| format!("{}: {}", found.code(), found.message())).collect()
}

/// A field with these tags and this rule, and a param with the same.
fn field_and_param(tags: &str, rule: &str) -> [Project; 2] {
    let command = "uint8 command # [@enum OP]; float32 param1; uint8 OP_FILL = 1";
    [
        Project::tank(&format!("float32 level # {tags}; uint8 FULL = 120"))
            .rules(&format!("[fields.Tank]\nlevel = {{ {rule} }}")),
        Project::tank(&format!("{command} # Fill |{tags} Level|; uint8 FULL = 120"))
            .rules(&format!("[params.Tank.FILL]\nparam1 = {{ {rule} }}")),
    ]
}

#[test]
fn a_default_outside_the_range_is_an_error() {
    for (tags, rule, value) in [
        ("[@range 0, 100]", "default = 101", "101"),
        ("[@range 0, 100]", "default = -inf", "-inf"),
        ("[@range 0, 100]", "default = \"FULL\"", "120"),
        ("[@range 0, 100] [@invalid -1]", "default = -2", "-2"),
        ("[@range 0, 500]", "range = [0, 100], default = 100.5", "100.5"),
    ] {
        for project in field_and_param(tags, rule) {
            let error = format!("rule-misfit: the default {value} is outside the range 0 to 100");
            assert_eq!(told(&project), [error], "{tags} {rule}");
        }
    }
}

#[test]
fn a_default_may_be_an_end_of_the_range_or_no_value() {
    for (tags, rule, default) in [
        ("[@range 0, 100]", "default = 100", json!(100.0)),
        ("[@range 0, 100] [@invalid -1]", "default = -1", json!(-1.0)),
        ("[@range 0, 100]", "range = [0, 200], default = 150", json!(150.0)),
        // As a `float32`, this is pi.
        ("[@range -pi, pi]", "default = 3.14159275", json!(3.141_592_75)),
    ] {
        let [field, param] = field_and_param(tags, rule);
        assert_eq!(field.model()["fields"][1]["default"], default, "{tags} {rule}");
        assert_eq!(param.model()["commands"][0]["params"][0]["default"], default, "{tags} {rule}");
    }
    for project in field_and_param("[@range 0, 100]", "default = nan") {
        assert_eq!(told(&project), [""; 0]);
    }
    let [marked_by_rule, _] = field_and_param("[@range 0, 100]", "invalid = -1, default = -1");
    assert_eq!(told(&marked_by_rule), [""; 0]);
}

#[test]
fn the_presets_default_gives_way_to_a_users_range() {
    let project = Project::new().message("msg/VehicleThrustSetpoint", "float32[3] xyz");
    assert_eq!(project.model()["fields"][1]["default"], 0.0);
    let project = project.rules("[fields.VehicleThrustSetpoint]\nxyz = { range = [1, 2] }");
    assert_eq!(told(&project), [""; 0]);
    assert_ne!(project.model()["fields"][1]["default"], 0.0);
}

fn renumbered(rule: &str) -> Project {
    Project::tank("uint8 way # [@enum WAY]; uint8 WAY_A = 1; uint8 WAY_B = 2; uint8 WAY_ALSO_B = 2")
        .rules(&format!("[enums.Tank.WAY]\n{}", rule.replace("; ", "\nrenumber.")))
}

#[test]
fn a_renumbered_member_and_an_added_one_collide_across_files_in_either_order() {
    let project = renumbered("; A = { from = 1, to = 3 }")
        .file("more.toml", "[enums.Tank.WAY]\nvalues.C = 3");
    for files in [["rules.toml", "more.toml"], ["more.toml", "rules.toml"]] {
        let generator = uorbgen::Generator::new().input(project.path("msg"));
        let generator = files.iter().fold(generator, |own, file| own.rules(project.path(file)));
        let told = generator.check().unwrap().to_string();
        assert!(told.contains("`WAY_A` is renumbered to 3, which `WAY_C` has"), "{files:?}");
    }
}

#[test]
fn renumbering_onto_another_member_is_an_error() {
    let onto = |member, number, other| {
        format!("rule-misfit: `WAY_{member}` is renumbered to {number}, which `WAY_{other}` has")
    };
    assert_eq!(told(&renumbered("; A = { from = 1, to = 2 }")), [onto("A", 2, "B")]);
    assert_eq!(told(&renumbered("values.C = 3; A = { from = 1, to = 3 }")), [onto("A", 3, "C")]);
    assert_eq!(
        told(&renumbered("; A = { from = 1, to = 7 }; B = { from = 2, to = 7 }")),
        [onto("A", 7, "B"), onto("B", 7, "A")]
    );
}

#[test]
fn members_may_be_renumbered_onto_numbers_that_come_free() {
    let swap =
        "; A = { from = 1, to = 2 }; B = { from = 2, to = 1 }; ALSO_B = { from = 2, to = 1 }";
    assert_eq!(renumbered(swap).members(1), json!({ "WAY_A": 2, "WAY_B": 1, "WAY_ALSO_B": 1 }));
    let excluding = "exclude = [\"WAY_A\"]; B = { from = 2, to = 1 }";
    assert_eq!(renumbered(excluding).members(1), json!({ "WAY_B": 1, "WAY_ALSO_B": 2 }));
}

#[test]
fn the_preset_does_not_renumber_onto_a_member_that_a_fork_added() {
    let shifted = "SAFETY_BUTTON AUTO_DISARM_LAND AUTO_DISARM_PREFLIGHT KILL_SWITCH LOCKDOWN \
        FAILURE_DETECTOR SHUTDOWN UNIT_TEST";
    let constant = |(name, value)| format!("uint8 ARM_DISARM_REASON_{name} = {value}; ");
    let constants: String = shifted.split(' ').zip(6..).map(constant).collect();
    let kill_switch = |more: &str| {
        let fields = "uint8 latest_arming_reason; uint8 nav_state_user_intention";
        let project =
            Project::new().message("msg/VehicleStatus", &format!("{fields}; {constants}{more}"));
        assert_eq!(told(&project), [""; 0]);
        project.members(1)["ARM_DISARM_REASON_KILL_SWITCH"].take()
    };
    assert_eq!([kill_switch(""), kill_switch("uint8 ARM_DISARM_REASON_OURS = 255")], [8, 9]);
}
