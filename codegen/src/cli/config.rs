//! Reads `uorbgen.toml`, which records a project's inputs, settings and outputs.

use std::path::{Path, PathBuf};

use super::shared_arguments::SharedArguments;
use super::write::Job;
use crate::emit::rust::Serde;
use crate::input::{self, Glob, InputPath};
use crate::parse::toml_reader::{Node, Record, read_document};
use crate::{Code, Diagnostics, DocsOptions, Error, Flavor, Generator};

pub const FILE: &str = "uorbgen.toml";
const NON_FINITE: &str = "serde_non_finite_strings";
const RUST_KEYS: [&str; 6] = ["out", "serde", "serde_feature", NON_FINITE, "derives", "attributes"];

struct Config {
    generator: Generator,
    rust_folder: Option<PathBuf>,
    docs: Option<Docs>,
}

struct Docs {
    folder: PathBuf,
    options: DocsOptions,
}

/// Whether the file must name an output folder, as it must for a command that writes.
#[derive(PartialEq)]
enum Outputs {
    Required,
    Optional,
}

pub fn exists() -> bool {
    Path::new(FILE).exists()
}

/// Returns whether `path` is the working directory, where the file lies, at some git revision.
pub fn is_revision_of_its_folder(path: &InputPath) -> bool {
    path.disk_path().is_none()
        && path.names().canonicalize().ok() == Path::new(".").canonicalize().ok()
}

/// Returns a generator with the file's inputs and settings.
pub fn generator() -> Result<Generator, Error> {
    Ok(read(Outputs::Optional)?.generator)
}

pub fn jobs(shared: &SharedArguments) -> Result<Vec<Job>, Error> {
    let Config { generator, rust_folder, docs } = read(Outputs::Required)?;
    let generator = shared.apply(generator);
    let mut jobs = Vec::new();
    if let Some(folder) = rust_folder {
        jobs.push(Job { output: generator.rust()?, folder });
    }
    if let Some(Docs { folder, options }) = docs {
        jobs.push(Job { output: generator.docs(&options)?, folder });
    }
    Ok(jobs)
}

fn read(outputs: Outputs) -> Result<Config, Error> {
    let path = Path::new(FILE);
    if !exists() {
        return Err(Error::Usage(format!(
            "there is no {FILE} in this folder; `uorbgen --help` lists the commands that need none"
        )));
    }
    let mut diagnostics = Diagnostics::default();
    let Some(file) = input::read(&InputPath::on_disk(path), FILE.to_owned(), &mut diagnostics)
        .map_err(Error::io(path))?
    else {
        return Err(Error::Input(diagnostics));
    };
    let keys = [
        "inputs",
        "exclude",
        "rules",
        "bridge",
        "preset",
        "only",
        "bridged",
        "firmwares",
        "rust",
        "docs",
    ];
    let config = read_document(&file, &keys, &mut diagnostics, config);
    diagnostics.sort();
    let config = config.filter(|_| !diagnostics.has_errors());
    let (problem, help) = match config {
        Some(config) if config.generator.sources.inputs.is_empty() => {
            ("no inputs are listed", "add `inputs = [\"msg\"]`")
        }
        Some(Config { rust_folder: None, docs: None, .. }) if outputs == Outputs::Required => {
            ("no output is listed", "add a `[rust]` or `[docs]` table with `out = \"folder\"`")
        }
        Some(config) => return Ok(config),
        None => return Err(Error::Input(diagnostics)),
    };
    diagnostics.report(Code::InvalidSetting, file.start(), problem).help_with(help);
    Err(Error::Input(diagnostics))
}

fn strings(record: &Record<'_>, key: &str) -> impl Iterator<Item = String> + use<> {
    record.get(key, Node::strings).into_iter().flatten()
}

fn config(top: &Record<'_>) -> Config {
    let mut generator = Generator::new().preset(top.get("preset", Node::boolean).unwrap_or(true));
    generator = strings(top, "inputs").fold(generator, Generator::input);
    generator = top.get("exclude", globs).into_iter().flatten().fold(generator, Generator::exclude);
    generator = strings(top, "rules").fold(generator, Generator::rules);
    generator = top.get("bridge", Node::string).into_iter().fold(generator, Generator::bridge);
    generator = top.get("only", Node::strings).into_iter().fold(generator, Generator::only);
    generator = generator.bridged(top.get("bridged", Node::boolean).unwrap_or(false));
    for entry in top.node("firmwares").map(Node::entries).unwrap_or_default() {
        generator = firmware_path(&entry)
            .into_iter()
            .fold(generator, |all, path| all.firmware(entry.key, path));
    }
    let mut rust_folder = None;
    if let Some(node) = top.node("rust") {
        let rust = node.record(&RUST_KEYS);
        rust_folder = out(node, &rust);
        generator = serde(&rust, generator);
        generator = strings(&rust, "derives").fold(generator, Generator::derive);
        generator = strings(&rust, "attributes").fold(generator, Generator::attribute);
    }
    Config { generator, rust_folder, docs: top.get("docs", docs) }
}

fn firmware_path(entry: &Node<'_>) -> Option<String> {
    match entry.value.is_table() {
        true => entry.refuse_key(
            "a dot splits this name",
            "put it in quotes, as in `\"1.16\" = \"px4-1.16\"`",
        ),
        false => entry.string(),
    }
}

fn serde(rust: &Record<'_>, generator: Generator) -> Generator {
    rust.one_of(&["serde", "serde_feature"]);
    let is_always = rust.node("serde").map_or(Some(false), Node::boolean);
    let may_be_on = is_always != Some(false)
        || rust.node("serde_feature").is_some()
        || rust.explains_missing("serde");
    let writes_strings = rust.get(NON_FINITE, |node| match node.boolean()? {
        true if !may_be_on => node.refuse_key(
            format!("`{NON_FINITE}` does nothing without serde"),
            "add `serde = true` or `serde_feature = \"serde\"`",
        ),
        enabled => Some(enabled),
    });
    let generator = generator
        .serde(is_always == Some(true))
        .serde_non_finite_strings(writes_strings.unwrap_or(false));
    rust.get("serde_feature", feature).into_iter().fold(generator, Generator::serde_feature)
}

fn feature(node: &Node<'_>) -> Option<String> {
    let name = node.string()?;
    match Serde::check_feature(&name) {
        Ok(()) => Some(name),
        Err(problem) => node.refuse(problem, Serde::FEATURE_HELP),
    }
}

fn globs(node: &Node<'_>) -> Option<Vec<String>> {
    let glob = |element: &Node<'_>| {
        let text = element.string()?;
        match Glob::parse(&text) {
            Ok(_) => Some(text),
            Err(problem) => {
                element.refuse(problem, "write a name or a path, with `*`, `**`, `?` or `[a-z]`")
            }
        }
    };
    node.elements().iter().map(glob).collect()
}

fn docs(node: &Node<'_>) -> Option<Docs> {
    let record = node.record(&["out", "flavor", "sidebar", "source_url"]);
    let flavor = record.get("flavor", |node| {
        node.choice(&[("vitepress", Flavor::Vitepress), ("github", Flavor::Github)])
    });
    let has_sidebar = record.get("sidebar", Node::boolean).unwrap_or(false);
    let options = DocsOptions::new().flavor(flavor.unwrap_or_default()).sidebar(has_sidebar);
    let options =
        record.get("source_url", Node::string).into_iter().fold(options, DocsOptions::source_url);
    Some(Docs { folder: out(node, &record)?, options })
}

fn out(table: &Node<'_>, record: &Record<'_>) -> Option<PathBuf> {
    match record.node("out") {
        Some(node) => node.string().map(PathBuf::from),
        None if record.explains_missing("out") => None,
        None => table.refuse_key(
            format!("`{}` does not say where to write", table.key),
            "add `out = \"folder\"`",
        ),
    }
}
