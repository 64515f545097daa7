//! Snapshots of the Rust output, one feature each. `tests/consumer` compiles and runs the like.

use insta::assert_snapshot;
use uorbgen::Error;

use crate::project::Project;

/// From the line that holds `start` up to the descriptors.
fn excerpt(code: &str, start: &str) -> String {
    let from = code[..code.find(start).unwrap()].rfind('\n').unwrap() + 1;
    code[from..code.find("pub(super) static").unwrap()].to_owned()
}

#[test]
fn a_whole_message() {
    let text = "# A fuel tank.\n#\n# One for each wing.\n\nuint64 timestamp\nuint8 LIMIT = 2 # Most tanks.\nchar[8] name\n\
                float32[3] flow # [m/s] [@frame FRD] [@range -1, 1] Speed of the fuel.\nValve inlet\n# TOPICS left right\n";
    let project = Project::new().file("msg/Tank.msg", text).message("msg/Valve", "");
    assert_snapshot!("message", project.rust("tank.rs"));
    assert_snapshot!("root", project.rust("mod.rs"));
}

#[test]
fn an_enum_with_an_alias() {
    let project = Project::tank(
        "int8 kind # [@enum KIND]; int8 KIND_NONE = -1 # Dry.; int8 KIND_2T = 1; int8 KIND_MIX = 1",
    );
    assert_snapshot!("enum", excerpt(&project.rust("tank.rs"), "One of"));
}

#[test]
fn flag_sets() {
    let project = Project::tank("uint8 a; uint16 b; uint8 BIT_LEAK = 3; uint16 MASK_FIRE = 256");
    let project =
        project.rules("[fields.Tank]\na = { bits = \"BIT\" }\nb = { masks = \"MASK\" }\n");
    assert_snapshot!("flags", excerpt(&project.rust("tank.rs"), "A set of"));
}

#[test]
fn invalid_values() {
    let project = Project::tank(
        "int8 level # [@invalid -1]; float32[2] probes # [@invalid NaN]; char[4] name # [@invalid empty]",
    );
    assert_snapshot!("invalid", excerpt(&project.rust("tank.rs"), "impl Tank"));
}

#[test]
fn commands() {
    let project = Project::tank(
        "uint16 command; float32 param1; float64 param2; uint8 target_system; \
         uint8 OP_FILL = 1 # Fill it. |[l] [@range 0, 90] Amount|Unused|; uint8 OP_VENT = 2",
    );
    let code = project
        .rules("[params.Tank.VENT]\nparam1 = { name = \"fully\", type = \"bool\", default = 0 }\n")
        .rust("tank.rs");
    assert_snapshot!(
        "commands",
        excerpt(&code, "impl Op {") + &code[code.find("static COMMANDS").unwrap()..]
    );
}

#[test]
fn translations() {
    let project = Project::versions(
        "uint8 level; float32[2] probes; bool is_open",
        "int16 level; float32[3] probes; float32 heat # [@invalid NaN]",
    );
    assert_snapshot!(
        "translations",
        excerpt(&project.rust("tank_v0.rs"), "impl rt::TranslateFrom")
    );
}

#[test]
fn serde_derives_and_attributes() {
    let project = Project::tank("uint8 self; uint8[33] blob");
    let generator =
        project.generator().serde_feature("serde").derive("core::hash::Hash").derive("Clone");
    let output = generator
        .attribute("#[must_use]")
        .attribute_for("Tank.blob", "#[doc(hidden)]")
        .rust()
        .unwrap();
    let code = output.file("tank.rs").unwrap();
    assert_snapshot!(
        "options",
        code[code.find("#[derive").unwrap()..code.find("impl Tank").unwrap()]
    );
}

#[test]
fn bad_options_are_errors() {
    let project = Project::tank("");
    let error = |generator: uorbgen::Generator| generator.rust().unwrap_err().to_string();
    assert!(error(project.generator().derive("not a path")).contains("cannot derive `not a path`"));
    assert!(error(project.generator().attribute("must_use")).contains("is not an attribute"));
    assert!(
        error(project.generator().attribute_for("Tank.timestmp", "#[a]"))
            .contains("did you mean `timestamp`?")
    );
    assert!(matches!(uorbgen::Generator::new().rust(), Err(Error::Usage(_))));
}
