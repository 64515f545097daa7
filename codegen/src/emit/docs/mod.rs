//! The message reference: `index.md`, one page for each message, and a sidebar on request.
//!
//! File names, section order, columns and anchors are those of PX4's own reference.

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
pub use sidebar::FILE as SIDEBAR_FILE;

use crate::model::Model;
use crate::model::type_hashes::TypeHashes;
use crate::output::{FRONT_MATTER, Files, HEADER};

/// The site that will show the pages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Flavor {
    /// VitePress, as PX4's documentation uses.
    #[default]
    Vitepress,
    /// GitHub's view of a repository.
    Github,
}

/// How [`Generator::docs`](crate::Generator::docs) writes pages.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct DocsOptions {
    flavor: Flavor,
    source_url: Option<String>,
    has_sidebar: bool,
}

impl DocsOptions {
    /// Pages for VitePress, with no sidebar and no link to their source.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the site.
    pub fn flavor(self, flavor: Flavor) -> Self {
        Self { flavor, ..self }
    }

    /// Links each page to `url` followed by the definition's path below its input folder.
    pub fn source_url(self, url: impl Into<String>) -> Self {
        Self { source_url: Some(url.into()), ..self }
    }

    /// Also writes `sidebar.mjs`, whose default export is the items of a VitePress sidebar.
    /// Its export `searchOptions` makes the site's search find current versions first.
    ///
    /// Their links start from the pages' folder, which the site gives as their `base`. The bridged
    /// topics then have a page of their own, and not a section of the index. Other flavors have no
    /// sidebar, and ignore this.
    pub fn sidebar(self, enabled: bool) -> Self {
        Self { has_sidebar: enabled, ..self }
    }

    fn writes_sidebar(&self) -> bool {
        self.has_sidebar && self.flavor == Flavor::Vitepress
    }

    /// Programs take each file of the plain output but the index for a message, so that output
    /// gains no page.
    fn has_topics_page(&self, model: &Model) -> bool {
        self.writes_sidebar() && topics::are_any(model)
    }

    /// The front matter and our header.
    fn head(&self) -> String {
        let front_matter = match self.flavor {
            Flavor::Vitepress => FRONT_MATTER,
            Flavor::Github => "",
        };
        format!("{front_matter}<!-- {HEADER}. Do not edit. -->\n")
    }
}

pub fn pages(model: &Model, options: &DocsOptions) -> Files {
    let (links, hashes) = (Links::new(model), TypeHashes::new(model));
    let page = |message| (links::file_name(message), page::page(&links, &hashes, message, options));
    let mut files = Files::new();
    files.extend(model.messages().map(page));
    files.insert(INDEX_FILE.to_owned(), index::page(model, options));
    if options.has_topics_page(model) {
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
