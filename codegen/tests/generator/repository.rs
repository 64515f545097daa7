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
