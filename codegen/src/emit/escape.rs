//! Escapes users' text, so that Markdown shows it as it was typed.

/// The program that will render the Markdown.
#[derive(Clone, Copy, PartialEq)]
pub enum Reader {
    Rustdoc,
    /// VitePress or GitHub, which add templates, emoji and mathematics.
    Page,
}

/// Escapes one line, so that it is safe in a paragraph and in a table cell.
pub fn line(text: &str, reader: Reader) -> String {
    if is_plain(text.as_bytes()) {
        return text.to_owned();
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    let mut rest = text;
    // `1.` and `1)` would start a list.
    let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let mut previous = None;
    while let Some(character) = rest.chars().next() {
        if let Some(url) = url_at(rest).filter(|_| !previous.is_some_and(char::is_alphanumeric)) {
            escaped.extend(["<", url, ">"]);
            (rest, previous) = (&rest[url.len()..], Some('>'));
            continue;
        }
        let starts_block = text.len() - rest.len() == digits;
        rest = &rest[character.len_utf8()..];
        let place = Place { previous, next: rest.chars().next(), starts_block, reader };
        match (character, reader) {
            // VitePress looks for these in the raw text, where a backslash does not hide them.
            ('<', Reader::Page) => escaped.push_str("&lt;"),
            ('{', Reader::Page) => escaped.push_str("&#123;"),
            ('}', Reader::Page) => escaped.push_str("&#125;"),
            _ if place.is_markup(character) => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
        previous = Some(character);
    }
    escaped
}

/// Returns whether the text certainly needs no escaping, which is true of most comments. Slice
/// patterns make this check fast even in an unoptimised build.
fn is_plain(mut text: &[u8]) -> bool {
    let [b'a'..=b'z' | b'A'..=b'Z', ..] = text else { return text.is_empty() };
    loop {
        text = match text {
            [
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9',
                b'_',
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9',
                ..,
            ] => &text[2..],
            [
                b'a'..=b'z'
                | b' '
                | b'A'..=b'Z'
                | b'0'..=b'9'
                | b','
                | b'('
                | b')'
                | b'/'
                | b'%'
                | b'='
                | b'^',
                rest @ ..,
            ] => rest,
            [b'.' | b'-' | b':' | b';', b' ', rest @ ..]
            | [b'.' | b'-', b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9', rest @ ..] => rest,
            [] | [b'.'] => return true,
            _ => return false,
        };
    }
}

struct Place {
    previous: Option<char>,
    next: Option<char>,
    /// Whether only digits come before the character in its line.
    starts_block: bool,
    reader: Reader,
}

impl Place {
    fn is_markup(&self, character: char) -> bool {
        let Self { previous, next, starts_block, reader } = *self;
        let is_in_word =
            previous.is_some_and(char::is_alphanumeric) && next.is_some_and(char::is_alphanumeric);
        let is_before_text = next.is_some_and(|next| next != ' ');
        match character {
            '\\' | '`' | '*' | '[' | ']' | '<' | '|' | '~' => true,
            '#' | '>' | '+' | '-' | '=' | ':' if previous.is_none() => true,
            '.' | ')' if starts_block && previous.is_some() && !is_before_text => true,
            '_' => !is_in_word,
            '&' => is_before_text,
            // What looks like a URL and was not made a link above must not become one.
            ':' if next == Some('/') => true,
            // rustdoc would turn these into typographers' marks.
            '"' => reader == Reader::Rustdoc,
            '\'' => reader == Reader::Rustdoc && !is_in_word,
            '-' | '.' => {
                reader == Reader::Rustdoc
                    && (previous == Some(character) || next == Some(character))
            }
            ':' | ';' => reader == Reader::Page && is_before_text,
            '$' => reader == Reader::Page,
            _ => false,
        }
    }
}

/// The URL at the start of `text`, if it can be a link. VitePress calls links to localhost dead.
fn url_at(text: &str) -> Option<&str> {
    let host = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://"))?;
    if !host.starts_with(|c: char| c.is_ascii_alphanumeric()) || host.starts_with("localhost") {
        return None;
    }
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "-._~:/?#@&+,=%".contains(c);
    Some(
        text[..text.find(|c| !is_safe(c)).unwrap_or(text.len())]
            .trim_end_matches(['.', ',', ':', '?']),
    )
}
