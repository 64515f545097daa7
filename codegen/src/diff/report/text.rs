//! Formats a report for a terminal.

use crate::diff::findings::{Instruction, Report};

pub fn text(report: &Report) -> String {
    let mut text = String::new();
    for section in &report.sections {
        for group in section.findings.chunk_by(|a, b| section.heading(a) == section.heading(b)) {
            text += &format!("{}\n", section.heading(&group[0]));
            for finding in group {
                text += &format!("  {:<11}  {}\n", finding.impact.to_string(), finding.sentence());
            }
        }
        text += &indented(&advice_text(&section.advice), 2);
    }
    text
}

/// Returns the advice as a numbered list under a heading, or nothing if there is no advice.
pub fn advice_text(advice: &[Instruction]) -> String {
    let items = advice.iter().zip(1..).map(|(Instruction { text, rules }, number)| {
        format!("  {number}. {text}\n{}", indented(rules.as_deref().unwrap_or_default(), 7))
    });
    match advice.is_empty() {
        true => String::new(),
        false => format!("To mend it:\n{}", items.collect::<String>()),
    }
}

/// Indents each line of `text` by `width` spaces, and ends it with a newline.
pub fn indented(text: &str, width: usize) -> String {
    let line = |line: &str| format!("{:width$}{line}", "").trim_end().to_owned() + "\n";
    text.lines().map(line).collect()
}
