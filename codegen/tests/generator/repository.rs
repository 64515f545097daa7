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
fn the_manual_shows_each_offboard_example_whole_and_it_is_short() {
    let read = |path: &str| std::fs::read_to_string(repository().join(path)).unwrap();
    let manual = read("docs/offboard.md");
    for example in ["examples/offboard-dds", "examples/offboard-zenoh"] {
        let program = read(&format!("{example}/src/main.rs"));
        let manifest = read(&format!("{example}/Cargo.toml"));
        assert!(program.lines().count() <= 60, "{example} has more than 60 lines");
        let sources = std::fs::read_dir(repository().join(example).join("src")).unwrap();
        assert_eq!(sources.count(), 1, "{example} has a second file");
        for block in [format!("```rust\n{program}```"), format!("```toml\n{manifest}```")] {
            assert!(manual.contains(&block), "docs/offboard.md lacks\n{block}");
        }
    }
}
