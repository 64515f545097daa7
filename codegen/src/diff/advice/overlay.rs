//! Holds the new definitions in memory, as they would be after the advice is followed.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::Diagnostics;
use crate::common::source::SourceFile;
use crate::model::{Field, Message, Model, VERSION_CONSTANT, with_length};

/// A function that resolves an overlay with the settings of the new side.
pub type Resolve<'a> = &'a dyn Fn(&Overlay) -> (Model, Diagnostics);

pub struct Overlay {
    /// The files, by the names of their messages.
    definitions: BTreeMap<String, Arc<SourceFile>>,
    /// The proposed rules, which are read after the user's rules.
    pub rule_files: Vec<Arc<SourceFile>>,
}

impl Overlay {
    pub fn of(model: &Model) -> Self {
        let files =
            model.messages().map(|message| (message.name.clone(), Arc::clone(&message.file)));
        Self { definitions: files.collect(), rule_files: Vec::new() }
    }

    /// Adds a rules file. Each file gets a unique path, because diagnostics with the same path and
    /// position would be merged.
    pub fn add_rules(&mut self, text: String) -> Arc<SourceFile> {
        let path = format!("overlay-{}.toml", self.rule_files.len());
        let file = SourceFile::new(path.into(), String::new(), text);
        self.rule_files.push(Arc::clone(&file));
        file
    }

    /// Defines the message `name` by `text`, which was made from the file `origin`.
    pub fn put(&mut self, name: &str, origin: &SourceFile, text: String) {
        let (package, file_name) = (origin.package.clone(), format!("{name}.msg"));
        let file = SourceFile::found(package, None, file_name.clone().into(), file_name, text);
        self.definitions.insert(name.to_owned(), file);
    }

    pub fn definitions(&self) -> Vec<Arc<SourceFile>> {
        self.definitions.values().cloned().collect()
    }
}

/// Returns the text of a message with another version number.
pub fn with_version(message: &Message, version: u32) -> String {
    let mut text = message.file.text.clone();
    if let Some(constant) = message.constants.named(VERSION_CONSTANT) {
        let line = constant.span.line();
        text.replace_range(line.start..line.end, "");
    }
    format!("{text}\nuint32 {VERSION_CONSTANT} = {version}\n")
}

/// Returns the text of a message with other types for some fields. `types` must be in the order of
/// the file.
pub fn with_types(message: &Message, types: &[(&Field, String)]) -> String {
    let mut text = message.file.text.clone();
    for (field, type_name) in types.iter().rev() {
        let before_name = field.span.line().start..field.span.range.start;
        text.replace_range(before_name, &(with_length(type_name, field.array_length) + " "));
    }
    text
}
