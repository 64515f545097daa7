//! The cells that fields and params have in common.

use super::links::Links;
use super::markdown::{join, text};
use super::notes;
use crate::emit::readable;
use crate::model::{Meaning, Message};

/// `opening`, the invalid value and the default, and below them what rules say in words.
pub fn description_cell(opening: String, meaning: &Meaning, warning: Option<&str>) -> String {
    let invalid = meaning.invalid.iter().map(|invalid| {
        format!("(Invalid: {})", join([readable(invalid.value), text(&invalid.note)]))
    });
    let default = meaning.default.map(|default| format!("(Default: {})", readable(default)));
    let notes = [
        meaning.is_text_from_rule.then(|| text(&meaning.text)),
        warning.map(|warning| format!("**{warning}**")),
        meaning.note.as_deref().map(text),
    ];
    let own_words = join([opening].into_iter().chain(invalid).chain(default));
    notes::cell(own_words, notes.into_iter().flatten())
}

pub fn unit_cell(meaning: &Meaning) -> String {
    let frame = meaning.frame.iter().map(|frame| format!("\\[{}\\]", text(frame)));
    join(meaning.unit.iter().map(|unit| text(unit)).chain(frame))
}

pub fn range_cell(links: &Links<'_>, message: &Message, meaning: &Meaning) -> String {
    // No-break spaces keep a narrow column from splitting the range.
    let range = meaning
        .range
        .iter()
        .map(|range| format!("[{}\u{a0}:\u{a0}{}]", readable(range.min), readable(range.max)));
    join(range.chain(meaning.enumeration.map(|id| links.enum_link(message, id))))
}
