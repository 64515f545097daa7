//! The cells that fields and params have in common.

use super::links::Links;
use super::markdown::{join, note, text};
use crate::model::{Meaning, Message};

/// The invalid value, the default and the note.
pub fn remarks(meaning: &Meaning) -> impl Iterator<Item = String> {
    let invalid = meaning.invalid.iter().map(|invalid| {
        format!("(Invalid: {})", join([invalid.value.to_string(), text(&invalid.note)]))
    });
    let default = meaning.default.map(|default| format!("(Default: {default})"));
    invalid.chain(default).chain(meaning.note.as_deref().map(note))
}

pub fn unit_cell(meaning: &Meaning) -> String {
    let frame = meaning.frame.iter().map(|frame| format!("\\[{}\\]", text(frame)));
    join(meaning.unit.iter().map(|unit| text(unit)).chain(frame))
}

pub fn range_cell(links: &Links<'_>, message: &Message, meaning: &Meaning) -> String {
    // No-break spaces keep a narrow column from splitting the range.
    let range =
        meaning.range.iter().map(|range| format!("[{}\u{a0}:\u{a0}{}]", range.min, range.max));
    join(range.chain(meaning.enumeration.map(|id| links.enum_link(message, id))))
}
