//! The message reference: `index.md`, and one page for each message.
//!
//! File names, section order, columns and anchors are those of PX4's own reference.

mod commands;
mod index;
mod links;
mod markdown;
mod meaning;
mod member_names;
mod page;
mod source;
mod translation;
mod values;
mod versions;

use links::Links;

use crate::model::Model;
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
}

impl DocsOptions {
    /// Pages for VitePress, with no link to their source.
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
    let links = Links::new(model);
    let pages = model
        .messages()
        .map(|message| (links::file_name(message), page::page(&links, message, options)));
    pages.chain([("index.md".to_owned(), index::page(model, options))]).collect()
}
