//! Reads typed values from TOML, and reports each error at its place. Rules files and
//! `uorbgen.toml` are both read this way.
//!
//! serde would do this too, but every build script would have to compile it.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use toml::de::{DeTable, DeValue};

use crate::common::primitive::Number;
use crate::common::source::{SourceFile, Span};
use crate::common::suggest;
use crate::common::text::code_list;
use crate::common::{CollectVec, order};
use crate::{Code, Diagnostics};

/// The version of the format of rules files and `uorbgen.toml`. A file may state it as `format`.
const FORMAT: i128 = 1;

/// A value, and where it was written.
#[derive(Clone, Debug)]
pub struct Setting<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Setting<T> {
    /// Runs `check` on the value, and returns its error, if any, with the value's span.
    pub fn fault<'a, R, E>(
        &'a self,
        check: impl FnOnce(&'a T) -> Result<R, E>,
    ) -> Option<Setting<E>> {
        check(&self.value).err().map(|value| Setting { value, span: self.span.clone() })
    }
}

/// Parses a file and passes its top-level table to `read`. That table may have `keys` and `format`.
pub fn read_document<T>(
    file: &Arc<SourceFile>,
    keys: &[&str],
    diagnostics: &mut Diagnostics,
    read: impl FnOnce(&Record<'_>) -> T,
) -> Option<T> {
    let (table, errors) = DeTable::parse_recoverable(&file.text);
    // One mistake makes the parser report many errors, on later lines too, so we show the first.
    let start = |error: &&toml::de::Error| error.span().map_or(usize::MAX, |span| span.start);
    if let Some(error) = errors.iter().min_by_key(start) {
        let span = file.span_within(error.span().unwrap_or_default());
        diagnostics
            .report(Code::InvalidSetting, span, error.message())
            .help_with("this file must be valid TOML");
        return None;
    }
    let document = Document { file, diagnostics: RefCell::default(), refused: RefCell::default() };
    let value = DeValue::Table(table.into_inner());
    let top = Node { key: "", key_range: 0..0, range: 0..0, value: &value, document: &document };
    let format = top.entries().into_iter().find(|entry| entry.key == "format");
    let result = format.as_ref().map_or(Some(()), check_format);
    let result = result.map(|()| read(&top.record(&[keys, &["format"]].concat())));
    diagnostics.absorb(document.diagnostics.take());
    result
}

fn check_format(node: &Node<'_>) -> Option<()> {
    match node.as_number() {
        Some(Number::Int(FORMAT)) => Some(()),
        Some(Number::Int(_)) => node.refuse(
            "unknown format",
            format!("this release reads format {FORMAT}; a newer one may read this file"),
        ),
        _ => node.expected(&format!("`format = {FORMAT}`")),
    }
}

struct Document<'a> {
    file: &'a Arc<SourceFile>,
    diagnostics: RefCell<Diagnostics>,
    /// The start offset of each key or value that has an error.
    refused: RefCell<BTreeSet<usize>>,
}

/// A key and its value. If the value has the wrong type, a method that reads it reports an error
/// and returns `None` or an empty list.
pub struct Node<'a> {
    pub key: &'a str,
    pub value: &'a DeValue<'a>,
    key_range: Range<usize>,
    range: Range<usize>,
    document: &'a Document<'a>,
}

impl<'a> Node<'a> {
    pub fn key_span(&self) -> Span {
        self.document.file.span(self.key_range.clone())
    }

    pub fn setting<T>(&self, value: T) -> Setting<T> {
        Setting { value, span: self.document.file.span(self.range.clone()) }
    }

    /// Reports an error at the value and returns `None`. If the value or a part of it has an error
    /// already, that is the likely cause, and nothing more is reported.
    pub fn refuse<T>(&self, message: impl Into<String>, help: impl Into<String>) -> Option<T> {
        if self.document.refused.borrow().range(self.range.clone()).next().is_some() {
            return None;
        }
        self.report(self.range.clone(), message.into(), help.into())
    }

    pub fn refuse_key<T>(&self, message: impl Into<String>, help: impl Into<String>) -> Option<T> {
        self.report(self.key_range.clone(), message.into(), help.into())
    }

    fn report<T>(&self, range: Range<usize>, message: String, help: String) -> Option<T> {
        self.document.refused.borrow_mut().insert(range.start);
        let span = self.document.file.span(range);
        let mut diagnostics = self.document.diagnostics.borrow_mut();
        diagnostics.report(Code::InvalidSetting, span, message).help_with(help);
        None
    }

    pub fn expected<T>(&self, what: &str) -> Option<T> {
        let message = format!("`{}` cannot be this {}", self.key, self.value.type_str());
        self.refuse(message, format!("write {what}"))
    }

    /// Returns the entries of a table that may have any keys, in the order written.
    pub fn entries(&self) -> Vec<Self> {
        let Some(table) = self.value.as_table() else {
            return self.expected("a table, such as `{ key = \"value\" }`").unwrap_or_default();
        };
        let entries = table.iter().map(|(key, value)| Self {
            key: key.get_ref(),
            key_range: key.span(),
            range: value.span(),
            value: value.get_ref(),
            document: self.document,
        });
        let mut entries = entries.collect_vec();
        order::sort_by_key(&mut entries, |entry| entry.key_range.start);
        entries
    }

    /// Reads a table that may have only these keys, and reports any other key.
    pub fn record(&self, keys: &[&str]) -> Record<'a> {
        let entries = self.entries();
        let mut unknown_keys = Vec::new();
        for entry in entries.iter().filter(|entry| !keys.contains(&entry.key)) {
            unknown_keys.push(entry.key);
            let all = format!("the keys here are {}", code_list(keys));
            let help = suggest(entry.key, keys.iter().copied(), &all);
            entry.refuse_key::<()>(format!("unknown key `{}`", entry.key), help);
        }
        Record { entries, unknown_keys, is_table: self.value.is_table() }
    }

    /// Returns the elements of an array. Any other value counts as an array of one.
    pub fn elements(&self) -> Vec<Self> {
        let node = |value, range| Self { value, range, key_range: self.key_range.clone(), ..*self };
        match self.value.as_array() {
            Some(array) => array.iter().map(|item| node(item.get_ref(), item.span())).collect_vec(),
            None => vec![node(self.value, self.range.clone())],
        }
    }

    pub fn string(&self) -> Option<String> {
        self.value.as_str().map(str::to_owned).or_else(|| self.expected("text in quotes"))
    }

    pub fn strings(&self) -> Option<Vec<String>> {
        self.elements().iter().map(Self::string).collect()
    }

    pub fn boolean(&self) -> Option<bool> {
        self.value.as_bool().or_else(|| self.expected("`true` or `false`"))
    }

    pub fn number(&self) -> Option<Number> {
        self.as_number().or_else(|| self.expected("a number"))
    }

    fn as_number(&self) -> Option<Number> {
        match self.value {
            DeValue::Integer(integer) => {
                i128::from_str_radix(integer.as_str(), integer.radix()).ok().map(Number::Int)
            }
            DeValue::Float(float) => float.as_str().parse().ok().map(Number::Float),
            DeValue::Boolean(value) => Some(Number::Int((*value).into())),
            _ => None,
        }
    }

    /// Reads a string that must be one of the words in `choices`.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Option<T> {
        let word = self.string()?;
        let found = choices.iter().find(|(name, _)| *name == word).map(|(_, value)| *value);
        found.or_else(|| {
            let names = code_list(choices.iter().map(|(name, _)| name));
            self.refuse(
                format!("`{}` cannot be `{word}`", self.key),
                format!("write one of {names}"),
            )
        })
    }
}

/// A table with known keys.
pub struct Record<'a> {
    entries: Vec<Node<'a>>,
    unknown_keys: Vec<&'a str>,
    is_table: bool,
}

impl<'a> Record<'a> {
    pub fn node(&self, key: &str) -> Option<&Node<'a>> {
        self.entries.iter().find(|entry| entry.key == key)
    }

    /// Whether an error already tells why `key` is absent: it is misspelt, or this is no table.
    pub fn explains_missing(&self, key: &str) -> bool {
        let is_misspelt = |written: &&str| !suggest(written, [key], "").is_empty();
        !self.is_table || self.unknown_keys.iter().any(is_misspelt)
    }

    pub fn get<T>(&self, key: &str, read: impl FnOnce(&Node<'a>) -> Option<T>) -> Option<T> {
        read(self.node(key)?)
    }

    pub fn setting<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Node<'a>) -> Option<T>,
    ) -> Option<Setting<T>> {
        let node = self.node(key)?;
        Some(node.setting(read(node)?))
    }

    /// Returns the entry that has one of `keys`. It is an error to give more than one of them.
    pub fn one_of(&self, keys: &[&str]) -> Option<&Node<'a>> {
        let mut present = self.entries.iter().filter(|entry| keys.contains(&entry.key));
        let first = present.next()?;
        match present.next() {
            Some(second) => second.refuse_key(
                format!("`{}` and `{}` exclude each other", first.key, second.key),
                "keep one of them",
            ),
            None => Some(first),
        }
    }
}
