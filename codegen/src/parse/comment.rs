//! Parses the tags that open a comment, and the `|param|` list of a command.

use nom::bytes::complete::take_till;
use nom::character::complete::{char, space0};
use nom::combinator::consumed;
use nom::sequence::{delimited, terminated};
use nom::{IResult, Parser};

use crate::common::CollectVec;

/// The comment of a field or a param.
#[derive(Debug)]
pub struct Comment<'a> {
    pub tags: Vec<Tag<'a>>,
    /// What follows the tags.
    pub text: &'a str,
}

#[derive(Debug)]
pub struct Tag<'a> {
    pub kind: TagKind,
    /// The whole tag, with its brackets.
    pub source: &'a str,
    /// What follows the keyword.
    pub argument: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TagKind {
    Unit,
    Enum,
    Range,
    Invalid,
    Frame,
    /// A known keyword without its `@`.
    WithoutAt,
    /// An `@` with a keyword that we do not know.
    Unknown,
}

impl TagKind {
    pub const KEYWORDS: [&str; 4] = ["@enum", "@range", "@invalid", "@frame"];

    fn from_word(word: &str) -> Option<Self> {
        match word {
            "enum" => Some(Self::Enum),
            "range" => Some(Self::Range),
            "invalid" => Some(Self::Invalid),
            "frame" => Some(Self::Frame),
            _ => None,
        }
    }
}

impl<'a> Comment<'a> {
    pub fn parse(comment: &'a str) -> Self {
        let mut text = comment.trim_start_matches('#').trim_ascii();
        let mut tags = Vec::new();
        while let [b'[', ..] = text.as_bytes()
            && let Ok((rest, tag)) = tag(text)
            // `[deg]/[m]` and `[name](url)` are text.
            && !(tag.kind == TagKind::Unit && text[tag.source.len()..].starts_with(['/', '(']))
        {
            tags.push(tag);
            text = rest;
        }
        Self { tags, text }
    }
}

fn tag(input: &str) -> IResult<&str, Tag<'_>, ()> {
    let brackets = delimited(char('['), take_till(|c| c == ']'), char(']'));
    terminated(consumed(brackets), space0)
        .map(|(source, inside)| classify(source, inside))
        .parse(input)
}

fn classify<'a>(source: &'a str, inside: &'a str) -> Tag<'a> {
    let inside = inside.trim_ascii();
    let (word, rest) = inside.split_at(inside.find([' ', '\t']).unwrap_or(inside.len()));
    let (kind, argument) = match word.strip_prefix('@') {
        Some(word) => (TagKind::from_word(word).unwrap_or(TagKind::Unknown), rest.trim_ascii()),
        None if TagKind::from_word(word).is_some() => (TagKind::WithoutAt, inside),
        None => (TagKind::Unit, inside),
    };
    Tag { kind, source, argument }
}

/// Splits a list of enum prefixes such as `WARNING STATE`, or returns `None` if it is malformed.
/// `MODE_` and `MODE_*` are other ways to write `MODE`.
pub fn enum_prefixes(list: &str) -> Option<Vec<String>> {
    let words = list.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let prefixes = words.map(|word| word.trim_end_matches(['_', '*']).to_owned()).collect_vec();
    let are_valid = prefixes.iter().all(|prefix| super::is_identifier(prefix));
    (are_valid && !prefixes.is_empty()).then_some(prefixes)
}

/// A comment of the form `text |param 1|param 2|`. The last pipe may be missing.
#[derive(Debug)]
pub struct ParamList<'a> {
    pub text: &'a str,
    /// The list, from its first pipe.
    pub source: &'a str,
    pub slots: Vec<Comment<'a>>,
}

impl<'a> ParamList<'a> {
    pub fn parse(comment: &'a str) -> Option<Self> {
        let (text, source) = comment.split_at(comment.find('|')?);
        let source = source.trim_ascii_end();
        Some(Self {
            text,
            source,
            slots: source[1..].split_terminator('|').map(Comment::parse).collect_vec(),
        })
    }
}
