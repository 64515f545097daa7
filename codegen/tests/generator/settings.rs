//! One slip in a rules file or in `uorbgen.toml` gives one error.

use crate::project::{Project, Run};

fn errors(run: &Run) -> Vec<&str> {
    assert_eq!(run.status, 1, "{}", run.stderr);
    run.stderr
        .lines()
        .filter_map(|line| Some(line.strip_prefix("error[")?.split_once("]: ")?.1))
        .collect()
}

fn with_rules(text: &str) -> Run {
    Project::tank("uint8 level").rules(text).run("check msg")
}

fn with_configuration(text: &str) -> Run {
    Project::tank("").file("uorbgen.toml", format!("inputs = [\"msg\"]\n{text}")).run("")
}

#[test]
fn a_wrong_format_is_one_error_in_either_file() {
    for (value, error, help) in [
        ("\"1\"", "`format` cannot be this string", "write `format = 1`"),
        ("1.0", "`format` cannot be this float", "write `format = 1`"),
        ("[1]", "`format` cannot be this array", "write `format = 1`"),
        ("2", "unknown format", "this release reads format 1"),
    ] {
        for run in [with_rules, with_configuration].map(|run| run(&format!("format = {value}"))) {
            assert_eq!(errors(&run), [error]);
            assert!(run.stderr.contains(help), "{}", run.stderr);
        }
    }
}

#[test]
fn a_slip_of_syntax_is_one_error_on_its_line() {
    for slip in ["{ range = [1, 2 }", "{ unit = \"l }", "{ unit = l }"] {
        let run =
            with_rules(&format!("[fields.Tank]\nlevel = {slip}\ntimestamp = {{}}\n[lints]\n"));
        assert!(errors(&run).len() == 1 && run.stderr.contains("rules.toml:2:"), "{}", run.stderr);
    }
}

#[test]
fn a_value_is_not_refused_again_for_a_part_of_it() {
    for (text, error) in [
        ("[params.Tank.GO]\ntogether = [[1, \"2\"]]", "`together` cannot be this string"),
        ("[enums.Tank.MODE]\nrenumber = { A = 3 }", "`A` cannot be this integer"),
        ("[enums.Tank.MODE]\nrenumber = { A = { form = 1, to = 2 } }", "unknown key `form`"),
    ] {
        let run = with_rules(text);
        let count = run.stderr.matches("error[invalid-setting]").count();
        assert!(count == 1 && errors(&run).contains(&error), "{}", run.stderr);
    }
}

#[test]
fn a_key_is_not_missed_where_an_error_says_why() {
    for (text, error) in [
        ("rust = \"src\"", "`rust` cannot be this string"),
        ("docs = true", "`docs` cannot be this boolean"),
        ("[rust]\nouts = \"src\"", "unknown key `outs`"),
        (
            "[rust]\nout = \"a\"\nsered = true\nserde_non_finite_strings = true",
            "unknown key `sered`",
        ),
        (
            "[rust]\nout = \"a\"\nserde = 1\nserde_non_finite_strings = true",
            "`serde` cannot be this integer",
        ),
    ] {
        assert_eq!(errors(&with_configuration(text)), [error]);
    }
}

#[test]
fn a_key_of_a_rule_is_not_refused_for_a_slip_in_the_one_that_it_goes_with() {
    for (text, error) in [
        ("[fields.Tank]\nlevel = { invald = 0, first_only = true }", "unknown key `invald`"),
        ("[params.Tank.GO]\nparam1 = { typ = \"bool\", true_value = 2 }", "unknown key `typ`"),
        (
            "[params.Tank.GO]\nparam1 = { type = \"boolean\", true_value = 2 }",
            "`type` cannot be `boolean`",
        ),
    ] {
        let run = with_rules(text);
        let count = run.stderr.matches("error[invalid-setting]").count();
        assert!(count == 1 && errors(&run).contains(&error), "{}", run.stderr);
    }
}

#[test]
fn separate_slips_are_all_reported() {
    assert_eq!(
        errors(&with_rules("[fields.Tank]\nlevel = { unit = 1, note = 2, rnge = 3 }")),
        ["`unit` cannot be this integer", "`note` cannot be this integer", "unknown key `rnge`"]
    );
    assert_eq!(
        errors(&with_configuration("[rust]\ncolour = 1")),
        ["`rust` does not say where to write", "unknown key `colour`"]
    );
}
