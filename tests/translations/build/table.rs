//! Writes the table of what the generator made of each family.

use std::collections::{HashMap, HashSet};

use uorbgen::Output;

use crate::families::{Ends, Family};

/// An array of `Generated`, one for each family.
pub fn source(families: &[Family], output: &Output) -> String {
    let (translations, warnings) = (translations(output), warnings(output));
    let rows = families.iter().map(|family| {
        let holder = if family.versions[0].holder.is_some() { "Holder" } else { "" };
        let route = |ends: Ends| {
            let [from, to] = [ends.from, ends.to]
                .map(|version| format!("{}{holder}{}", family.name, family.suffix(version)));
            match translations.contains(&format!("{from}>{to}")) {
                true => format!("Some(translation::run::<messages::{from}, messages::{to}>),"),
                false => "None,".to_owned(),
            }
        };
        let routes: String = family.routes().into_iter().map(route).collect();
        let warnings = warnings.get(&family.name).map_or(&[][..], Vec::as_slice);
        format!("Generated {{ routes: &[{routes}], warnings: &{warnings:?} }},\n")
    });
    format!("[\n{}]\n", rows.collect::<String>())
}

/// `From>To` for each `TranslateFrom<From> for To`. A warning would not prove that one is missing.
fn translations(output: &Output) -> HashSet<String> {
    let files = output.file_names().filter_map(|name| output.file(name));
    let code: String = files.flat_map(str::split_whitespace).collect();
    let headers = code.split("implrt::TranslateFrom<").skip(1).filter_map(|rest| {
        let (from, to) = rest.split('{').next()?.split_once(">for")?;
        Some(format!("{}>{}", from.rsplit(':').next()?, to.rsplit(':').next()?))
    });
    headers.collect()
}

/// The text of each warning, by the name of its family.
fn warnings(output: &Output) -> HashMap<String, Vec<&str>> {
    let mut warnings: HashMap<_, Vec<_>> = HashMap::new();
    for warning in output.warnings().iter() {
        let file = warning.location().and_then(|location| location.path.file_stem()?.to_str());
        let family = file.and_then(|name| name.split('V').next()).unwrap_or_default();
        warnings.entry(family.to_owned()).or_default().push(warning.message());
    }
    warnings
}
