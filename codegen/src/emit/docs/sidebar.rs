//! The index again, as a module that a VitePress configuration imports.

use super::firmwares;
use super::index::{self, Group};
use super::links::file_name;
use crate::model::Model;
use crate::output::HEADER;

/// JSON has no room for our header, and `.js` is a module only in some packages.
pub const FILE: &str = "sidebar.mjs";

/// Links are relative, since only the site knows where the pages are.
pub fn module(model: &Model) -> String {
    let mut module = format!("// {HEADER}. Do not edit.\n\nexport default [\n");
    module += &format!("  {},\n", item("All Messages", index::FILE));
    if !model.firmwares.names.is_empty() {
        module += &format!("  {},\n", item(firmwares::TITLE, firmwares::FILE));
    }
    for (group, messages) in index::groups(model) {
        let (title, is_collapsed) = (group.title(), group == Group::Historic);
        module += &format!("  {{ text: \"{title}\", collapsed: {is_collapsed}, items: [\n");
        for message in messages {
            module += &format!("    {},\n", item(&message.name, &file_name(message)));
        }
        module += "  ] },\n";
    }
    module + "];\n"
}

/// VitePress reads `label` as HTML, so it gets identifiers and our own words, and never a comment.
fn item(label: &str, file: &str) -> String {
    format!("{{ text: {label:?}, link: {file:?} }}")
}
