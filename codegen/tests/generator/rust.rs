//! Snapshots of the Rust output, one feature each. `tests/generated-code` compiles and runs the like.

use std::fs;
use std::path::Path;
use std::process::Command;

use insta::assert_snapshot;
use uorbgen::{Error, Generator};

use crate::bridge::IN_CHECKOUT;
use crate::project::{Project, Run, repository};

/// From the line that holds `start` up to the table of commands, or else to the end.
fn excerpt(code: &str, start: &str) -> String {
    let from = code[..code.find(start).unwrap()].rfind('\n').unwrap() + 1;
    code[from..code.find("pub(super) static").unwrap_or(code.len())].to_owned()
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

/// `Tank`, at version 1, goes both ways. A message has taken the name of the module `topics`.
fn bridged_tank() -> Project {
    Project::versions("", "").message("msg/Topics", "").file(
        IN_CHECKOUT,
        "subscriptions: [{ topic: /fmu/in/tank, type: px4_msgs::msg::Tank }]\n\
         publications: [{ topic: /fmu/out/tank, type: px4_msgs::msg::Tank }]",
    )
}

#[test]
fn a_message_links_to_the_constants_of_its_topics() {
    let project = bridged_tank();
    let links = |file| -> Vec<_> {
        let rust = project.rust(file);
        let targets = rust.split("](const@").skip(1);
        targets.map(|rest| rest.split(')').next().unwrap().to_owned()).collect()
    };
    let both = ["super::topics_::from_vehicle::TANK", "super::topics_::to_vehicle::TANK"];
    assert_eq!([links("tank.rs"), links("tank_v0.rs")], [both, both]);
    assert_eq!(links("topics.rs"), [""; 0]);
}

/// The program that the guide in `mod.rs` shows.
fn example(root: &str) -> String {
    let lines = root.lines().map(str::trim).skip_while(|line| !line.contains("not(doctest)"));
    let code = lines.skip(1).take_while(|line| *line != "/// ```");
    code.map(|line| format!("{}\n", line.strip_prefix("///").unwrap())).collect()
}

/// One crate holds all the bindings, each in a private module, since Cargo is slow to start.
#[test]
fn the_example_runs_on_any_bindings_and_fails_no_cargo_test_or_doc() {
    let (bridged, plain) = (bridged_tank(), Project::tank(""));
    let namesakes = Project::new().message("msg/Default", "").message("msg/Message", "");
    let shadowing = Project::tank("uint8 to_cdr # [@invalid 0]; uint8 from_cdr # [@invalid 0]");
    let generators: [Generator; 6] = [
        bridged.generator(),
        bridged.generator().only(["TankV0"]),
        namesakes.generator(),
        shadowing.generator(),
        plain.generator(),
        plain.generator().attribute("#[non_exhaustive]"),
    ];
    let manifest = format!(
        "[package]\nname = \"guided\"\nedition = \"2021\"\n[workspace]\n\
         [dependencies]\nuorbgen-runtime = {{ path = {:?} }}\n",
        repository().join("runtime")
    );
    let mut user = Project::new()
        .file("Cargo.toml", manifest)
        .file("Cargo.lock", fs::read(repository().join("Cargo.lock")).unwrap());
    let (mut library, mut tests) = ("#![no_std]\n".to_owned(), "#![deny(warnings)]\n".to_owned());
    for (index, generator) in generators.iter().enumerate() {
        let output = generator.rust().unwrap();
        output.write_to(user.path(&format!("src/set{index}/private"))).unwrap();
        user = user.file(&format!("src/set{index}/mod.rs"), "mod private; pub use private::*;");
        library += &format!("pub mod set{index};\n");
        let program = example(output.file("mod.rs").unwrap());
        tests += &format!("mod set{index} {{ use guided::set{index} as px4;\n{program}");
        tests += "#[test] fn runs() { main().unwrap() } }\n";
    }
    let user = user.file("src/lib.rs", library).file("tests/examples.rs", tests);

    let cargo = |arguments: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(user.path("")).arg("--offline").args(arguments.split(' '));
        cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("guided"));
        let run = Run::of(cargo.env("RUSTDOCFLAGS", "-D warnings"));
        assert_eq!(run.status, 0, "{}\n{}", run.stdout, run.stderr);
        run.stdout
    };
    let printed = cargo("test -- --include-ignored --show-output");
    assert!(
        printed.contains("6 passed") && printed.contains("/fmu/out/tank_v1: Tank {"),
        "{printed}"
    );
    cargo("doc --no-deps");
}
