//! Writes the message reference: `index.md`, a page for each message, and optionally a sidebar.
//!
//! The file names, the order of sections, the columns and the anchors are those of PX4's reference.
//! A *flavor* is the site that will show the pages. A *note* is text that comes from a rule and not
//! from the definition, and the pages set it apart.

mod commands;
mod enum_tables;
mod firmwares;
mod index;
mod links;
mod losses;
mod markdown;
mod meaning;
mod member_names;
mod notes;
mod options;
mod page;
mod params;
mod sidebar;
mod source;
mod topics;
mod translation;
mod values;
mod versions;

use links::{INDEX_FILE, Links};
use markdown::Page;
pub use options::{DocsOptions, Flavor};
pub use sidebar::FILE as SIDEBAR_FILE;

use crate::model::Model;
use crate::model::type_hashes::TypeHashes;
use crate::output::Files;

pub fn pages(model: &Model, options: &DocsOptions) -> Files {
    let (links, hashes) = (Links::new(model), TypeHashes::new(model));
    let page = |message| (links::file_name(message), page::page(&links, &hashes, message, options));
    let mut files = Files::new();
    files.extend(model.messages().map(page));
    files.insert(INDEX_FILE.to_owned(), index::page(model, options));
    if topics::have_page(model, options) {
        let mut page = Page(options.head());
        topics::list(&mut page, model, 1);
        files.insert(topics::FILE.to_owned(), page.0);
    }
    if !model.firmwares.names.is_empty() {
        files.insert(firmwares::FILE.to_owned(), firmwares::page(model, options));
    }
    if options.writes_sidebar() {
        files.insert(SIDEBAR_FILE.to_owned(), sidebar::module(model));
    }
    files
}
