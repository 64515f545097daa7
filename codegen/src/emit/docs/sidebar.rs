//! The module that a VitePress configuration imports: the index again, and how to rank searches.

use super::index::{self, Group};
use super::links::{INDEX_FILE, file_name};
use super::{firmwares, topics};
use crate::model::Model;
use crate::output::HEADER;

/// JSON has no room for our header, and `.js` is a module only in some packages.
pub const FILE: &str = "sidebar.mjs";

/// The function must use nothing around it, since VitePress sends its text to the browser.
const SEARCH_OPTIONS: &str = r#"
// For `search.options.miniSearch`. The top of a page comes first, and an earlier version later.
export const searchOptions = {
  boostDocument: (id) =>
    (id.endsWith("-uorb-message") ? 2 : 1) * (/V\d+(\.html)?#/.test(id) ? 0.5 : 1),
};
"#;

/// Links are relative, since only the site knows where the pages are.
pub fn module(model: &Model) -> String {
    let mut module = format!("// {HEADER}. Do not edit.\n\nexport default [\n");
    module += &format!("  {},\n", item("All Messages", INDEX_FILE));
    if topics::are_any(model) {
        module += &format!("  {},\n", item(topics::TITLE, topics::FILE));
    }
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
    module + "];\n" + SEARCH_OPTIONS
}

/// VitePress reads `label` as HTML, so it gets identifiers and our own words, and never a comment.
fn item(label: &str, file: &str) -> String {
    format!("{{ text: {label:?}, link: {file:?} }}")
}
