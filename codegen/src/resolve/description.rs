//! Turns the opening comment of a definition into paragraphs.

use crate::common::CollectVec;
use crate::common::text::{PUNCTUATION, tidy};

/// No editor wraps a line this short, so the author broke such a line on purpose.
const HEADLINE_LENGTH: usize = 48;
/// Wrapped prose rarely has this many lines that all start with a capital, so they form a list.
const LINES_OF_A_LIST: usize = 3;
/// Words that do not end a sentence.
const JOINING_WORDS: [&str; 24] = [
    "a", "an", "and", "are", "as", "at", "be", "by", "for", "from", "in", "into", "is", "its",
    "of", "on", "or", "than", "that", "the", "to", "via", "which", "with",
];
/// Words that are capitalised only at the start of a sentence, unlike names.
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

/// Joins comment lines into paragraphs. A new one starts at an empty line, an indented line or a
/// list item, and wherever joining would run two sentences together.
pub fn paragraphs(lines: &[&str]) -> Vec<String> {
    lines.split(|line| tidy(line).is_empty()).flat_map(paragraphs_of_block).collect_vec()
}

/// Joins the lines of a block, which contains no empty line.
fn paragraphs_of_block(lines: &[&str]) -> Vec<String> {
    let texts = lines.iter().map(|line| tidy(line)).collect_vec();
    let has_sentence_per_line =
        texts.len() >= LINES_OF_A_LIST && texts.iter().all(|text| is_capitalised(first_word(text)));
    let mut paragraphs: Vec<String> = Vec::new();
    for (index, (line, text)) in lines.iter().zip(&texts).enumerate() {
        let would_run_on = |previous: &str| {
            may_lack_stop(previous) && (has_sentence_per_line || starts_sentence(text, previous))
        };
        match paragraphs.last_mut() {
            Some(open)
                if !(is_listed(text)
                    || line.starts_with("   ")
                    || would_run_on(&texts[index - 1])) =>
            {
                open.extend([" ", text]);
            }
            _ => paragraphs.push(text.clone()),
        }
    }
    paragraphs
}

fn is_listed(line: &str) -> bool {
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    line.starts_with("- ") || line.starts_with("* ") || after_number.starts_with(". ")
}

/// Returns whether the line could end a sentence that lacks its full stop.
fn may_lack_stop(line: &str) -> bool {
    let last_word = line.rsplit(' ').next().unwrap_or_default();
    !(line.ends_with(PUNCTUATION)
        || line.ends_with('-')
        || JOINING_WORDS.contains(&last_word)
        || line.rfind('(') > line.rfind(')'))
}

fn starts_sentence(line: &str, previous: &str) -> bool {
    let word = first_word(line);
    let had_room = previous.len() + word.len() < line.len();
    OPENING_WORDS.contains(&word)
        || (word.starts_with(char::is_uppercase) && word.ends_with(':'))
        || (previous.len() <= HEADLINE_LENGTH
            && (is_capitalised(word) || (had_room && !JOINING_WORDS.contains(&word))))
}

fn first_word(line: &str) -> &str {
    line.split(' ').next().unwrap_or_default()
}

/// Returns whether only the first letter is a capital. Names such as `GPS` and `MAVLink` do not
/// count, because they keep their capitals in the middle of a sentence.
fn is_capitalised(word: &str) -> bool {
    let mut letters = word.chars();
    letters.next().is_some_and(char::is_uppercase) && !letters.any(char::is_uppercase)
}
