//! The result of a comparison, as plain data.

use std::fmt;
use std::path::{Component, PathBuf};
use std::sync::Arc;

use crate::common::source::{SourceFile, Span};
use crate::common::text::count;
use crate::compare::Change;

pub struct Report {
    pub sections: Vec<Section>,
}

/// The findings about one message, one service or the bridged topics.
pub struct Section {
    pub about: FindingSubject,
    pub findings: Vec<Finding>,
    /// The instructions, in order, after which none of the findings is breaking.
    pub advice: Vec<Instruction>,
}

pub enum FindingSubject {
    /// A message with all its versions.
    Message(String),
    Service(String),
    BridgedTopics,
}

pub struct Finding {
    /// The name of the message or service that changed, or of the message that a topic carries.
    pub message: String,
    pub impact: Impact,
    pub change: Change,
    pub place: Place,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Impact {
    Compatible,
    /// The change is incompatible, but the message has a new version.
    Covered,
    /// The change is incompatible, but the message has no version and so may change at any time.
    Unversioned,
    Breaking,
}

/// Where a finding is shown: in a file of the new side, or of the old side if it was removed.
#[derive(Clone)]
pub struct Place {
    pub file: Arc<SourceFile>,
    pub line: Option<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Instruction {
    /// A sentence, in which all text from the input is between backticks.
    pub text: String,
    /// TOML for a rules file.
    pub rules: Option<String>,
}

impl Report {
    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.sections.iter().flat_map(|section| &section.findings)
    }

    pub fn count(&self, impact: Impact) -> usize {
        self.findings().filter(|finding| finding.impact == impact).count()
    }

    pub fn summary(&self) -> String {
        match self.findings().count() {
            0 => "no changes".to_owned(),
            changes => format!(
                "{}: {} breaking, {} covered by a new version, {} in unversioned messages, {} compatible",
                count(changes, "change"),
                self.count(Impact::Breaking),
                self.count(Impact::Covered),
                self.count(Impact::Unversioned),
                self.count(Impact::Compatible),
            ),
        }
    }
}

impl Section {
    /// Returns the name under which a finding of this section is listed.
    pub fn heading(&self, finding: &Finding) -> String {
        match self.about {
            FindingSubject::Message(_) => finding.message.clone(),
            FindingSubject::Service(_) | FindingSubject::BridgedTopics => self.about.to_string(),
        }
    }
}

impl fmt::Display for FindingSubject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message(name) => f.write_str(name),
            Self::Service(name) => write!(f, "{name}.srv"),
            Self::BridgedTopics => f.write_str("dds_topics.yaml"),
        }
    }
}

impl Finding {
    /// Creates a finding. A compatible change ignores `impact`, and a change that has a place of
    /// its own ignores `file`.
    pub fn new(message: &str, file: &Arc<SourceFile>, change: Change, impact: Impact) -> Self {
        let whole_file = || Place { file: Arc::clone(file), line: None };
        Self {
            message: message.to_owned(),
            impact: if change.is_compatible { Impact::Compatible } else { impact },
            place: change.span.as_ref().map_or_else(whole_file, Place::from),
            change,
        }
    }

    pub fn sentence(&self) -> String {
        format!("{} {}", code(&self.change.subject), self.change.detail)
    }
}

impl fmt::Display for Impact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Compatible => "compatible",
            Self::Covered => "covered",
            Self::Unversioned => "unversioned",
            Self::Breaking => "breaking",
        })
    }
}

impl From<&Span> for Place {
    fn from(span: &Span) -> Self {
        Self { file: Arc::clone(&span.file), line: Some(span.line().number) }
    }
}

impl From<String> for Instruction {
    fn from(text: String) -> Self {
        Self { text, rules: None }
    }
}

/// Returns the path that a file has on the disk, or would have if its revision were checked out.
pub fn path_on_disk(file: &SourceFile) -> PathBuf {
    let shown = file.path.to_string_lossy();
    let revision = file.committed.as_ref().map(|committed| format!("@{}", committed.revision));
    let path =
        PathBuf::from(revision.and_then(|suffix| shown.strip_suffix(&suffix)).unwrap_or(&shown));
    path.components().filter(|part| *part != Component::CurDir).collect()
}

/// Wraps text in a Markdown code span that the text cannot end. It reads well in a terminal too.
///
/// Escaping would not be enough, because GitHub links `@name` and `#1` everywhere outside code.
pub fn code(text: impl fmt::Display) -> String {
    let text = text.to_string().replace(char::is_control, " ");
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (marks, gap) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{marks}{gap}{text}{gap}{marks}")
}

/// Names a file of the old side and its revision, for use in a sentence.
pub fn describe_old_file(file: &SourceFile) -> String {
    let path = code(path_on_disk(file).display());
    match &file.committed {
        Some(committed) => format!("{path} as of {}", code(&committed.revision)),
        None => path,
    }
}
