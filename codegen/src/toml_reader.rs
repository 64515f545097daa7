//! Typed reading of TOML, with each error at its place. Rules files and `uorbgen.toml` share it.
//!
//! serde would do this too, but every build script would have to compile it.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use toml::de::{DeTable, DeValue};

use crate::diagnostic::suggest;
use crate::primitive::Number;
use crate::source::{SourceFile, Span};
use crate::text::code_list;
use crate::{Code, Diagnostics, order};

/// The version of both formats. A file may state it as `format`.
const FORMAT: i128 = 1;

/// A value, and where it was written.
#[derive(Clone, Debug)]
pub struct Setting<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Setting<T> {
    /// What `check` finds wrong with the value, at the value's place.
    pub fn fault<'a, R, E>(
        &'a self,
        check: impl FnOnce(&'a T) -> Result<R, E>,
    ) -> Option<Setting<E>> {
        check(&self.value).err().map(|value| Setting { value, span: self.span.clone() })
    }
}

/// Parses a file and hands its top table, whose keys are `format` and `keys`, to `read`.
pub fn read_document<T>(
    file: &Arc<SourceFile>,
    keys: &[&str],
    diagnostics: &mut Diagnostics,
    read: impl FnOnce(&Record<'_>) -> T,
) -> Option<T> {
    let (table, errors) = DeTable::parse_recoverable(&file.text);
    let mut reported_line = None;
    for error in &errors {
        let span = file.span_within(error.span().unwrap_or_default());
        // One slip makes the parser stumble several times.
        if reported_line.replace(span.line().number) != Some(span.line().number) {
            diagnostics
                .report(Code::InvalidSetting, span, error.message())
                .help_with("this file must be valid TOML");
        }
    }
    if !errors.is_empty() {
        return None;
    }
    let document = Document { file, diagnostics: RefCell::default() };
    let value = DeValue::Table(table.into_inner());
    let top = Node { key: "", key_range: 0..0, range: 0..0, value: &value, document: &document };
    let format = top.entries().into_iter().find(|entry| entry.key == "format");
    let result = match format.filter(|format| format.number() != Some(Number::Int(FORMAT))) {
        Some(format) => {
            let help =
                format!("this release reads format {FORMAT}; a newer one may read this file");
            format.refuse("unknown format", help)
        }
        None => Some(read(&top.record(&[keys, &["format"]].concat()))),
    };
    diagnostics.absorb(document.diagnostics.take());
    result
}

struct Document<'a> {
    file: &'a Arc<SourceFile>,
    diagnostics: RefCell<Diagnostics>,
}

/// A key and its value. Its readers report a wrong type and return `None` or nothing.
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

    pub fn refuse<T>(&self, message: impl Into<String>, help: impl Into<String>) -> Option<T> {
        self.report(self.setting(()).span, message.into(), help.into())
    }

    pub fn refuse_key<T>(&self, message: impl Into<String>, help: impl Into<String>) -> Option<T> {
        self.report(self.key_span(), message.into(), help.into())
    }

    fn report<T>(&self, span: Span, message: String, help: String) -> Option<T> {
        let mut diagnostics = self.document.diagnostics.borrow_mut();
        diagnostics.report(Code::InvalidSetting, span, message).help_with(help);
        None
    }

    pub fn expected<T>(&self, what: &str) -> Option<T> {
        let message = format!("`{}` cannot be this {}", self.key, self.value.type_str());
        self.refuse(message, format!("write {what}"))
    }

    /// The entries of a table whose keys are free, in the order written.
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
        let mut entries: Vec<_> = entries.collect();
        order::sort_by_key(&mut entries, |entry| entry.key_range.start);
        entries
    }

    /// A table that may have only these keys.
    pub fn record(&self, keys: &[&str]) -> Record<'a> {
        let entries = self.entries();
        for entry in entries.iter().filter(|entry| !keys.contains(&entry.key)) {
            let all = format!("the keys here are {}", code_list(keys));
            let help = suggest(entry.key, keys.iter().copied(), &all);
            entry.refuse_key::<()>(format!("unknown key `{}`", entry.key), help);
        }
        Record { entries }
    }

    /// The elements of an array. Any other value stands for an array of one.
    pub fn elements(&self) -> Vec<Self> {
        let node = |value, range| Self { value, range, key_range: self.key_range.clone(), ..*self };
        match self.value.as_array() {
            Some(array) => array.iter().map(|item| node(item.get_ref(), item.span())).collect(),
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
        let number = match self.value {
            DeValue::Integer(integer) => {
                i128::from_str_radix(integer.as_str(), integer.radix()).ok().map(Number::Int)
            }
            DeValue::Float(float) => float.as_str().parse().ok().map(Number::Float),
            DeValue::Boolean(value) => Some(Number::Int((*value).into())),
            _ => None,
        };
        number.or_else(|| self.expected("a number"))
    }

    /// One of a fixed set of words.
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
}

impl<'a> Record<'a> {
    pub fn node(&self, key: &str) -> Option<&Node<'a>> {
        self.entries.iter().find(|entry| entry.key == key)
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

    /// The entry of one of `keys`, which exclude each other.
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
