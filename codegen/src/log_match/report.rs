//! Formats the matches, which are sorted best first, as text or as JSON.

use serde_json::{Value, json};
use uorbgen_ulog::Change;

use super::comparison::{LogMatch, Mismatch};

pub fn text(matches: &[LogMatch]) -> String {
    let mut text: String = matches.iter().map(line).collect();
    if let Some(best) = matches.first().filter(|best| !best.is_identical()) {
        text += &format!("\nAgainst {}:\n", best.path.display());
        text.extend(best.mismatches.iter().map(paragraph));
    }
    text
}

fn line(candidate: &LogMatch) -> String {
    let total = (candidate.identical + candidate.mismatches.len()).to_string();
    let (identical, width, path) = (candidate.identical, total.len(), candidate.path.display());
    format!("{identical:>width$} of {total} topics identical  {path}\n")
}

fn paragraph(Mismatch { topic, message, changes }: &Mismatch) -> String {
    let lines = match message {
        None => "  no message has this topic\n".to_owned(),
        Some(_) if changes.is_empty() => "  the same fields are in other places\n".to_owned(),
        Some(_) => fields(changes).map(|change| format!("  {}\n", detail(change))).collect(),
    };
    format!("{}\n{lines}", topic.escape_debug())
}

/// Returns one change for each field. An array that differs in both type and length has two
/// changes, which would print the same line.
fn fields(changes: &[Change]) -> impl Iterator<Item = &Change> {
    changes.chunk_by(|a, b| a.field == b.field).map(|same| &same[0])
}

fn detail(change: &Change) -> String {
    match (&change.log_type, &change.message_type) {
        (Some(log), Some(defined)) => {
            format!("`{}` is {log} in the log, and {defined} here", change.field)
        }
        _ => change.to_string(),
    }
}

pub fn json(matches: &[LogMatch]) -> Value {
    let field = |Change { field, log_type, message_type, .. }: &Change| json!({ "name": field, "log_type": log_type, "message_type": message_type });
    let mismatch = |Mismatch { topic, message, changes }: &Mismatch| {
        let fields: Value = fields(changes).map(field).collect();
        json!({ "topic": topic, "message": message, "fields": fields })
    };
    let candidates = matches.iter().map(|candidate| {
        json!({
            "path": candidate.path.to_string_lossy(),
            "identical": candidate.identical,
            "mismatches": candidate.mismatches.iter().map(mismatch).collect::<Value>(),
        })
    });
    json!({ "fits": matches.iter().any(LogMatch::is_identical), "candidates": candidates.collect::<Value>() })
}
