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
mod definition;
mod identifier;
mod number;
mod reporter;
pub mod toml_reader;
pub mod yaml_reader;

use std::sync::Arc;

pub use comment::{Comment, ParamList, Tag, TagKind, enum_prefixes};
use declaration::Declaration;
pub use definition::{Constant, Definition, Field};
pub use identifier::{IDENTIFIER_HELP, is_identifier};
pub use number::named_number;
use reporter::Reporter;

use crate::common::CollectVec;
use crate::common::source::SourceFile;
use crate::{Code, Diagnostics};

/// More broken lines than this mean that the file is no definition at all.
const MAX_BROKEN_LINES: usize = 100;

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
    let mut topics = names.split_ascii_whitespace().collect_vec();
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
