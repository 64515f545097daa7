//! Writes the table cells that fields and params have in common.

use super::links::Links;
use super::markdown::{join, text};
use super::notes;
use crate::common::CollectVec;
use crate::emit::readable;
use crate::model::{Meaning, Message};

/// Returns a cell with `opening`, the invalid value and the default, and the notes below them.
pub fn description_cell(opening: String, meaning: &Meaning, warning: Option<&str>) -> String {
    let invalid = meaning.invalid.iter().map(|invalid| {
        format!("(Invalid: {}{})", readable(invalid.value), continuation(&invalid.note))
    });
    let default = meaning.default.map(readable);
    let default = default.filter(|default| !states_default(meaning.stated_text(), default));
    let default = default.map(|default| format!("(Default: {default})"));
    let notes = [
        meaning.is_text_from_rule.then(|| text(&meaning.text)),
        warning.map(|warning| format!("**{warning}**")),
        meaning.note.as_deref().map(text),
    ];
    let description = join([opening].into_iter().chain(invalid).chain(default));
    notes::cell(description, notes.into_iter().flatten())
}

/// Returns the note of an invalid value as it follows that value. A condition continues the phrase,
/// as in `NaN if unknown`, and a sentence of its own is set apart by a semicolon.
fn continuation(note: &str) -> String {
    match note.strip_prefix("If ") {
        Some(condition) => format!(" if {}", text(condition)),
        None if note.is_empty() => String::new(),
        None if note.starts_with(char::is_lowercase) => format!(" {}", text(note)),
        None => format!("; {}", text(note)),
    }
}

/// Returns whether a comment already gives this default, as `Reserved (default:0)` does.
fn states_default(comment: &str, default: &str) -> bool {
    let comment = comment.to_lowercase();
    let words = comment.split([' ', ':', '=', '(', ')', ',']).filter(|word| !word.is_empty());
    let words = words.map(|word| word.trim_end_matches('.')).collect_vec();
    words.windows(2).any(|pair| pair[0] == "default" && pair[1].eq_ignore_ascii_case(default))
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
    let link = meaning.enumeration.map(|id| {
        let suffix = if links.model[id].kind.is_flags() { " as flags" } else { "" };
        links.enum_link(message, id) + suffix
    });
    join(range.chain(link))
}
