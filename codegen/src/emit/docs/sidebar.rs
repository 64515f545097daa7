//! Writes the JavaScript module that gives a VitePress site its sidebar and its search ranking.

use super::index::{self, Group};
use super::links::{INDEX_FILE, file_name};
use super::{firmwares, topics};
use crate::model::Model;
use crate::output::HEADER;

/// The file is `.mjs` because JSON cannot hold the comment that marks it as generated, and because
/// Node treats `.js` as a module only in some packages.
pub const FILE: &str = "sidebar.mjs";

/// The options that rank search results. `boostDocument` must not refer to anything outside itself,
/// because VitePress sends its source text to the browser.
const SEARCH_OPTIONS: &str = r#"
// For `search.options.miniSearch`. The top of a page comes first, and an earlier version later.
export const searchOptions = {
  boostDocument: (id) =>
    (id.endsWith("-uorb-message") ? 2 : 1) * (/V\d+(\.html)?#/.test(id) ? 0.5 : 1),
};
"#;

/// Returns the module's text. Its links are relative, because only the site knows where the pages
/// are.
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

/// Returns one item of the sidebar. VitePress reads `label` as HTML, so a label must never be text
/// from a user's comment.
fn item(label: &str, file: &str) -> String {
    format!("{{ text: {label:?}, link: {file:?} }}")
}
