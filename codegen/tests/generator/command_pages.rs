//! The section on commands in a message's page.

use uorbgen::Flavor;

use crate::markdown::Page;
use crate::pages::{below, pages, section, texts};
use crate::project::Project;

/// The VitePress page of `Tank`, a message with three params and these commands.
fn command_page(commands: &str, rules: &str) -> String {
    let fields = "uint8 command # [@enum OP]; float32 param1; float32 param2; float32 param3";
    let project = Project::tank(&format!("{fields}; {commands}")).rules(rules);
    section(&pages(project.generator(), Flavor::Vitepress), "## Commands")
}

#[test]
fn a_param_shows_its_invalid_value() {
    let page = command_page("uint8 OP_FILL = 1 # Fill. |[@invalid -1 for <all>] Amount|||", "");
    let cell = &Page::parse(&page).tables["OP_FILL (1)"][0][3];
    assert_eq!(cell.text, "amount Amount (Invalid: -1 for <all>)");
}

#[test]
fn a_default_that_the_comment_states_is_not_repeated() {
    let page = command_page(
        "uint8 OP_A = 1 # |Reserved (default:0)|Reserved (default:0.5)|Unused|",
        "[params.Tank.A]\nparam1 = { default = 0 }\nparam2 = { default = 0 }",
    );
    assert!(page.contains("(default\\:0). Param 2"), "{page}");
    assert!(page.contains("(default\\:0.5) (Default: 0)"), "{page}");
}

#[test]
fn params_that_are_not_documented_share_one_line() {
    let page = command_page(
        "uint8 OP_A = 1 # |Unused|Unused|Unused|; uint8 OP_B = 2; \
         uint8 OP_C = 3 # |Reserved (for *pumps*)|Unused.|; uint8 OP_D = 4 # |Unused|?|Unused|; \
         uint8 OP_E = 5 # |Unused|Amount|Unused|; uint8 OP_F = 6 # |Unused|Unused|Unused|",
        "[params.Tank.F]\nparam2 = { default = 0, note = \"Must be 0.\" }\n\
         param3 = { ignored = true }",
    );
    let lines = ["A (1)", "B (2)", "C (3)", "D (4)", "E (5)", "F (6)"]
        .map(|id| below(&page, &format!("### OP_{id}")).pop().unwrap());
    assert_eq!(
        lines,
        [
            "Params 1 to 3: Unused.",
            "Params 1 to 3: _Undocumented_.",
            "Param 1: Unused: Reserved (for \\*pumps\\*). Param 2: Unused. Param 3: _Undocumented_.",
            "Params 1 and 3: Unused. Param 2: _Undocumented_.",
            "Params 1 and 3: Unused.",
            "Param 1: Unused.",
        ]
    );
    let tables = Page::parse(&page).tables;
    assert_eq!(tables.keys().collect::<Vec<_>>(), ["Commands", "OP_E (5)", "OP_F (6)"]);
    assert_eq!(texts(&tables["OP_E (5)"]), [["2", "", "", "amount Amount"]]);
    assert_eq!(
        texts(&tables["OP_F (6)"]),
        [
            ["2", "", "", "Unused (Default: 0) Note: Must be 0."],
            ["3", "", "", "Unused Note: The autopilot does not act on this param."]
        ]
    );
}

#[test]
fn the_table_of_commands_marks_those_that_are_not_acted_on() {
    let page = command_page(
        "uint8 OP_FILL = 1 # Fill. |Amount|||; uint8 OP_VENT = 2 # Vent.",
        "[params.Tank.VENT]\nignored = true",
    );
    assert_eq!(
        texts(&Page::parse(&page).tables["Commands"]),
        [["1", "OP_FILL", "", "Fill."], ["2", "OP_VENT", "not acted on", "Vent."]]
    );
}

#[test]
fn commands_open_with_a_table_of_their_first_sentences() {
    let page = command_page(
        "uint8 OP_FILL = 9 # Fill with <b>, e.g. Diesel, or approx. half. Then stop. |Amount|||; \
         uint8 OP_VENT = 2",
        "",
    );
    let rows = &Page::parse(&page).tables["Commands"];
    assert_eq!(
        texts(rows),
        [["9", "OP_FILL", "Fill with <b>, e.g. Diesel, or approx. half."], ["2", "OP_VENT", ""]]
    );
    assert_eq!([&rows[0][1].links, &rows[1][1].links], [&["#OP_FILL"], &["#OP_VENT"]]);
}
