//! Pages as a Markdown reader sees them. The corpus tests share this file.

use std::collections::{BTreeMap, HashSet};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use uorbgen::Output;

#[derive(Default)]
pub struct Page {
    pub ids: Vec<String>,
    pub links: Vec<String>,
    pub text: String,
    /// The rows of the tables under each heading, without the header rows.
    pub tables: BTreeMap<String, Vec<Vec<Cell>>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    pub links: Vec<String>,
}

impl Page {
    pub fn parse(markdown: &str) -> Self {
        let options = Options::ENABLE_TABLES
            | Options::ENABLE_HEADING_ATTRIBUTES
            | Options::ENABLE_STRIKETHROUGH
            | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
        let mut page = Self::default();
        let (mut heading, mut row, mut cell) = (String::new(), Vec::new(), Cell::default());
        let mut own_id = None;
        for event in Parser::new_ext(markdown, options) {
            match event {
                Event::Start(Tag::Heading { id, .. }) => (own_id, cell) = (id, Cell::default()),
                Event::End(TagEnd::Heading(_)) => {
                    heading = cell.text.clone();
                    page.ids.push(own_id.take().map_or_else(
                        || heading.to_lowercase().replace(' ', "-"),
                        |id| id.to_string(),
                    ));
                }
                Event::Start(Tag::TableRow) => row.clear(),
                Event::End(TagEnd::TableRow) => {
                    page.tables.entry(heading.clone()).or_default().push(row.clone())
                }
                Event::Start(Tag::TableCell) => cell = Cell::default(),
                Event::End(TagEnd::TableCell) => row.push(Cell {
                    text: cell.text.replace('\u{a0}', " ").trim().to_owned(),
                    ..cell.clone()
                }),
                Event::Start(Tag::Link { dest_url, .. }) => {
                    cell.links.push(dest_url.to_string());
                    page.links.push(dest_url.to_string());
                }
                Event::Text(text) | Event::Code(text) => {
                    cell.text += &text;
                    page.text += &text;
                }
                Event::SoftBreak | Event::End(TagEnd::Paragraph) => page.text.push(' '),
                Event::Html(html) | Event::InlineHtml(html) => {
                    page.ids.extend(
                        html.strip_prefix("<a id=\"")
                            .and_then(|rest| rest.split('"').next())
                            .map(str::to_owned),
                    );
                }
                _ => {}
            }
        }
        page
    }
}

/// Checks that each link leads to an anchor that a page has once. Returns how many there are.
pub fn check_links(output: &Output) -> usize {
    let names = output.file_names().filter(|name| name.ends_with(".md"));
    let pages: BTreeMap<_, _> =
        names.map(|name| (name, Page::parse(output.file(name).unwrap()))).collect();
    let mut checked = 0;
    for (name, page) in &pages {
        let mut seen = HashSet::new();
        for id in &page.ids {
            assert!(seen.insert(id) && !id.contains('#'), "{name} has the bad or repeated id {id}");
        }
        for link in page.links.iter().filter(|link| !link.starts_with("http")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = pages.get(if file.is_empty() { *name } else { file });
            let target = target.unwrap_or_else(|| panic!("{name} links to the missing {link}"));
            assert!(
                anchor.is_empty() || target.ids.iter().any(|id| id == anchor),
                "{name} links to the missing {link}"
            );
            checked += 1;
        }
    }
    checked
}
