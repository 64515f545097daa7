//! Decodes a file's bytes into clean text, whichever encoding an editor saved them in.

use crate::common::CollectVec;

/// What Windows-1252 has at 0x80 to 0x9f. Its other bytes equal their code points.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

pub struct Decoded {
    pub text: String,
    /// Whether some bytes were not Unicode, and were read as Windows-1252. Declarations are ASCII,
    /// so a wrong guess at the code page can only garble a comment.
    pub is_guessed: bool,
}

/// Returns `None` if the bytes are not text.
pub fn to_text(bytes: Vec<u8>) -> Option<Decoded> {
    let unicode = match bytes.as_slice() {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, _, 0, ..] => Ok(from_utf16(&bytes, u16::from_le_bytes)),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, _, ..] => Ok(from_utf16(&bytes, u16::from_be_bytes)),
        _ => String::from_utf8(bytes),
    };
    let is_guessed = unicode.is_err();
    let text = unicode.unwrap_or_else(|error| from_mixed(error.as_bytes()));
    (!text.contains('\0')).then(|| Decoded { text: clean_text(&text), is_guessed })
}

/// Returns the text with `\n` line ends, plain spaces and no invisible characters.
pub fn clean_text(text: &str) -> String {
    match is_plain(text.as_bytes()) {
        true => text.to_owned(),
        false => text.replace("\r\n", "\n").chars().filter_map(clean).collect(),
    }
}

/// Whether the text needs no cleaning. This looks at every byte of the input, so it uses a slice
/// pattern, which is faster than an iterator in an unoptimised build script.
fn is_plain(mut bytes: &[u8]) -> bool {
    while let [b' '..=b'~' | b'\n' | b'\t', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes.is_empty()
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect_vec();
    String::from_utf16_lossy(&units)
}

/// Decodes valid UTF-8 as such and all other bytes as Windows-1252. A file that two editors saved
/// may hold both encodings.
fn from_mixed(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| {
        let special = WINDOWS_1252.chars().nth(usize::from(byte.wrapping_sub(0x80)));
        special.unwrap_or(char::from(byte))
    };
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(legacy)))
        .collect()
}

/// Normalises whitespace and drops invisible characters. rustc refuses those that change the
/// direction of text, and the others would make names that look equal and are not.
fn clean(character: char) -> Option<char> {
    match character {
        '\n' | '\t' => Some(character),
        '\r' => Some('\n'),
        '\u{feff}' | '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => None,
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => None,
        _ if character.is_whitespace() => Some(' '),
        _ if character.is_control() => None,
        _ => Some(character),
    }
}
