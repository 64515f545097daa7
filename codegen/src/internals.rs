//! Stages of the pipeline by themselves, for the benchmark and the fuzzer.

use std::path::Path;
use std::sync::Arc;

use crate::emit::rust::RustOptions;
use crate::load::{Sources, resolve_files};
use crate::resolve::Resolved;
use crate::source::SourceFile;
use crate::{Diagnostics, DocsOptions, emit, parse};

/// A file in memory.
pub struct File(Arc<SourceFile>);

impl File {
    /// `None` if the bytes are not text.
    pub fn new(name: &str, bytes: &[u8]) -> Option<Self> {
        crate::input::from_bytes(
            Path::new(name),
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
/// # Panics
///
/// If input is accepted and yields Rust that does not parse.
pub fn run(definitions: &[File], rules: &[File]) -> String {
    let shared = |files: &[File]| files.iter().map(|file| Arc::clone(&file.0)).collect::<Vec<_>>();
    let sources = Sources { preset: crate::rules::Preset::Off, ..Sources::default() };
    let mut diagnostics = Diagnostics::default();
    let Resolved { model, .. } = resolve_files(
        &shared(definitions),
        &Default::default(),
        &shared(rules),
        &sources,
        &mut diagnostics,
    );
    if !diagnostics.has_errors() {
        emit::rust::files(&model, &RustOptions::default()).expect("accepted input yields Rust");
        emit::docs::pages(&model, &DocsOptions::new());
    }
    diagnostics.to_string()
}
