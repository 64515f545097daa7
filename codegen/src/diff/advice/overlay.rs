//! The new definitions as they would be once the advice is followed.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::Diagnostics;
use crate::common::source::SourceFile;
use crate::model::{Field, Message, Model, VERSION_CONSTANT, with_length};

/// Resolves a draft with the settings of the new side.
pub type Resolve<'a> = &'a dyn Fn(&Overlay) -> (Model, Diagnostics);

pub struct Overlay {
    /// By the names of their messages.
    definitions: BTreeMap<String, Arc<SourceFile>>,
    /// They come after the user's own.
    pub rule_files: Vec<Arc<SourceFile>>,
}

impl Overlay {
    pub fn of(model: &Model) -> Self {
        let files =
            model.messages().map(|message| (message.name.clone(), Arc::clone(&message.file)));
        Self { definitions: files.collect(), rule_files: Vec::new() }
    }

    /// Each gets a path of its own, so that diagnostics at one place of two are not taken for one.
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

/// The text of a message at another version.
pub fn with_version(message: &Message, version: u32) -> String {
    let mut text = message.file.text.clone();
    if let Some(constant) = message.constants.named(VERSION_CONSTANT) {
        let line = constant.span.line();
        text.replace_range(line.start..line.end, "");
    }
    format!("{text}\nuint32 {VERSION_CONSTANT} = {version}\n")
}

/// The text of a message in which some fields, in the order of the file, have other types.
pub fn with_types(message: &Message, types: &[(&Field, String)]) -> String {
    let mut text = message.file.text.clone();
    for (field, type_name) in types.iter().rev() {
        let before_name = field.span.line().start..field.span.range.start;
        text.replace_range(before_name, &(with_length(type_name, field.array_length) + " "));
    }
    text
}
