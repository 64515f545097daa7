//! Constants that name a command with some of its params set.

use serde_json::{Value, json};
use uorbgen::DocsOptions;

use crate::project::Project;

const ORDER: &str = "uint8 command # [@enum OP]; float32 param1; float32 param2; float32 param3; \
    uint8 OP_FILL = 1 # Fill it. |[@range 0, 50] [@invalid -1] Amount|[@enum FUEL] Fuel|Force|; \
    uint8 FUEL_GAS = 1; uint8 FUEL_OIL = 2";

fn order(constants: &str) -> Project {
    Project::tank(ORDER).rules(&format!(
        "[params.Tank.FILL]\nparam3 = {{ type = \"bool\", true_value = 21196 }}\n\
         [params.Tank.FILL.constants]\n{constants}"
    ))
}

#[test]
fn a_constant_shows_in_json_rustdoc_and_the_page() {
    let project = order(
        r#"TOP_UP = { param1 = 2.5, param2 = "FUEL_OIL", param3 = true, text = "A <b>bit | more." }"#,
    );
    let values = json!([
        { "param": 1, "value": 2.5 }, { "param": 2, "value": 2 }, { "param": 3, "value": 21196 },
    ]);
    assert_eq!(
        project.model()["commands"][0]["constants"],
        json!([{ "name": "TOP_UP", "text": "A <b>bit | more.", "values": values }])
    );
    let settings = "`amount` = 2.5, `fuel` = 2, `force` = 21196";
    let rust = project.rust("tank.rs");
    for words in [r"/// A \<b", settings, "pub const TOP_UP: Self"] {
        assert!(rust.contains(words), "{words}");
    }
    let pages = project.generator().docs(&DocsOptions::new()).unwrap();
    let row = format!("| `TOP_UP` | {settings} | A &lt;b");
    assert!(pages.file("Tank.md").unwrap().contains(&row));
}

#[test]
fn a_params_invalid_value_passes_its_range() {
    assert_eq!(order("NONE = { param1 = -1 }").codes(), [""; 0]);
}

#[test]
fn a_slip_in_a_constant_is_an_error_that_names_it() {
    for (constant, words) in [
        ("new = { param1 = 1 }", "not a valid name for a constant"),
        ("\"A B\" = { param1 = 1 }", "not a valid name for a constant"),
        ("DESCRIPTOR = { param1 = 1 }", "every builder has a `DESCRIPTOR`"),
        ("FULL = 50", "such as `{ param1 = 3 }`"),
        ("FULL = { amount = 50 }", "unknown key `amount`"),
        ("FULL = { param1 = 51 }", "51 is outside the range of `amount`"),
        ("FULL = { param2 = 1.5 }", "cannot hold 1.5"),
        ("FULL = { param2 = \"FUEL_TAR\" }", "no constant `FUEL_TAR`"),
        ("FULL = { param3 = 2 }", "write `true` or `false`"),
        ("FULL = { param4 = 1 }", "the message has only 3 params"),
        ("FULL = { param1 = 1, needs = { FUEL_GAS = 2 } }", "no constant `FUEL_GAS = 2`"),
    ] {
        let run = order(constant).run("check msg");
        assert!(run.status == 1 && run.stderr.contains(words), "{constant}\n{}", run.stderr);
    }
}

/// The constants of `DO_SET_MODE`, where its comment ends in `params`.
fn modes(params: &str, states: &str, rules: &str) -> Vec<Value> {
    let command = format!(
        "uint32 command; float32 param1; float32 param2; float32 param3; \
         uint16 VEHICLE_CMD_DO_SET_MODE = 176 # Mode {params}"
    );
    let project = Project::new()
        .message("msg/VehicleCommand", &command)
        .message("msg/VehicleStatus", &format!("uint8 nav_state; {states}"))
        .rules(rules);
    project.model()["commands"][0]["constants"].as_array().unwrap().clone()
}

fn sub_mode(modes: &[Value], name: &str) -> Option<i64> {
    modes.iter().find(|mode| mode["name"] == name)?["values"][1]["value"].as_i64()
}

const PARAMS: &str = "|Base|Main|Sub|";
const SLOW: &str = "uint8 NAVIGATION_STATE_POSITION_SLOW = 6";

#[test]
fn the_preset_names_only_modes_that_the_firmware_has() {
    let [old, new] =
        ["uint8 NAVIGATION_STATE_MANUAL = 0", SLOW].map(|states| modes(PARAMS, states, ""));
    assert_eq!([sub_mode(&old, "AUTO_HOLD"), sub_mode(&old, "POSITION_SLOW")], [Some(3), None]);
    assert_eq!([sub_mode(&new, "POSITION_SLOW"), sub_mode(&new, "EXTERNAL1")], [Some(2), None]);
}

#[test]
fn the_preset_names_no_mode_where_the_param_is_something_else() {
    assert_eq!(modes("|Base|Main|[s] Delay|", SLOW, ""), [Value::Null; 0]);
}

#[test]
fn a_user_replaces_or_withdraws_the_presets_constants_one_by_one() {
    let rules = "[params.VehicleCommand.DO_SET_MODE.constants]\n\
        AUTO_HOLD = { param2 = 4, param3 = 30 }\nAUTO_LAND = false";
    let modes = modes(PARAMS, SLOW, rules);
    assert_eq!(modes.iter().filter(|mode| mode["name"] == "AUTO_HOLD").count(), 1);
    let found = ["AUTO_HOLD", "AUTO_LAND", "AUTO_RETURN"].map(|name| sub_mode(&modes, name));
    assert_eq!(found, [Some(30), None, Some(5)]);
}
