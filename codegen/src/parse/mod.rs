//! Parses a `.msg` file into declarations and comments. The submodules also read TOML and YAML.
//!
//! - A *definition* is the parsed content of one `.msg` file.
//! - A *declaration* is a line that declares a field or a constant.
//! - A *tag* is an annotation in brackets that opens a comment, such as `[m/s]` or `[@range 0, 1]`.
//! - A *param* is one of a command's arguments, which the comment of its constant lists between
//!   pipes. A *slot* is a param's position in that list.
//!
//! The result borrows from the file, so each slice tells its own span. A broken line is reported
//! and skipped. Nothing here knows of other files or of rules.

mod comment;
pub mod dds_topics;
mod declaration;
mod number;
pub mod toml_reader;
pub mod yaml_reader;

use std::sync::Arc;

pub use comment::{Comment, ParamList, Tag, TagKind, enum_prefixes};
use declaration::Declaration;
pub use number::named_number;

use crate::common::primitive::{Number, Primitive};
use crate::common::source::SourceFile;
use crate::{Code, Diagnostics};

/// More broken lines than this mean that the file is no definition at all.
const MAX_BROKEN_LINES: usize = 100;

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
    pub fn may_have_lost(&self, word: &str) -> bool {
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

/// Reports diagnostics whose places are given as slices of one file.
struct Reporter<'a> {
    file: &'a Arc<SourceFile>,
    diagnostics: &'a mut Diagnostics,
}

impl Reporter<'_> {
    fn report(
        &mut self,
        code: Code,
        at: &str,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.diagnostics.report(code, self.file.span_of(at), message).help_with(help);
    }
}

pub fn parse<'a>(file: &'a Arc<SourceFile>, diagnostics: &mut Diagnostics) -> Definition<'a> {
    parse_part(file, &file.text, diagnostics)
}

/// Parses a `.srv` file into its request and its response. Returns `None` unless exactly one `---`
/// line separates them.
pub fn parse_service(file: &Arc<SourceFile>) -> Option<[Definition<'_>; 2]> {
    let mut separators = file.text.lines().filter(|line| line.trim_ascii() == "---");
    let separator = file.span_of(separators.next().filter(|_| separators.next().is_none())?).range;
    let halves = [&file.text[..separator.start], &file.text[separator.end..]];
    // Errors are dropped, because a service may use ROS types, such as `string`, that uORB lacks.
    Some(halves.map(|text| parse_part(file, text, &mut Diagnostics::default())))
}

fn parse_part<'a>(
    file: &'a Arc<SourceFile>,
    text: &'a str,
    diagnostics: &mut Diagnostics,
) -> Definition<'a> {
    let mut reporter = Reporter { file, diagnostics };
    let mut definition = Definition::default();
    let mut is_in_description = true;
    for line in text.trim_ascii_start().lines() {
        let (code, comment) = match line.split_once('#') {
            Some((code, comment)) => (code.trim_ascii(), Some(comment)),
            None => (line.trim_ascii(), None),
        };
        is_in_description &= code.is_empty() && comment.is_some();
        if !code.is_empty() {
            match declaration::parse(code, comment.unwrap_or(&code[..0]), &mut reporter) {
                Some(Declaration::Field(field)) => definition.fields.push(field),
                Some(Declaration::Constant(constant)) => definition.constants.push(constant),
                None => definition.broken_lines.push(code),
            }
        } else if let Some(names) = comment.and_then(topic_names) {
            definition.topics.extend(topics(line, names, &mut reporter));
        } else if is_in_description {
            definition.description.extend(comment.map(|text| text.trim_start_matches('#')));
        }
        if definition.broken_lines.len() > MAX_BROKEN_LINES {
            let message = format!("more than {MAX_BROKEN_LINES} lines are broken");
            let help = "the rest was not read; check that this file is a message definition";
            reporter.report(Code::Syntax, code, message, help);
            break;
        }
    }
    definition
}

fn topic_names(comment: &str) -> Option<&str> {
    comment.trim_ascii_start().strip_prefix("TOPICS").filter(|rest| rest.starts_with([' ', '\t']))
}

fn topics<'a>(line: &str, names: &'a str, reporter: &mut Reporter<'_>) -> Vec<&'a str> {
    if !line.starts_with("# TOPICS ") {
        let help = "start the line with exactly `# TOPICS `";
        reporter.report(Code::Px4Refuses, line, "PX4's build does not see these topics", help);
    }
    let names = names.split('#').next().unwrap_or_default();
    let mut topics: Vec<_> = names.split_ascii_whitespace().collect();
    topics.retain(|name| {
        let is_valid = is_identifier(name);
        if !is_valid {
            let help = "use letters, digits and `_`, with only spaces between topics";
            reporter.report(Code::TopicName, name, format!("`{name}` is no topic name"), help);
        }
        is_valid
    });
    topics
}

/// Whether `name` is a letter followed by letters, digits and `_`, and is not too long.
pub fn is_identifier(name: &str) -> bool {
    /// Keeps the file names that are made from a name within what file systems allow.
    const MAX_CHARACTERS: usize = 120;
    let [b'a'..=b'z' | b'A'..=b'Z', ..] = name.as_bytes() else { return false };
    let mut rest = name.as_bytes();
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', tail @ ..] = rest {
        rest = tail;
    }
    rest.is_empty() && name.len() <= MAX_CHARACTERS
}

/// The help for a name that [`is_identifier`] refuses.
pub const IDENTIFIER_HELP: &str =
    "start with a letter, and use at most 120 ASCII letters, digits and `_`";
