//! Writes the table of steps.

use std::collections::HashSet;

use uorbgen::Output;

use crate::pairs::Pair;

/// An array of `Steps`, one for each pair.
pub fn source(pairs: &[Pair], output: &Output) -> String {
    let sources = translated_messages(output);
    let step = |from: &str, to: &str| match sources.contains(from) {
        true => format!("Some(step::run::<messages::{from}, messages::{to}>)"),
        false => "None".to_owned(),
    };
    let rows = pairs.iter().map(|pair| {
        let new = pair.name.clone() + if pair.new.holder.is_some() { "Holder" } else { "" };
        let old = format!("{new}V0");
        format!("Steps {{ up: {}, down: {} }},\n", step(&old, &new), step(&new, &old))
    });
    format!("[\n{}]\n", rows.collect::<String>())
}

/// Each `Name` of a `TranslateFrom<Name>`. A warning would not prove that a step is missing.
fn translated_messages(output: &Output) -> HashSet<String> {
    let files = output.file_names().filter_map(|name| output.file(name));
    let code: String = files.flat_map(str::split_whitespace).collect();
    let paths = code.split("TranslateFrom<").skip(1).filter_map(|rest| rest.split('>').next());
    paths.filter_map(|path| path.rsplit(':').next()).map(str::to_owned).collect()
}
