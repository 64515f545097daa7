//! Formats notes, which are the text that rules add to a definition, and explains them in the
//! index.

use super::links::INDEX_FILE;
use super::markdown::Page;
use crate::common::CollectVec;

const TITLE: &str = "About the Notes";

/// Returns a link to the section of the index that explains notes.
pub fn link() -> String {
    format!("[Note]({INDEX_FILE}#about-the-notes)")
}

/// Adds the notes, which are Markdown, as one block quotation. Empty notes are skipped.
pub fn block(page: &mut Page, notes: impl IntoIterator<Item = String>) {
    if let Some(notes) = labelled(notes) {
        page.block(&format!("> {notes}"));
    }
}

/// Returns a cell with the definition's description, and the notes on a line below it.
pub fn cell(description: String, notes: impl IntoIterator<Item = String>) -> String {
    match labelled(notes).as_deref().map(inline) {
        None => description,
        Some(notes) if description.is_empty() => notes,
        Some(notes) => format!("{description} <br>{notes}"),
    }
}

/// Sets a note in italics, which work on any site. The class lets a theme style it further.
pub fn inline(markdown: &str) -> String {
    format!("<em class=\"rule-note\">{markdown}</em>")
}

fn labelled(notes: impl IntoIterator<Item = String>) -> Option<String> {
    let notes = notes.into_iter().filter(|note| !note.is_empty()).collect_vec();
    let (last, earlier) = notes.split_last()?;
    let earlier: String = earlier
        .iter()
        .map(|note| format!("{note}{} ", crate::common::text::missing_stop(note)))
        .collect();
    Some(format!("{}: {earlier}{last}", link()))
}

pub fn explanation(page: &mut Page) {
    page.block(&format!("## {TITLE}"));
    page.block(
        "Descriptions are the definitions' own words. What is marked as a note comes from uorbgen \
         and its rules instead. Rules also name params, say which are required, and supply or correct units, \
         ranges, enums, invalid values and defaults. Each page ends with the definition as it was \
         written.",
    );
    page.block(
        "The rules that uorbgen has built in for PX4 are **model-labelled**: a language model wrote \
         them from PX4's source and MAVLink's definitions. They are not the word of PX4's \
         maintainers and can be wrong, so check what a flight depends on against your firmware. \
         Any other rule is from the authors of this site.",
    );
}
