//! Formats findings as workflow commands, which GitHub Actions shows as annotations on the lines of
//! a pull request.

use std::collections::HashMap;
use std::fmt;

use crate::common::source::SourceFile;
use crate::diff::{self, Impact, Place, Report};
use crate::input::path_in_work_tree;
use crate::{Diagnostic, Diagnostics, Severity};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Notice,
    Warning,
    Error,
}

struct Annotation {
    level: Level,
    place: Option<Place>,
    title: String,
    text: String,
    /// How to mend a change, after an empty line. It comes last in a merged annotation.
    advice: String,
}

/// Returns the annotations for diagnostics. Each one that fails the run is shown as an error.
pub fn diagnostics(diagnostics: &Diagnostics, deny_warnings: bool) -> String {
    let annotation = |found: &Diagnostic| Annotation {
        level: match found.severity {
            Severity::Lint if !deny_warnings => Level::Notice,
            Severity::Warning if !deny_warnings => Level::Warning,
            _ => Level::Error,
        },
        place: found.span.as_ref().map(Place::from),
        title: format!("{}[{}]", found.severity, found.code()),
        text: format!("{}\nhelp: {}", found.message(), found.help()),
        advice: String::new(),
    };
    commands(diagnostics.iter().map(annotation).collect())
}

/// Returns the annotations for a report. A compatible change gets none, because GitHub shows only
/// the first few.
pub fn changes(report: &Report, deny_unversioned: bool) -> String {
    let mut annotations = Vec::new();
    for section in &report.sections {
        let mut unshown_advice = diff::advice_text(&section.advice);
        for finding in &section.findings {
            let level = match finding.impact {
                Impact::Compatible => continue,
                Impact::Covered => Level::Notice,
                Impact::Unversioned if !deny_unversioned => Level::Warning,
                Impact::Unversioned | Impact::Breaking => Level::Error,
            };
            let mut advice = String::new();
            if finding.impact == Impact::Breaking && !unshown_advice.is_empty() {
                advice = format!("\n\n{}", std::mem::take(&mut unshown_advice).trim_end());
            }
            let title = format!("{} change in {}", finding.impact, section.heading(finding));
            let place = Some(finding.place.clone());
            annotations.push(Annotation { level, place, title, text: finding.sentence(), advice });
        }
    }
    commands(annotations)
}

/// Returns one workflow command for each place, because GitHub shows only the first ten of a level.
fn commands(annotations: Vec<Annotation>) -> String {
    let (mut groups, mut group_at) = (Vec::<Vec<Annotation>>::new(), HashMap::new());
    for annotation in annotations {
        let index = annotation.place.as_ref().map_or(groups.len(), |Place { file, line }| {
            *group_at.entry((file.path.clone(), *line)).or_insert(groups.len())
        });
        if index == groups.len() {
            groups.push(Vec::new());
        }
        groups[index].push(annotation);
    }
    groups.into_iter().map(|group| merge(group).to_string()).collect()
}

/// Merges the annotations of one place. The first of the highest level gives its level and title.
fn merge(mut group: Vec<Annotation>) -> Annotation {
    group.sort_by_key(|annotation| std::cmp::Reverse(annotation.level));
    let advice = group.iter().map(|annotation| annotation.advice.as_str()).collect();
    let mut merged = Annotation { advice, ..group.remove(0) };
    for other in &group {
        let label = if other.title == merged.title { "" } else { &format!("{}: ", other.title) };
        merged.text += &format!("\n{label}{}", other.text);
    }
    if !group.is_empty() {
        merged.title += &format!(", and {} more", group.len());
    }
    merged
}

impl fmt::Display for Annotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.level {
            Level::Notice => "::notice ",
            Level::Warning => "::warning ",
            Level::Error => "::error ",
        })?;
        // The job's log shows only an annotation's text, so the text repeats the file and the line.
        let mut prefix = String::new();
        if let Some(Place { file, line }) = &self.place {
            prefix = path_in_repository(file);
            write!(f, "file={},", property(&prefix))?;
            if let Some(line) = line {
                write!(f, "line={line},")?;
                prefix += &format!(":{line}");
            }
            prefix += ": ";
        }
        writeln!(
            f,
            "title={}::{}",
            property(&self.title),
            data(&(prefix + &self.text + &self.advice))
        )
    }
}

/// Returns a file's path from the top of the repository, which is the only form that GitHub knows.
fn path_in_repository(file: &SourceFile) -> String {
    let committed = file.committed.as_ref().map(|committed| committed.path.clone());
    let path = committed.or_else(|| path_in_work_tree(&file.path));
    path.unwrap_or_else(|| diff::path_on_disk(file).to_string_lossy().replace('\\', "/"))
}

/// Escapes the text of a command, in which a line break would start another command.
fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
