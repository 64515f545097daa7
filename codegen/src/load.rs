//! Runs the front half of the pipeline, which reads, parses and resolves the input into the model.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use crate::common::names::{VersionedName, firmware_constant, message_name};
use crate::common::primitive::Primitive;
use crate::common::source::SourceFile;
use crate::common::{CollectVec, order, parallel};
use crate::input::{
    self, AuxiliaryFiles, Exclusions, InputPath, Inputs, Revisions, Search, SingleFile,
};
use crate::model::Model;
use crate::parse::dds_topics;
use crate::parse::parse;
use crate::resolve::{
    self, BridgeInput, MessageFilter, OtherFirmware, Parsed, Resolved, TopicList,
};
use crate::rules::{Preset, Rules, StepEnd};
use crate::{Code, Diagnostic, Diagnostics, Error, Severity};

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
    /// Whether `only` also selects the earlier versions of the messages that it names. A check
    /// does.
    pub takes_earlier_versions: bool,
    pub firmwares: Vec<FirmwareSource>,
}

#[derive(Clone, Debug)]
pub struct FirmwareSource {
    pub name: String,
    pub path: PathBuf,
}

/// The runtime keeps a set of firmwares in 32 bits, and our own firmware takes one of them.
const MAX_FIRMWARES: usize = 31;

/// What was read for one firmware.
#[derive(Default)]
pub struct Definitions {
    pub files: Vec<Arc<SourceFile>>,
    /// The name of every definition that was found, whether or not it could be read.
    pub found: HashSet<String>,
    pub bridge_input: BridgeInput,
}

pub struct Loaded {
    pub resolved: Resolved,
    pub diagnostics: Diagnostics,
    pub origins: Origins,
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `diff` reads them again"))]
    pub definitions: Definitions,
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `diff` reads them again"))]
    pub rule_files: Vec<Arc<SourceFile>>,
}

/// Where the input came from, which a build script has Cargo watch.
#[derive(Default)]
pub struct Origins {
    /// The files and folders that were read apart from the searches of input folders.
    pub single_files: Vec<InputPath>,
    pub searches: Vec<Search>,
    pub revisions: Revisions,
}

/// The model of the selected messages, from input that has no errors.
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

/// Reads and resolves the input. It fails only if an option is malformed or a given path cannot be
/// read. All other faults are diagnostics.
pub fn load(sources: &Sources) -> Result<Loaded, Error> {
    load_through(Revisions::default(), sources)
}

/// Does what [`load`] does, but opens the paths through `revisions`.
pub fn load_through(revisions: Revisions, sources: &Sources) -> Result<Loaded, Error> {
    if sources.inputs.is_empty() {
        return Err(Error::Usage(
            "no input was given: name a .msg file or a folder of them".into(),
        ));
    }
    check_firmware_names(&sources.firmwares)?;
    let mut diagnostics = Diagnostics::default();
    let mut origins = Origins { revisions, ..Origins::default() };
    let paths = origins.revisions.open_all(&sources.inputs)?;
    let rule_paths = origins.revisions.open_all(&sources.rules)?;
    let bridge = sources.bridge.as_deref().map(|path| origins.revisions.open(path)).transpose()?;

    let definitions = find(&paths, bridge.as_ref(), sources, &mut origins, &mut diagnostics)?;
    let mut rule_files = Vec::new();
    for path in &rule_paths {
        let file = input::read(path, String::new(), &mut diagnostics);
        rule_files.extend(file.map_err(Error::io(&path.shown()))?);
    }
    let mut others = Vec::new();
    for firmware in &sources.firmwares {
        others.push(load_firmware(firmware, &rule_files, sources, &mut origins, &mut diagnostics)?);
    }
    origins.revisions.check()?;
    origins.single_files.extend(rule_paths.into_iter().chain(bridge));
    let resolved = resolve_files(&definitions, &rule_files, sources, others, &mut diagnostics);
    Ok(Loaded { resolved, diagnostics, origins, definitions, rule_files })
}

fn find(
    paths: &[InputPath],
    bridge: Option<&InputPath>,
    sources: &Sources,
    origins: &mut Origins,
    diagnostics: &mut Diagnostics,
) -> Result<Definitions, Error> {
    let mut inputs = Inputs::find(paths, Exclusions::new(&sources.excluded)?, diagnostics)?;
    add_nested_neighbours(&mut inputs, diagnostics);
    inputs.report_idle_exclusions(diagnostics);
    let bridge_input = BridgeInput {
        topic_list: list_topics(bridge, sources.preset, &inputs.auxiliary, diagnostics)?,
        services: inputs.auxiliary.read_services(diagnostics),
    };
    let Inputs { files, single_files, searches, auxiliary, subjects, .. } = inputs;
    origins
        .single_files
        .extend(single_files.into_iter().map(|single| single.path).chain(auxiliary.outside));
    origins.searches.extend(searches);
    Ok(Definitions { files, found: subjects, bridge_input })
}

/// Reads and resolves another firmware's definitions.
///
/// Only two faults are reported here, because they affect every topic: the path has no definitions,
/// or its `dds_topics.yaml` is unreadable. The others are returned with the firmware, since they
/// matter only if they affect a topic that we use.
fn load_firmware(
    FirmwareSource { name, path }: &FirmwareSource,
    rule_files: &[Arc<SourceFile>],
    sources: &Sources,
    origins: &mut Origins,
    diagnostics: &mut Diagnostics,
) -> Result<OtherFirmware, Error> {
    let (path, mut its_diagnostics) = (origins.revisions.open(path)?, Diagnostics::default());
    let definitions = find(&[path], None, sources, origins, &mut its_diagnostics)?;
    let affects_every_topic =
        |found: &&Diagnostic| [Code::NoInput, Code::BridgeFile].contains(&found.code());
    diagnostics.found.extend(its_diagnostics.iter().filter(affects_every_topic).cloned());
    let unfiltered = Sources { preset: sources.preset, ..Sources::default() };
    let Resolved { model, .. } =
        resolve_files(&definitions, rule_files, &unfiltered, Vec::new(), &mut its_diagnostics);
    Ok(OtherFirmware { name: name.clone(), model, diagnostics: its_diagnostics })
}

fn check_firmware_names(firmwares: &[FirmwareSource]) -> Result<(), Error> {
    if firmwares.len() > MAX_FIRMWARES {
        return Err(Error::Usage(format!("at most {MAX_FIRMWARES} other firmwares can be named")));
    }
    let is_plain = |c: char| c.is_ascii_alphanumeric() || ".-_+".contains(c);
    for (index, FirmwareSource { name, .. }) in firmwares.iter().enumerate() {
        let constant = firmware_constant(name);
        let earlier =
            firmwares[..index].iter().find(|other| firmware_constant(&other.name) == constant);
        let problem = match earlier {
            _ if !name.starts_with(|c: char| c.is_ascii_alphanumeric())
                || !name.chars().all(is_plain) =>
            {
                "use letters, digits, `.`, `-`, `_` and `+`, as in `1.16`".to_owned()
            }
            _ if ["OWN", "ALL"].contains(&constant.as_str()) => {
                format!("`firmwares::{constant}` is taken")
            }
            Some(earlier) => format!("`{}` has the constant `{constant}` already", earlier.name),
            None => continue,
        };
        return Err(Error::Usage(format!("`{name}` cannot name a firmware: {problem}")));
    }
    Ok(())
}

/// Lists the bridged topics from the given file, or else the checkout's file, or else the preset.
fn list_topics(
    given: Option<&InputPath>,
    preset: Preset,
    auxiliary: &AuxiliaryFiles,
    diagnostics: &mut Diagnostics,
) -> Result<TopicList, Error> {
    const HELP: &str = "mend it, or name another `dds_topics.yaml` with `bridge`";
    let unlisted = if preset == Preset::On { TopicList::Preset } else { TopicList::None };
    let (file, code, has_all_definitions) = match (given, &auxiliary.bridge) {
        (Some(path), _) => {
            let file =
                input::read(path, String::new(), diagnostics).map_err(Error::io(&path.shown()))?;
            (file, Code::InvalidSetting, true)
        }
        (None, Some(found)) => {
            let file = input::read_auxiliary(&found.path).map_err(|problem| {
                diagnostics.report(Code::BridgeFile, None, problem).help_with(HELP);
            });
            if found.path.is_dead_link() {
                return Ok(unlisted);
            }
            (file.ok(), Code::BridgeFile, found.has_all_definitions)
        }
        (None, None) => return Ok(unlisted),
    };
    let entries = file.map_or(Ok(Vec::new()), |file| dds_topics::read(&file, diagnostics));
    let entries = entries.unwrap_or_else(|malformed| {
        diagnostics.report(code, malformed.span, malformed.problem).help_with(HELP);
        Vec::new()
    });
    Ok(TopicList::File { entries, has_all_definitions })
}

pub fn resolve_files(
    Definitions { files, found, bridge_input }: &Definitions,
    rule_files: &[Arc<SourceFile>],
    sources: &Sources,
    others: Vec<OtherFirmware>,
    diagnostics: &mut Diagnostics,
) -> Resolved {
    let read_rules = || {
        let mut found = Diagnostics::default();
        (Rules::read(rule_files, sources.preset, &mut found), found)
    };
    let parse_all = || {
        files.iter().map(|file| Parsed { file, definition: parse(file, diagnostics) }).collect_vec()
    };
    let ((rules, about_rules), parsed) = parallel::join(read_rules, parse_all);
    diagnostics.absorb(about_rules);
    let mut only = sources.only.clone();
    if let Some(only) = only.as_mut().filter(|_| sources.takes_earlier_versions) {
        only.extend(earlier_versions(only, found, &rules));
    }
    let filter = MessageFilter { only: only.as_deref(), is_bridged: sources.is_bridged, found };
    let resolved = resolve::resolve(parsed, &rules, bridge_input, filter, others, diagnostics);
    rules.apply_levels(diagnostics);
    diagnostics.can_exclude_errors =
        filter.is_for_all() && only_some_have_errors(diagnostics, found);
    diagnostics.sort();
    resolved
}

/// Returns the names in `found` that are earlier versions of the messages in `only`, or that a rule
/// joins to them by a step.
fn earlier_versions(only: &[String], found: &HashSet<String>, rules: &Rules) -> Vec<String> {
    let names = only.iter().flat_map(|entry| entry.split(','));
    let asked: HashSet<_> = names.map(|name| message_name(name.trim())).collect();
    let is_archived = |name: &&String| {
        VersionedName::parse(name).is_some_and(|versioned| asked.contains(versioned.family))
    };
    let steps = rules.steps.all().filter(|rule| asked.contains(rule.message()));
    let ends = steps.flat_map(|rule| [&rule.body.from, &rule.body.to]);
    let joined = ends.filter_map(|end| match end {
        StepEnd::Message(name) => found.get(name),
        StepEnd::Version(_) => None,
    });
    order::distinct(found.iter().filter(is_archived).chain(joined).cloned().collect_vec())
}

/// Whether some of the definitions have errors, but not all of them.
fn only_some_have_errors(diagnostics: &Diagnostics, found: &HashSet<String>) -> bool {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    let subjects = errors.filter_map(|error| error.subject());
    let faulty: HashSet<_> = subjects.filter(|name| found.contains(name)).collect();
    (1..found.len()).contains(&faulty.len())
}

/// For each definition that was given as a file, adds the messages that it nests from its folder.
fn add_nested_neighbours(inputs: &mut Inputs, diagnostics: &mut Diagnostics) {
    let mut next = 0;
    while let Some(SingleFile { path, file }) = inputs.single_files.get(next).cloned() {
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
