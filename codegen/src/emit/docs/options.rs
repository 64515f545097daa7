//! The options of the pages.

use crate::output::{FRONT_MATTER, HEADER};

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
    pub(super) flavor: Flavor,
    pub(super) source_url: Option<String>,
    has_sidebar: bool,
}

impl DocsOptions {
    /// Returns the default options: pages for VitePress, with no sidebar and no link to the source.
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

    /// Also writes `sidebar.mjs`, whose default export is the items of a VitePress sidebar. Its
    /// export `searchOptions` makes the site's search find current versions first.
    ///
    /// The items' links are relative to the pages' folder, which the site must give as their
    /// `base`. With a sidebar, the bridged topics get a page instead of a section of the index.
    /// Other flavors have no sidebar, and ignore this option.
    pub fn sidebar(self, enabled: bool) -> Self {
        Self { has_sidebar: enabled, ..self }
    }

    pub(super) fn writes_sidebar(&self) -> bool {
        self.has_sidebar && self.flavor == Flavor::Vitepress
    }

    /// Returns the start of every page: the front matter, and the comment that marks it generated.
    pub(super) fn head(&self) -> String {
        let front_matter = match self.flavor {
            Flavor::Vitepress => FRONT_MATTER,
            Flavor::Github => "",
        };
        format!("{front_matter}<!-- {HEADER}. Do not edit. -->\n")
    }
}
