//! The generator's modules import each other in one direction only.

use std::fs;
use std::path::Path;

use crate::project::repository;

/// Each may use those before it.
const LAYERS: &str = "order text names primitive parallel source diagnostic error units output parse \
    input toml_reader yaml_reader model bridge_file ros rules compare resolve diff fit emit load \
    build_script generator internals cli";

/// What the crate's root exports, by the module that it comes from.
const EXPORTS: [(&str, &str); 5] = [
    ("diagnostic", "Code Diagnostic Diagnostics Location Severity"),
    ("error", "Error"),
    ("output", "Output Update"),
    ("emit", "DocsOptions Flavor"),
    ("generator", "Generator"),
];

fn code_below(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| code_below(&entry.unwrap().path())).collect(),
        Err(_) => {
            let text = fs::read_to_string(path).unwrap();
            text.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
        }
    }
}

/// The first segments after `crate::`, or within its braces.
fn imports(code: &str) -> impl Iterator<Item = &str> {
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    let first_segment =
        |path: &'_ str| path.trim().find(|c: char| !c.is_alphanumeric() && c != '_');
    paths.map(move |path| &path.trim()[..first_segment(path).unwrap_or(path.trim().len())])
}

#[test]
fn no_module_imports_a_later_one() {
    let rank = |name: &str| {
        let export = EXPORTS.iter().find(|(_, names)| names.split(' ').any(|own| own == name));
        let module = export.map_or(name, |(module, _)| module);
        LAYERS
            .split(' ')
            .position(|layer| layer == module)
            .unwrap_or_else(|| panic!("{name} is no layer"))
    };
    for entry in fs::read_dir(repository().join("codegen/src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if !["lib", "main"].contains(&module) {
            for import in imports(&code_below(&path)).filter(|name| !name.is_empty()) {
                assert!(rank(import) <= rank(module), "{module} imports {import}");
            }
        }
    }
}
