//! Seeded damage to valid input: it must never panic, and what is accepted must be Rust.

use std::fs;

use fastrand::Rng;
use uorbgen::{DocsOptions, Error};

use crate::markdown::check_links;
use crate::project::{Project, repository};

const SPLICES: [&str; 36] = [
    "\n",
    " ",
    "\t",
    "#",
    "|",
    "[",
    "]",
    "=",
    "-",
    "_",
    "0",
    "255",
    "65535",
    "1e39",
    "99999999999999999999999999999999999999999",
    "é",
    "\u{202e}",
    "\r",
    "\"",
    "\\",
    "self",
    "Self",
    "uint8",
    "int64",
    "float32",
    "bool",
    "char",
    "[3]",
    "[@enum ",
    "[@range ",
    "[@invalid ",
    "NaN",
    "KIND",
    "OP",
    "Tank",
    "V0",
];

fn mutate(text: &str, random: &mut Rng) -> Vec<u8> {
    let mut words: Vec<&str> = text.split_inclusive([' ', '\n', '[', ']', '|', '_']).collect();
    for _ in 0..random.usize(1..3) {
        let (at, other) = (random.usize(..words.len()), random.usize(..words.len()));
        match random.u8(..5) {
            0 => words[at] = "",
            1 => words[at] = words[other],
            2 => words.swap(at, other),
            3 => words[at] = SPLICES[random.usize(..SPLICES.len())],
            _ => words.insert(at, SPLICES[random.usize(..SPLICES.len())]),
        }
    }
    let mut bytes = words.concat().into_bytes();
    if random.u8(..10) == 0 && !bytes.is_empty() {
        let at = random.usize(..bytes.len());
        bytes[at] = random.u8(..);
    }
    bytes
}

/// Damages one of `files` at a time, with the others intact.
fn survives(files: &[(&str, String)], rounds: usize) {
    let mut project =
        files.iter().fold(Project::new(), |project, (path, text)| project.file(path, text));
    let mut random = Rng::with_seed(2026);
    let (mut accepted, mut refused) = (0, 0);
    for (path, text) in files.iter().cycle().take(rounds) {
        let damaged = mutate(text, &mut random);
        project = project.file(path, &damaged);
        let generator = project.generator().preset(false).serde(true).format(false);
        match generator.rust() {
            Ok(output) => {
                for name in output.file_names() {
                    let parsed = syn::parse_file(output.file(name).unwrap());
                    assert!(
                        parsed.is_ok(),
                        "{name} is no Rust, from:\n{}",
                        String::from_utf8_lossy(&damaged)
                    );
                }
                check_links(&generator.docs(&DocsOptions::new()).unwrap());
                accepted += 1;
            }
            Err(Error::Input(diagnostics)) => {
                refused += usize::from(diagnostics.to_string().contains("error["))
            }
            Err(other) => panic!("{other}, from:\n{}", String::from_utf8_lossy(&damaged)),
        }
        project = project.file(path, text);
    }
    assert_eq!(accepted + refused, rounds);
    assert!(
        accepted > rounds / 10 && refused > rounds / 10,
        "{accepted} accepted, {refused} refused"
    );
}

fn hard_case(path: &str) -> String {
    fs::read_to_string(repository().join("tests/generated-code").join(path)).unwrap()
}

#[test]
fn single_definitions() {
    for path in
        ["values/Receiver", "values/Filter", "values/Prose", "commands/Order", "names/Keywords"]
    {
        survives(&[("msg/Tank.msg", hard_case(&format!("msg/{path}.msg")))], 300);
    }
}

#[test]
fn versions_and_their_rules() {
    let without_valves = |path| {
        hard_case(path)
            .lines()
            .filter(|line| !line.contains("Valve"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    let rules = hard_case("rules.toml");
    let rules = rules
        .split("\n\n")
        .filter(|table| table.contains("Tank") && !table.contains("1-to-2"))
        .collect::<Vec<_>>()
        .join("\n");
    let (old, new) =
        (without_valves("msg/versions/TankV0.msg"), without_valves("msg/versions/TankV1.msg"));
    survives(&[("msg/TankV0.msg", old), ("msg/Tank.msg", new), ("rules.toml", rules)], 900);
}
