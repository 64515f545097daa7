//! Writes the generated files, or checks that they are up to date.

use std::path::PathBuf;

use super::outcome::Outcome;
use super::terminal;
use crate::common::text::count;
use crate::{Diagnostics, Error, Output, Update};

pub struct Job {
    pub output: Output,
    pub folder: PathBuf,
}

pub fn all(jobs: Vec<Job>, only_check: bool) -> Result<Outcome, Error> {
    let mut warnings = Diagnostics::default();
    jobs.iter().for_each(|job| warnings.absorb(job.output.warnings().clone()));
    warnings.sort();
    terminal::diagnostics(&warnings);

    // All folders are compared first, so that nothing is written if any of them holds a file in the
    // way that uorbgen did not generate.
    let mut total = Update::default();
    for job in &jobs {
        let update = job.output.compare_with(&job.folder)?;
        total.changed.extend(update.changed);
        total.removed.extend(update.removed);
    }
    let files: usize = jobs.iter().map(|job| job.output.file_names().len()).sum();
    let folders: Vec<_> = jobs.iter().map(|job| job.folder.display().to_string()).collect();
    let place = format!("{} in {}", count(files, "file"), folders.join(" and "));
    if only_check {
        return Ok(report_freshness(&total, &place));
    }
    for job in &jobs {
        job.output.write_to(&job.folder)?;
    }
    total.removed.iter().for_each(|path| terminal::note(&format!("removed: {}", path.display())));
    let (written, removed, warnings) =
        (total.changed.len(), total.removed.len(), count(warnings.iter().len(), "warning"));
    terminal::summary(&format!("{place}: {written} written, {removed} removed, {warnings}"));
    Ok(Outcome::Fine)
}

fn report_freshness(update: &Update, place: &str) -> Outcome {
    if update.is_empty() {
        terminal::summary(&format!("{place}: up to date"));
        return Outcome::Fine;
    }
    update.changed.iter().for_each(|path| terminal::note(&format!("stale: {}", path.display())));
    update
        .removed
        .iter()
        .for_each(|path| terminal::note(&format!("left over: {}", path.display())));
    let stale = update.changed.len() + update.removed.len();
    terminal::summary(&format!("{place}: {stale} stale; run again without --check"));
    Outcome::Failed
}
