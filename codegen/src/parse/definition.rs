//! The result of parsing a `.msg` file. Every string in it is a slice of the file.

use super::{Comment, ParamList};
use crate::common::primitive::{Number, Primitive};

#[derive(Debug, Default)]
pub struct Definition<'a> {
    /// The lines of the opening comment block, without their `#`.
    pub description: Vec<&'a str>,
    pub topics: Vec<&'a str>,
    pub fields: Vec<Field<'a>>,
    pub constants: Vec<Constant<'a>>,
    /// The lines that had an error. Later checks use them to suppress follow-on errors.
    pub broken_lines: Vec<&'a str>,
}

impl<'a> Definition<'a> {
    pub fn constant(&self, name: &str) -> Option<&Constant<'a>> {
        self.constants.iter().find(|constant| constant.name == name)
    }

    /// Whether a broken line mentions `word`. If so, a missing declaration of that name probably
    /// has its error already.
    pub fn broken_line_mentions(&self, word: &str) -> bool {
        self.broken_lines.iter().any(|line| line.contains(word))
    }
}

#[derive(Debug)]
pub struct Field<'a> {
    pub package: Option<&'a str>,
    /// Without any package or array length.
    pub type_name: &'a str,
    pub array_length: Option<usize>,
    pub name: &'a str,
    pub comment: Comment<'a>,
}

#[derive(Debug)]
pub struct Constant<'a> {
    pub primitive: Primitive,
    pub name: &'a str,
    pub value: Number,
    pub comment: &'a str,
    /// The comment parsed as a command's list of params, if it contains a `|`.
    pub params: Option<ParamList<'a>>,
}

impl Constant<'_> {
    /// Whether the comment lists at least one param. Some old comments end in a lone `|`.
    pub fn lists_params(&self) -> bool {
        self.params.as_ref().is_some_and(|list| !list.slots.is_empty())
    }
}
