//! The opening comment of a definition, as paragraphs.

use crate::text::tidy;

/// No editor wraps a line that is this short, so its author ended it.
const HEADLINE_LENGTH: usize = 48;
/// No sentence ends with one of these.
const JOINING_WORDS: [&str; 24] = [
    "a", "an", "and", "are", "as", "at", "be", "by", "for", "from", "in", "into", "is", "its",
    "of", "on", "or", "than", "that", "the", "to", "via", "which", "with",
];
/// These have a capital only at the start of a sentence, unlike a name.
const OPENING_WORDS: [&str; 16] = [
    "A",
    "All",
    "An",
    "At",
    "Each",
    "For",
    "If",
    "It",
    "Note",
    "Published",
    "See",
    "The",
    "These",
    "This",
    "Used",
    "When",
];

/// Lines are joined, unless one is empty, indented or listed, or joining would run two sentences
/// together.
pub fn paragraphs(lines: &[&str]) -> Vec<String> {
    let mut paragraphs: Vec<String> = Vec::new();
    let mut previous = String::new();
    for line in lines {
        let text = tidy(line);
        let is_joined = !(previous.is_empty()
            || is_listed(&text)
            || line.starts_with("   ")
            || would_run_on(&previous, &text));
        match paragraphs.last_mut() {
            _ if text.is_empty() => {}
            Some(open) if is_joined => open.extend([" ", &text]),
            _ => paragraphs.push(text.clone()),
        }
        previous = text;
    }
    paragraphs
}

fn is_listed(line: &str) -> bool {
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    line.starts_with("- ") || line.starts_with("* ") || after_number.starts_with(". ")
}

/// Whether `line` ends a sentence without a full stop, and `next` starts another.
fn would_run_on(line: &str, next: &str) -> bool {
    let last_word = line.rsplit(' ').next().unwrap_or_default();
    let first_word = next.split(' ').next().unwrap_or_default();
    if line.ends_with(['.', '!', '?', ',', ';', ':', '-'])
        || JOINING_WORDS.contains(&last_word)
        || line.rfind('(') > line.rfind(')')
    {
        return false;
    }
    let has_capital = next.starts_with(char::is_uppercase);
    let had_room = line.len() + first_word.len() < next.len();
    OPENING_WORDS.contains(&first_word)
        || (has_capital && first_word.ends_with(':'))
        || (line.len() <= HEADLINE_LENGTH
            && (has_capital || (had_room && !JOINING_WORDS.contains(&first_word))))
}
