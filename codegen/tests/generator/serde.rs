//! The options for serde, through the library, the command line and `uorbgen.toml`.

use uorbgen::Error;

use crate::project::{Project, Run, uorbgen};

fn configured(project: Project, lines: &str) -> Project {
    project.file("uorbgen.toml", format!("inputs = [\"msg\"]\n[rust]\nout = \"listed\"\n{lines}"))
}

#[test]
fn a_feature_name_that_cargo_would_refuse_is_one_error() {
    for name in ["", " ", "a b", "a,b", "dep:serde", "px4/serde", "-a", "a\n", "a\"", "a//", "€"]
    {
        let problem = match name {
            "" => "the name of serde's feature is empty".to_owned(),
            _ => format!("{name:?} cannot be the name of a Cargo feature"),
        };
        let project = configured(Project::tank(""), &format!("serde_feature = {name:?}"));
        let error = project.generator().serde_feature(name).rust().unwrap_err();
        assert!(matches!(&error, Error::Usage(text) if text.starts_with(&problem)), "{error}");

        let mut command = uorbgen(&project.path(""), "generate msg --out given");
        let given = Run::of(command.arg(format!("--serde-feature={name}")));
        for (run, status) in [(given, 2), (project.run(""), 1)] {
            assert_eq!((run.status, run.stderr.matches(&problem).count()), (status, 1), "{name}");
        }
        assert!(project.run("").stderr.contains("stopped by 1 error;"));
        assert!(!project.path("given").exists() && !project.path("listed").exists());
    }
}

#[test]
fn any_feature_name_that_cargo_takes_is_taken() {
    let project = Project::tank("");
    for name in ["serde", "with-serde", "_s", "1.0", "c++", "type", "größe", "हिन्दी"]
    {
        let output = project.generator().serde_feature(name).rust().unwrap();
        assert!(output.file("tank.rs").unwrap().contains(&format!("feature = {name:?}")), "{name}");
    }
}

#[test]
fn strings_for_non_finite_floats_are_asked_for_in_three_ways() {
    let lines = "serde_feature = \"json\"\nserde_non_finite_strings = true";
    let project = configured(Project::tank("float32 level; float64[2] probes"), lines);
    let flags = "--serde-feature json --serde-non-finite-strings";
    assert_eq!(project.run(&format!("generate msg --out given {flags}")).status, 0);
    assert_eq!(project.run("").status, 0);

    let generator = project.generator().serde_feature("json");
    assert!(!generator.rust().unwrap().file("tank.rs").unwrap().contains("serde_write"));
    let output = generator.serde_non_finite_strings(true).rust().unwrap();
    let code = output.file("tank.rs").unwrap();
    assert!(
        code.contains("\"rt::serde_write_float\"") && code.contains("\"rt::serde_write_floats\"")
    );
    assert_eq!([project.read("given/tank.rs"), project.read("listed/tank.rs")], [code, code]);
}

#[test]
fn they_need_serde() {
    let project = configured(Project::tank(""), "serde_non_finite_strings = true");
    let error = project.generator().serde_non_finite_strings(true).rust().unwrap_err();
    assert_eq!(error.to_string(), "`serde_non_finite_strings` needs `serde` or `serde_feature`");
    assert!(project.run("").stderr.contains("does nothing without serde"));
    for flags in ["--serde-non-finite-strings", "--serde --serde-feature json"] {
        assert_eq!(project.run(&format!("generate msg --out given {flags}")).status, 2);
    }
}
