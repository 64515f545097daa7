//! Formats a report as a comment for a pull request, or as release notes.
//!
//! All text from the input goes into a code span or a code block, where it cannot act as markup.

use std::path::Path;

use super::text::indented;
use crate::diff::findings::{Impact, Instruction, Report, Section, code};

const TITLE: &str = "## Message changes";

const PARTS: [(Impact, &str); 4] = [
    (Impact::Breaking, "Breaking"),
    (Impact::Covered, "Covered by a new version"),
    (Impact::Unversioned, "In unversioned messages"),
    (Impact::Compatible, "Compatible"),
];

pub fn markdown(report: &Report, old: &Path, new: &Path) -> String {
    let mut text = format!(
        "{TITLE}\n\nFrom {} to {}, {}.\n",
        code(old.display()),
        code(new.display()),
        report.summary()
    );
    for (impact, title) in PARTS.into_iter().filter(|(impact, _)| report.count(*impact) > 0) {
        text += &format!("\n### {title}\n\n");
        let list: String = report.sections.iter().map(|section| items(section, impact)).collect();
        text += &format!("{}\n", list.trim_end());
    }
    text
}

/// Returns what stands in place of the report when errors have stopped the comparison.
pub fn markdown_errors(errors: &[String]) -> String {
    let list: String = errors.iter().map(|error| format!("- {}\n", code(error))).collect();
    format!("{TITLE}\n\nThe messages could not be compared:\n\n{list}")
}

/// Returns a list item for each heading, with its findings of this impact nested below it.
fn items(section: &Section, impact: Impact) -> String {
    let findings: Vec<_> =
        section.findings.iter().filter(|finding| finding.impact == impact).collect();
    let mut text = String::new();
    for group in findings.chunk_by(|a, b| section.heading(a) == section.heading(b)) {
        text += &format!("- **{}**\n", code(section.heading(group[0])));
        text.extend(group.iter().map(|finding| format!("  - {}\n", finding.sentence())));
    }
    if impact == Impact::Breaking && !section.advice.is_empty() {
        let list: String = section.advice.iter().map(instruction).collect();
        let folded = format!("<details><summary>To mend it</summary>\n\n{list}\n</details>");
        text += &format!("\n{}\n", indented(&folded, 2));
    }
    text
}

/// Returns an item of an ordered list, which Markdown numbers by itself. No line of the TOML starts
/// with a backtick, so the rules cannot end their code block.
fn instruction(Instruction { text, rules }: &Instruction) -> String {
    let block = rules.as_ref().map(|rules| indented(&format!("```toml\n{rules}\n```"), 3));
    format!("1. {text}\n{}", block.unwrap_or_default())
}
