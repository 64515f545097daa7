//! Opening a log, with a progress bar and warnings.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressBarIter, ProgressStyle};
use uorbgen_ulog::{Error as LogError, Log};

use crate::Error;
use crate::cli::terminal;
use crate::common::text::count;

/// A smaller log is done before anyone could read a progress bar.
const LEAST_BYTES_FOR_PROGRESS: u64 = 8 << 20;
const MAX_DAMAGE_SHOWN: usize = 5;

pub struct Source {
    pub log: Log<ProgressBarIter<File>>,
    pub report: Report,
}

/// Tells the user how reading goes. Dropping it removes the progress bar.
pub struct Report {
    path: PathBuf,
    progress: ProgressBar,
    damaged_places: usize,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let file = File::open(path).map_err(Error::io(path))?;
        let progress = progress_bar(file.metadata().map_err(Error::io(path))?.len());
        let reader = progress.wrap_read(file);
        let report = Report { path: path.to_owned(), progress, damaged_places: 0 };
        let log = Log::salvage(reader).map_err(|error| report.failure(error))?;
        Ok(Self { log, report })
    }

    /// Fails unless the log has a format for each topic.
    pub fn with_topics(self, topics: &[String]) -> Result<Self, Error> {
        let formats = self.log.formats();
        for topic in topics {
            formats.get(topic).map_err(|error| self.report.failure(error))?;
        }
        Ok(self)
    }
}

/// Returns a progress bar, which draws only if standard error is a terminal.
fn progress_bar(bytes: u64) -> ProgressBar {
    if bytes < LEAST_BYTES_FOR_PROGRESS {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{wide_bar} {bytes} of {total_bytes}, {eta} left");
    let bar = ProgressBar::new(bytes).with_style(style.expect("the template is valid"));
    bar.enable_steady_tick(Duration::from_millis(100));
    bar
}

impl Report {
    /// Converts an error of the reader into the error that ends the command.
    pub fn failure(&self, error: LogError) -> Error {
        match error {
            LogError::Io { source, .. } => Error::io(&self.path)(source),
            other => self.unusable(&other.to_string()),
        }
    }

    pub fn unusable(&self, problem: &str) -> Error {
        Error::Usage(format!("{}: {}", self.path.display(), printable(problem)))
    }

    pub fn warn(&self, text: &str) {
        let line = format!("warning: {}: {}", self.path.display(), printable(text));
        self.progress.suspend(|| terminal::note(&line));
    }

    /// Warns of the first few damaged places, and always of a log that ends early.
    pub fn damage(&mut self, error: &LogError) {
        let is_end =
            matches!(error, LogError::CutShort { .. } | LogError::Damaged { resumed: None, .. });
        self.damaged_places += usize::from(!is_end);
        if is_end || self.damaged_places <= MAX_DAMAGE_SHOWN {
            self.warn(&error.to_string());
        }
    }
}

impl Drop for Report {
    fn drop(&mut self) {
        self.progress.finish_and_clear();
        if self.damaged_places > MAX_DAMAGE_SHOWN {
            let more = count(self.damaged_places - MAX_DAMAGE_SHOWN, "more place");
            self.warn(&format!("the log is damaged in {more}"));
        }
    }
}

/// Escapes control characters, so that a log's text cannot move the cursor or recolour the
/// terminal.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control() {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}
