//! The `match` command.

use std::path::{Path, PathBuf};

use uorbgen_ulog::{Error as LogError, Log};

use super::outcome::Outcome;
use super::shared_arguments::Format;
use super::terminal;
use crate::common::text::count;
use crate::load::load;
use crate::log_match::{self, LogMatch, LoggedTopic};
use crate::{Error, Generator};

pub fn run(
    log: &Path,
    paths: Vec<PathBuf>,
    generator: &Generator,
    format: Format,
) -> Result<Outcome, Error> {
    let topics = logged_topics(log)?;
    let mut matches = Vec::new();
    for path in paths {
        let model = load(&generator.clone().input(&path).sources)?.accept()?.model;
        matches.push(LogMatch::of(path, &model, &topics));
    }
    matches.sort_by_key(LogMatch::distance);
    match format {
        Format::Text => terminal::result(&log_match::text(&matches))?,
        Format::Json => terminal::json(&log_match::json(&matches))?,
    }
    let matching = matches.iter().filter(|candidate| candidate.is_identical()).count();
    terminal::summary(&format!(
        "{} of the log, against {} of definitions: {matching} with every topic identical",
        count(topics.len(), "topic"),
        count(matches.len(), "set"),
    ));
    Ok(if matching > 0 { Outcome::Fine } else { Outcome::Failed })
}

/// Returns the topics that have records. Damage to the log is only a warning, because a log that a
/// crash cut short still tells which firmware wrote it.
fn logged_topics(path: &Path) -> Result<Vec<LoggedTopic>, Error> {
    let unusable = |problem| Error::Usage(format!("{}: {problem}", path.display()));
    let failure = |error| match error {
        LogError::Io { source, .. } => Error::io(path)(source),
        other => unusable(other.to_string()),
    };
    let log = Log::open(path).map_err(failure)?;
    let formats = log.formats();
    let mut topics: Vec<LoggedTopic> = Vec::new();
    for topic in log.topics() {
        match topic {
            Ok(topic) if topic.records == 0 => {}
            Ok(topic) if topics.last().is_some_and(|last| last.name == topic.name) => {}
            Ok(topic) => {
                let format = formats.get(&topic.name).map_err(failure)?.clone();
                topics.push(LoggedTopic { name: topic.name, format });
            }
            Err(error @ LogError::Io { .. }) => return Err(failure(error)),
            Err(error) => terminal::note(&format!("warning: {}: {error}", path.display())),
        }
    }
    match topics.is_empty() {
        true => Err(unusable("the log has no records".to_owned())),
        false => Ok(topics),
    }
}
