//! The front half of the pipeline: from paths to the model.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use crate::input::{self, Exclusions, Extras, InputPath, Inputs, LoneFile, Revisions, Search};
use crate::model::Model;
use crate::names::message_name;
use crate::parse::parse;
use crate::primitive::Primitive;
use crate::resolve::{self, Bridging, Listing, Parsed, Resolved, Wish};
use crate::rules::{Preset, Rules};
use crate::source::SourceFile;
use crate::{Code, Diagnostics, Error, Severity, bridge_file, parallel};

/// What to read. Any of the paths may be `PATH@REVISION`.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    pub inputs: Vec<PathBuf>,
    pub excluded: Vec<String>,
    pub rules: Vec<PathBuf>,
    pub bridge: Option<PathBuf>,
    pub preset: Preset,
    pub only: Option<Vec<String>>,
    pub is_bridged: bool,
}

pub struct Loaded {
    pub resolved: Resolved,
    pub diagnostics: Diagnostics,
    /// What was read, and that no input folder covers.
    pub lone_files: Vec<InputPath>,
    pub searches: Vec<Search>,
    pub revisions: Revisions,
}

/// The selected messages of input that has no errors.
pub struct Accepted {
    pub model: Model,
    pub warnings: Diagnostics,
}

impl Loaded {
    pub fn accept(self) -> Result<Accepted, Error> {
        let (Resolved { model, selection }, warnings) =
            (self.resolved, self.diagnostics.without_lints());
        match warnings.has_errors() {
            true => Err(Error::Input(warnings)),
            false => Ok(Accepted { model: model.narrowed_to(&selection), warnings }),
        }
    }
}

/// Fails only where a path that was given cannot be read. Other faults are diagnostics.
pub fn load(sources: &Sources) -> Result<Loaded, Error> {
    if sources.inputs.is_empty() {
        return Err(Error::Usage(
            "no input was given: name a .msg file or a folder of them".into(),
        ));
    }
    let mut diagnostics = Diagnostics::default();
    let exclusions = Exclusions::new(&sources.excluded)?;
    let mut revisions = Revisions::default();
    let paths = revisions.open_all(&sources.inputs)?;
    let rule_paths = revisions.open_all(&sources.rules)?;
    let bridge = sources.bridge.as_deref().map(|path| revisions.open(path)).transpose()?;

    let mut inputs = Inputs::find(&paths, exclusions, &mut diagnostics)?;
    add_nested_neighbours(&mut inputs, &mut diagnostics);
    inputs.report_idle_exclusions(&mut diagnostics);
    let mut rule_files = Vec::new();
    for path in &rule_paths {
        let file = input::read(path, String::new(), &mut diagnostics);
        rule_files.extend(file.map_err(Error::io(&path.shown()))?);
    }
    let bridging = Bridging {
        listing: list_topics(bridge.as_ref(), sources.preset, &inputs.extras, &mut diagnostics)?,
        services: inputs.extras.read_services(&mut diagnostics),
    };
    revisions.check()?;

    let Inputs { files, lone_files, searches, extras, subjects, .. } = inputs;
    let resolved =
        resolve_files(&files, &subjects, &rule_files, &bridging, sources, &mut diagnostics);
    let lone_files = lone_files.into_iter().map(|lone| lone.path);
    let lone_files = lone_files.chain(extras.outside).chain(rule_paths).chain(bridge).collect();
    Ok(Loaded { resolved, diagnostics, lone_files, searches, revisions })
}

/// The bridged topics: from the file that was given, else from the checkout's, else from the preset.
fn list_topics(
    given: Option<&InputPath>,
    preset: Preset,
    extras: &Extras,
    diagnostics: &mut Diagnostics,
) -> Result<Listing, Error> {
    const HELP: &str = "mend it, or name another `dds_topics.yaml` with `bridge`";
    let unlisted = if preset == Preset::On { Listing::Preset } else { Listing::None };
    let (file, code, is_whole) = match (given, &extras.bridge) {
        (Some(path), _) => {
            let file =
                input::read(path, String::new(), diagnostics).map_err(Error::io(&path.shown()))?;
            (file, Code::InvalidSetting, true)
        }
        (None, Some(found)) => {
            let file = input::read_unasked(&found.path).map_err(|problem| {
                diagnostics.report(Code::BridgeFile, None, problem).help_with(HELP);
            });
            if found.path.is_dead_link() {
                return Ok(unlisted);
            }
            (file.ok(), Code::BridgeFile, found.is_whole)
        }
        (None, None) => return Ok(unlisted),
    };
    let entries = file.map_or(Ok(Vec::new()), |file| bridge_file::read(&file, diagnostics));
    let entries = entries.unwrap_or_else(|malformed| {
        diagnostics.report(code, malformed.span, malformed.problem).help_with(HELP);
        Vec::new()
    });
    Ok(Listing::File { entries, is_whole })
}

/// `found` names every definition that was found, whether or not it could be read.
pub fn resolve_files(
    files: &[Arc<SourceFile>],
    found: &HashSet<String>,
    rule_files: &[Arc<SourceFile>],
    bridging: &Bridging,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
) -> Resolved {
    let read_rules = || {
        let mut found = Diagnostics::default();
        (Rules::read(rule_files, sources.preset, &mut found), found)
    };
    let parse_all =
        || files.iter().map(|file| Parsed { file, definition: parse(file, diagnostics) }).collect();
    let ((rules, about_rules), parsed) = parallel::join(read_rules, parse_all);
    diagnostics.absorb(about_rules);
    let wish = Wish { only: sources.only.as_deref(), is_bridged: sources.is_bridged, found };
    let resolved = resolve::resolve(parsed, &rules, bridging, wish, diagnostics);
    rules.apply_levels(diagnostics);
    diagnostics.is_isolable = wish.is_for_all() && spares_some(diagnostics, found);
    diagnostics.sort();
    resolved
}

/// Whether some of the definitions have errors, and not all.
fn spares_some(diagnostics: &Diagnostics, found: &HashSet<String>) -> bool {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    let subjects = errors.filter_map(|error| error.subject());
    let faulty: HashSet<_> = subjects.filter(|name| found.contains(name)).collect();
    (1..found.len()).contains(&faulty.len())
}

/// A file that is named by itself finds the messages that it holds beside it.
fn add_nested_neighbours(inputs: &mut Inputs, diagnostics: &mut Diagnostics) {
    let mut next = 0;
    while let Some(LoneFile { path, file }) = inputs.lone_files.get(next).cloned() {
        next += 1;
        for field in parse(&file, &mut Diagnostics::default()).fields {
            if Primitive::from_name(field.type_name).is_none()
                && !inputs.subjects.contains(&message_name(field.type_name))
            {
                inputs.add_beside(&path, field.type_name, diagnostics);
            }
        }
    }
}
