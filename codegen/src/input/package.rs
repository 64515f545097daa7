//! Finds the ROS package that a file belongs to.

use std::collections::HashMap;
use std::path::PathBuf;

use super::read::read;
use super::{InputPath, project_layout};
use crate::Diagnostics;
use crate::common::source::Package;

const MANIFEST: &str = "package.xml";

/// A cache of the package of each folder.
#[derive(Default)]
pub struct Packages {
    by_folder: HashMap<PathBuf, Option<Package>>,
}

impl Packages {
    /// Returns the package of a `.msg` or `.srv` file. If that takes reading a manifest, its path
    /// is added to `manifests`.
    pub fn of(&mut self, file: &InputPath, manifests: &mut Vec<InputPath>) -> Option<Package> {
        let folder = file.parent()?;
        let find = || {
            let manifest = manifest_for(&folder)?;
            let package = package_at(&manifest);
            manifests.push(manifest);
            package
        };
        self.by_folder.entry(folder.shown()).or_insert_with(find).clone()
    }
}

/// Finds the manifest for the files in `folder`. It lies beside that folder, or beside the `msg/`
/// that contains the folder.
///
/// We look no higher, because a copy of PX4 that is kept inside a package is no part of it.
fn manifest_for(folder: &InputPath) -> Option<InputPath> {
    let folder = folder.join(".").canonicalize().ok()?;
    let definitions = folder.ancestors().find(|above| above.ends_with(project_layout::DEFINITIONS));
    let roots = [Some(folder), definitions].into_iter().filter_map(|start| start?.parent());
    roots.map(|root| root.join(MANIFEST)).find(|manifest| manifest.is_file())
}

/// Reads a manifest. If it gives no name, the package is named after its folder, as is the custom.
fn package_at(manifest: &InputPath) -> Option<Package> {
    let root = manifest.parent()?;
    let file = read(manifest, String::new(), &mut Diagnostics::default()).ok().flatten();
    let stated = file.and_then(|file| stated_name(&file.text));
    let name = stated.or_else(|| Some(root.names().file_name()?.to_string_lossy().into_owned()))?;
    Some(Package { name, is_checkout: project_layout::is_checkout(&root) })
}

/// Returns the text of the `<name>` element right below the root element.
///
/// We scan the XML ourselves, since every build script would otherwise have to compile an XML crate
/// for this one word.
fn stated_name(mut xml: &str) -> Option<String> {
    let (mut open, mut name) = (Vec::new(), String::new());
    loop {
        let (text, markup) = xml.split_once('<')?;
        let is_in_name = matches!(open[..], [_, "name"]);
        if is_in_name {
            name.push_str(text);
        }
        xml = if let Some(comment) = markup.strip_prefix("!--") {
            comment.split_once("-->")?.1
        } else if let Some(data) = markup.strip_prefix("![CDATA[") {
            let (text, rest) = data.split_once("]]>")?;
            name.push_str(if is_in_name { text } else { "" });
            rest
        } else if is_in_name {
            return Some(name.trim().to_owned()).filter(|name| !name.is_empty());
        } else {
            let (tag, rest) = split_tag(markup)?;
            if tag.starts_with('/') {
                open.pop();
            } else if !tag.starts_with(['?', '!']) && !tag.ends_with('/') {
                open.push(tag.split_whitespace().next()?);
            }
            rest
        };
    }
}

/// Splits at the `>` that ends a tag, skipping any `>` within an attribute's quotes.
fn split_tag(markup: &str) -> Option<(&str, &str)> {
    let mut quote = None;
    let end = markup.find(|character| {
        match (quote, character) {
            (None, '"' | '\'') => quote = Some(character),
            (Some(opening), _) if opening == character => quote = None,
            _ => {}
        }
        quote.is_none() && character == '>'
    })?;
    Some((&markup[..end], &markup[end + 1..]))
}
