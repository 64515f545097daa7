//! Exposes single stages of the pipeline to the benchmark and the fuzzer.

use std::path::Path;
use std::sync::Arc;

use crate::common::source::SourceFile;
use crate::emit::rust::RustOptions;
use crate::input::{Exclusions, InputPath, ServiceFile};
use crate::load::{Definitions, Sources, resolve_files};
use crate::parse::dds_topics;
use crate::resolve::{BridgeInput, Resolved, TopicList};
use crate::{Code, Diagnostics, DocsOptions, Error, emit, parse};

/// A file in memory.
pub struct File(Arc<SourceFile>);

impl File {
    /// Returns `None` if the bytes are not text.
    pub fn new(name: &str, bytes: &[u8]) -> Option<Self> {
        crate::input::from_bytes(
            None,
            &InputPath::on_disk(Path::new(name)),
            name.to_owned(),
            bytes.to_vec(),
            &mut Diagnostics::default(),
        )
        .map(Self)
    }

    /// Parses the file with its annotations, and counts the declarations.
    pub fn parse(&self) -> usize {
        let definition = std::hint::black_box(parse::parse(&self.0, &mut Diagnostics::default()));
        definition.fields.len() + definition.constants.len()
    }
}

/// Runs every stage without the preset. Returns the rendered diagnostics.
///
/// Among `others`, a `.srv` file is a service, a `.yaml` file lists topics, and the rest are rules.
///
/// # Panics
///
/// If input is accepted and yields Rust that does not parse.
pub fn run(definitions: &[File], others: &[File]) -> String {
    let mut diagnostics = Diagnostics::default();
    let (mut rules, mut bridge_input) = (Vec::new(), BridgeInput::default());
    for file in others.iter().map(|file| Arc::clone(&file.0)) {
        match file.path.extension().and_then(|extension| extension.to_str()) {
            Some("srv") => bridge_input.services.push(ServiceFile { file }),
            Some("yaml") => {
                let entries = dds_topics::read(&file, &mut diagnostics).unwrap_or_else(|fault| {
                    diagnostics.report(Code::BridgeFile, fault.span, fault.problem);
                    Vec::new()
                });
                bridge_input.topic_list = TopicList::File { entries, has_all_definitions: true };
            }
            _ => rules.push(file),
        }
    }
    let definitions: Vec<_> = definitions.iter().map(|file| Arc::clone(&file.0)).collect();
    let sources = Sources { preset: crate::rules::Preset::Off, ..Sources::default() };
    let definitions = Definitions { files: definitions, bridge_input, ..Definitions::default() };
    let Resolved { model, .. } =
        resolve_files(&definitions, &rules, &sources, Vec::new(), &mut diagnostics);
    if !diagnostics.has_errors() {
        emit::rust::files(&model, &RustOptions::default()).expect("accepted input yields Rust");
        emit::docs::pages(&model, &DocsOptions::new());
    }
    diagnostics.to_string()
}

/// Whether `glob` excludes `path`, either below the input `msg` or as an input. No file is read.
pub fn excludes(glob: &str, path: &Path) -> Result<bool, Error> {
    let (exclusions, input) = (Exclusions::new(&[glob.to_owned()])?, Path::new("msg"));
    Ok(exclusions.excludes(&input.join(path), input) | exclusions.excludes_input(path))
}
