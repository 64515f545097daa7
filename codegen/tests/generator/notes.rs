//! What rules say of the firmware: notes, marks, defaults and corrected numbers.

use serde_json::{Value, json};
use uorbgen::DocsOptions;

use crate::project::Project;

const ORDER: &str = "uint8 command # [@enum OP]; float32 param1; float32 param2; float32 param3; \
    uint8 OP_FILL = 1 # Fill it. |Amount|Rate|Unused|; uint8 OP_DRAIN = 2 # Drain it. |Speed|||";

fn order() -> Project {
    Project::tank(ORDER).rules(
        r#"
        [fields.Tank]
        param1 = { note = "Of the field, <b>; x." }
        [enums.Tank.OP]
        note = "Of the enum, <b>; x."
        [params.Tank.FILL]
        note = "Of the command, <b>; x."
        together = [[2, 3]]
        repetition = "harmful"
        param1 = { required = true, note = "Of the param, <b>; x." }
        param2 = { ignored = true }
        param3 = { name = "hose" }
        [params.Tank.DRAIN]
        ignored = true
        "#,
    )
}

/// The doc comment above the line that holds `item`.
fn doc_of(rust: &str, item: &str) -> String {
    let above = rust[..rust.find(item).unwrap()].lines().rev().skip(1).map(str::trim);
    let above = above.skip_while(|line| line.starts_with('#'));
    let lines: Vec<_> = above.map_while(|line| line.strip_prefix("///")).collect();
    lines.into_iter().rev().collect()
}

#[test]
fn they_show_in_rustdoc() {
    let rust = order().rust("tank.rs");
    for (item, words) in [
        ("param1: f32", r"Note: Of the field, \<b"),
        ("enum Op", r"Note: Of the enum, \<b"),
        ("struct Fill", r"Note: Of the command, \<b"),
        ("struct Fill", "must not run twice"),
        ("fn with_amount", r"Note: Of the param, \<b"),
        ("fn with_amount", "Required"),
        ("fn with_rate", "does not act on this param"),
        ("fn with_rate", "`build` needs `hose` too"),
        ("struct Drain", "does not act on this command"),
        ("fn with_speed", "does not act on this command"),
    ] {
        assert!(doc_of(&rust, item).contains(words), "{item}: {}", doc_of(&rust, item));
    }
    assert!(!doc_of(&rust, "fn with_amount").contains("does not act"));
    assert!(!doc_of(&rust, "struct Drain").contains("twice"));
    // The descriptors of fields stand in the root file.
    let rust = rust + &order().rust("mod.rs");
    for subject in ["field", "enum", "command", "param"] {
        assert!(rust.contains(&format!("\"Of the {subject}, <b>; x.\"")), "{subject}");
    }
}

#[test]
fn they_show_in_json() {
    let model = order().model();
    let [fill, drain] = [0, 1].map(|index| &model["commands"][index]);
    assert_eq!(model["fields"][2]["note"], "Of the field, <b>; x.");
    assert_eq!(model["enums"][0]["note"], "Of the enum, <b>; x.");
    assert_eq!([&fill["note"], &drain["note"]], [&json!("Of the command, <b>; x."), &Value::Null]);
    assert_eq!([&fill["ignored"], &drain["ignored"]], [false, true]);
    assert_eq!([&fill["repetition"], &drain["repetition"]], ["harmful", "unknown"]);
    assert_eq!(fill["together"], json!([[2, 3]]));
    let marks = |slot: usize| ["required", "ignored"].map(|key| fill["params"][slot][key].clone());
    assert_eq!([marks(0), marks(1)], [[true, false], [false, true]]);
}

/// How a note starts, in a table and elsewhere.
const IN_CELL: &str = "<em class=\"rule-note\">[Note](index.md#about-the-notes): ";
const QUOTED: &str = "\n> [Note](index.md#about-the-notes): ";

fn page_of(project: &Project) -> String {
    project.generator().docs(&DocsOptions::new()).unwrap().file("Tank.md").unwrap().to_owned()
}

#[test]
fn they_are_set_apart_on_the_page() {
    let page = page_of(&order());
    for words in [
        format!("| {IN_CELL}Of the field, &lt;b>; x.</em> |"),
        format!("Amount (Required) <br>{IN_CELL}Of the param"),
        format!("(Only with `hose`) <br>{IN_CELL}**The autopilot does not act on this param.**"),
        format!("{QUOTED}Of the enum"),
        format!(
            "{QUOTED}**This command must not run twice, so send it only once.** Of the command"
        ),
        format!("{QUOTED}**The autopilot does not act on this command.**\n"),
    ] {
        assert_eq!(page.matches(&words).count(), 1, "{words}\n{page}");
    }
}

#[test]
fn a_rules_text_and_a_corrected_number_are_notes_too() {
    let lines = format!("{ORDER}; uint8 why # [@enum WHY]; uint8 WHY_A = 6 # Empty");
    let page = page_of(&Project::tank(&lines).rules(
        "[params.Tank.FILL]\nparam1 = { text = \"In litres\", note = \"At most 9.\" }\n\
         [enums.Tank.WHY]\nrenumber.A = { from = 6, to = 9 }",
    ));
    for words in [
        format!("| `amount` <br>{IN_CELL}In litres. At most 9.</em> |"),
        format!("| 6 | Empty <br>{IN_CELL}The firmware uses 9 for this"),
    ] {
        assert!(page.contains(&words), "{words}\n{page}");
    }
}

#[test]
fn pages_and_rustdoc_each_say_once_that_the_preset_is_model_labelled() {
    let project = order().message("msg/Pump", "");
    let generator = project.generator();
    let (pages, rust) = (generator.docs(&DocsOptions::new()).unwrap(), generator.rust().unwrap());
    for (output, home) in [(pages, "index.md"), (rust, "mod.rs")] {
        for name in output.file_names() {
            let mentions = output.file(name).unwrap().matches("model-labelled").count();
            assert_eq!(mentions, usize::from(name == home), "{name}");
        }
    }
}

#[test]
fn a_warning_in_rustdoc_does_not_run_on_from_a_comment() {
    let project = Project::tank(&ORDER.replace("Drain it.", "Drain it"));
    let rust = project.rules("[params.Tank.DRAIN]\nignored = true").rust("tank.rs");
    assert!(doc_of(&rust, "struct Drain").starts_with(" Drain it. **The autopilot"));
}

#[test]
fn no_full_stop_is_added_to_other_punctuation() {
    for mark in [':', ',', '。'] {
        let project =
            Project::tank(&ORDER.replace("Drain it.", &format!("Drain it{mark}"))).rules(&format!(
                "[params.Tank.DRAIN]\nignored = true\n\
                 [fields.Tank]\nparam1 = {{ text = \"Litres{mark}\", note = \"At most 9.\" }}"
            ));
        let doc = doc_of(&project.rust("tank.rs"), "struct Drain");
        assert!(doc.starts_with(&format!(" Drain it{mark} **The autopilot")), "{doc}");
        assert!(page_of(&project).contains(&format!("Litres{mark} At most 9.")));
    }
}

#[test]
fn a_user_can_take_back_what_the_preset_says() {
    let lines = "uint32 command; float32 param1; uint16 VEHICLE_CMD_DO_PARACHUTE = 208; \
        uint16 VEHICLE_CMD_COMPONENT_ARM_DISARM = 400";
    let said = |rules| {
        let model = Project::new().message("msg/VehicleCommand", lines).rules(rules).model();
        let [parachute, arm] = [0, 1].map(|index| &model["commands"][index]);
        json!([parachute["ignored"], parachute["note"].is_string(), arm["params"][0]["required"]])
    };
    assert_eq!(said(""), json!([true, true, true]));
    let rules = "[params.VehicleCommand]\nDO_PARACHUTE = { ignored = false, note = \"\" }\n\
        COMPONENT_ARM_DISARM.param1.required = false";
    assert_eq!(said(rules), json!([false, false, false]));
}

#[test]
fn a_user_can_change_or_withdraw_a_mark_of_repetition() {
    let lines = "uint32 command; float32 param1; uint16 VEHICLE_CMD_DO_DIGICAM_CONTROL = 203";
    let said = |rules: &str| {
        let rules = format!("[params.VehicleCommand.DO_DIGICAM_CONTROL]\n{rules}");
        let project = Project::new().message("msg/VehicleCommand", lines).rules(&rules);
        project.model()["commands"][0]["repetition"].take()
    };
    assert_eq!(said("note = \"Ours.\""), "harmful");
    assert_eq!(said("repetition = \"harmless\""), "harmless");
    assert_eq!(said("repetition = \"unknown\""), "unknown");
}

#[test]
fn the_error_names_a_setter_that_exists() {
    let project = Project::tank(ORDER).rules("[params.Tank.FILL]\nparam3.required = true");
    let rust = project.rust("tank.rs");
    assert!(rust.contains("fn with_param3(") && rust.contains(r#".required("with_param3")"#));
}

#[test]
fn a_fields_default_can_differ_from_its_marker() {
    let project = Project::tank("float32 thrust; float32[2] q").rules(
        "[fields.Tank]\nthrust = { invalid = nan, default = 0 }\n\
         q = { invalid = nan, first_only = true }",
    );
    let rust = project.rust("tank.rs");
    assert!(rust.contains("q: [f32::NAN; 2]") && !rust.contains("thrust: f32::NAN"));
    assert!(doc_of(&rust, "fn thrust").contains("unless it is NaN"));
    assert!(doc_of(&rust, "fn q(").contains("its first element is NaN"));
}

#[test]
fn members_are_renumbered_only_where_each_has_the_number_named() {
    let tank = |second| {
        Project::tank(&format!("uint8 why # [@enum WHY]; uint8 WHY_A = 6; uint8 WHY_B = {second}"))
            .rules("[enums.Tank.WHY]\nrenumber = { A = { from = 6, to = 9 }, B = { from = 7, to = 6 } }")
    };
    assert_eq!(tank(7).members(1), json!({ "WHY_A": 9, "WHY_B": 6 }));
    let rust = tank(7).rust("tank.rs");
    assert!(doc_of(&rust, "WHY_B: u8 = 7").contains("The firmware uses 6"));
    assert_eq!(tank(8).codes(), ["rule-misfit"]);
}

#[test]
fn the_name_of_a_renumbered_constant_means_its_member() {
    let lines = "uint8 why # [@enum WHY] [@invalid WHY_A]; uint8 WHY_A = 6; uint8 WHY_B = 7";
    let rules = "[fields.Tank]\nwhy.default = \"WHY_B\"\n\
        [enums.Tank.WHY]\nrenumber = { A = { from = 6, to = 7 }, B = { from = 7, to = 9 } }";
    let field = Project::tank(lines).rules(rules).model()["fields"][1].take();
    assert_eq!([&field["invalid"], &field["default"]], [7, 9]);
}

#[test]
fn a_slip_in_such_a_rule_is_an_error_that_names_it() {
    for (rules, words) in [
        ("[params.Tank.FILL]\ntogether = [1, 2]", "this is no group of params"),
        ("[params.Tank.FILL]\ntogether = [[0, 1]]", "this is no group of params"),
        ("[params.Tank.FILL]\ntogether = [[1, 4]]", "the message has only 3 params"),
        ("[params.Tank.FILL]\nparam1.required = 1", "`required` cannot be this integer"),
        ("[params.Tank.FILL]\nrepetition = \"once\"", "`harmless`, `harmful`, `unknown`"),
        ("[fields.Tank]\ncommand.default = 256", "256"),
        ("[fields.Tank]\nparam1.first_only = true", "`first_only` goes with `invalid`"),
        ("[enums.Tank.OP]\nrenumber.FILL.to = 3", "a number is missing"),
        ("[enums.Tank.OP]\nrenumber.FIL = { from = 1, to = 3 }", "no constant `OP_FIL = 1`"),
    ] {
        let run = Project::tank(ORDER).rules(rules).run("check msg");
        assert!(run.status == 1 && run.stderr.contains(words), "{rules}\n{}", run.stderr);
    }
}
