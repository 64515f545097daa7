//! The repository's own definitions and what is generated from them.

use crate::project::{Run, repository, uorbgen};

#[test]
fn generated_is_fresh() {
    let run = Run::of(&mut uorbgen(&repository(), "--check"));
    assert_eq!(run.status, 0, "{}\nmend it with `cargo run`", run.stderr);
}

#[test]
fn our_definitions_have_no_slips() {
    let run = Run::of(&mut uorbgen(&repository(), "check msg --deny-warnings"));
    assert_eq!(run.status, 0, "{}", run.stderr);
}

#[test]
fn the_page_on_a_first_flight_quotes_the_offboard_example() {
    let read = |path: &str| std::fs::read_to_string(repository().join(path)).unwrap();
    let unindented = |code: &str| code.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let program = unindented(&read("examples/offboard/src/main.rs"));
    let tutorial = read("docs/offboard.md");
    let blocks: Vec<_> = tutorial.split("```rust\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for (code, _) in blocks.iter().map(|block| block.split_once("```").unwrap()) {
        assert!(program.contains(&unindented(code)), "the example lacks\n{code}");
    }
}
