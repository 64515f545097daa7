//! Builds and wraps the doc comments of generated code.

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

use super::tokens::{self, ident};
use crate::common::text::missing_stop;
use crate::emit::escape::{self, Reader};
use crate::emit::readable;
use crate::model::Meaning;

/// The width at which text is wrapped. It leaves room for indentation within 100 columns.
const MAX_WIDTH: usize = 88;

/// The lines of one doc comment.
#[derive(Default)]
pub struct Doc {
    lines: Vec<String>,
    /// Whether this is a `//!` comment, which describes the enclosing module.
    is_inner: bool,
}

impl Doc {
    /// Starts a comment with a user's text, or with the Markdown from `fallback` if the text is
    /// empty.
    pub fn of(text: &str, fallback: impl FnOnce() -> String) -> Self {
        match text {
            "" => Self::default().markdown(&fallback()),
            _ => Self::default().text(text),
        }
    }

    /// Turns the comment into a `//!` comment, for the top of a module's file.
    pub fn inner(self) -> Self {
        Self { is_inner: true, ..self }
    }

    /// Adds lines as they are, without wrapping them or starting a new paragraph.
    pub fn verbatim(mut self, lines: &str) -> Self {
        let indented =
            |line: &str| if line.is_empty() { String::new() } else { format!(" {line}") };
        self.lines.extend(lines.lines().map(indented));
        self
    }

    /// Adds a paragraph of a user's text, escaped so that rustdoc does not read it as Markdown.
    pub fn text(self, text: &str) -> Self {
        self.paragraph(text, |line| escape::line(line, Reader::Rustdoc))
    }

    /// Adds a paragraph of Markdown. It is not escaped, so the only parts that may come from the
    /// user are names and numbers.
    pub fn markdown(self, markdown: &str) -> Self {
        self.paragraph(markdown, str::to_owned)
    }

    /// Adds a rule's note, if there is one.
    pub fn note(self, note: Option<&String>) -> Self {
        self.text(&note.map(|note| format!("Note: {note}")).unwrap_or_default())
    }

    /// Adds a warning in bold to the last paragraph. If that is also the first paragraph, rustdoc
    /// shows the warning in its lists of items too.
    pub fn warning(mut self, warning: Option<&str>) -> Self {
        let Some(warning) = warning else { return self };
        if let Some(last) = self.lines.last_mut() {
            last.push_str(missing_stop(last));
        }
        self.lines.push(format!(" **{warning}**"));
        self
    }

    /// Adds the unit, frame, range and invalid value, then `more`, and then the default.
    pub fn facts(self, meaning: &Meaning, more: Option<String>) -> Self {
        let mut facts = Vec::new();
        if let Some(unit) = &meaning.unit {
            facts.push(format!("Unit: {unit}."));
        }
        if let Some(frame) = &meaning.frame {
            facts.push(format!("Frame: {frame}."));
        }
        if let Some(range) = meaning.range {
            facts.push(format!("Range: {} to {}.", readable(range.min), readable(range.max)));
        }
        if let Some(invalid) = &meaning.invalid {
            let note = if invalid.note.is_empty() {
                String::new()
            } else {
                format!(" ({})", invalid.note)
            };
            facts.push(format!("Invalid: {}{note}.", readable(invalid.value)));
        }
        facts.extend(more);
        facts.extend(meaning.default.map(|default| format!("Default: {}.", readable(default))));
        if facts.is_empty() { self } else { self.text(&facts.join(" ")) }
    }

    fn paragraph(mut self, mut text: &str, convert: impl Fn(&str) -> String) -> Self {
        if !text.is_empty() && !self.lines.is_empty() {
            self.lines.push(String::new());
        }
        while !text.is_empty() {
            let (line, rest) = text.split_at(line_end(text));
            let mut line = convert(line);
            line.insert(0, ' ');
            self.lines.push(line);
            text = rest.trim_ascii_start();
        }
        self
    }
}

impl ToTokens for Doc {
    fn to_tokens(&self, stream: &mut TokenStream) {
        for line in &self.lines {
            let attribute = [
                ident("doc").into(),
                Punct::new('=', Spacing::Alone).into(),
                TokenTree::from(tokens::string(line)),
            ];
            stream.append(Punct::new('#', Spacing::Alone));
            stream.append_all(self.is_inner.then(|| Punct::new('!', Spacing::Alone)));
            stream.append(Group::new(Delimiter::Bracket, attribute.into_iter().collect()));
        }
    }
}

/// Returns where to end the first line of `text`: at the last space that fits, or else at the first
/// space.
fn line_end(text: &str) -> usize {
    if text.len() <= MAX_WIDTH {
        return text.len();
    }
    let fitting = text.as_bytes()[..=MAX_WIDTH].iter().rposition(|&byte| byte == b' ');
    fitting
        .filter(|&end| end > 0)
        .or_else(|| text.find(' ').filter(|&end| end > 0))
        .unwrap_or(text.len())
}
