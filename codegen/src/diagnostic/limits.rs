//! Limits the diagnostics that come in hundreds and would bury the others.

use std::path::Path;

use super::{Diagnostic, Severity};

const MAX_PER_LINE: usize = 40;
const MAX_UNREAD: usize = 5;

/// Keeps only the first diagnostics of each source line, and in any case its first error.
///
/// Each diagnostic prints its line, and a line can be as long as its file, so without a limit the
/// output could grow with the square of the input.
pub fn limit_each_line(sorted: &mut Vec<Diagnostic>) {
    let (mut line, mut on_line, mut has_error) = (None, 0, false);
    sorted.retain(|found| {
        let Some(span) = &found.span else { return true };
        let here = Some((span.file.path.clone(), span.line().number));
        if line != here {
            (line, on_line, has_error) = (here, 0, false);
        }
        on_line += 1;
        let is_first_error =
            found.severity == Severity::Error && !std::mem::replace(&mut has_error, true);
        on_line <= MAX_PER_LINE || is_first_error
    });
}

/// Where many files are unreadable with the same code, keeps a few and summarises the rest.
pub fn summarise_unread_files(sorted: &[Diagnostic]) -> Vec<Diagnostic> {
    let is_alike = |a: &Diagnostic, b: &Diagnostic| {
        a.code == b.code && a.unread.is_some() && b.unread.is_some()
    };
    let mut kept = Vec::new();
    for alike in sorted.chunk_by(is_alike) {
        // A summary of one diagnostic would take as much room as the diagnostic itself.
        let named = if alike.len() > MAX_UNREAD + 1 { MAX_UNREAD } else { alike.len() };
        kept.extend_from_slice(&alike[..named]);
        kept.extend(summary(&alike[named..]));
    }
    kept
}

fn summary(rest: &[Diagnostic]) -> Option<Diagnostic> {
    let first = rest.first()?;
    let paths = rest.iter().filter_map(|found| Some(found.unread.as_ref()?.path.as_path()));
    let holds_all = |folder: &&Path| paths.clone().all(|path| path.starts_with(folder));
    let folder = paths.clone().next()?.ancestors().find(holds_all);
    let folder = folder.filter(|folder| folder.file_name().is_some());
    let place = folder.map(|folder| format!(" below {}", folder.display())).unwrap_or_default();
    let message = format!("the same goes for {} more{place}", rest.len());
    Some(Diagnostic { message, subject: None, unread: None, is_summary: true, ..first.clone() })
}
