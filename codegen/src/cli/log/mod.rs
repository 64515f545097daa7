//! The `log` commands, which show and export a flight log.
//!
//! An export reads a *source* and hands each record to a *writer*, which keeps one *stream* for
//! each instance of a topic. With `--definitions`, a *mapping* first translates each record into a
//! message. Output files are *staged* in a hidden folder, and *published* once all are complete.

mod arguments;
mod csv;
mod definitions;
mod descriptors;
mod float_text;
mod info_json;
mod info_text;
mod mcap;
mod records;
mod ros_type;
mod rules;
mod source;
mod staging;

use std::path::{Path, PathBuf};

pub use arguments::LogCommand;

use super::outcome::Outcome;
use super::shared_arguments::{Format, SharedArguments};
use super::terminal;
use crate::common::text::count;
use crate::{Error, Generator};
use definitions::Definitions;
use records::Export;
use source::Source;

pub fn run(command: LogCommand, generator: Generator) -> Result<Outcome, Error> {
    let load = |path: PathBuf, shared: &SharedArguments| {
        Definitions::load(&shared.apply(generator.clone().input(path)))
    };
    match command {
        LogCommand::Info { log, format } => info(&log, format),
        LogCommand::Csv { log, out, topics, definitions, shared } => {
            let source = Source::open(&log)?.with_topics(&topics)?;
            let definitions = definitions.map(|path| load(path, &shared)).transpose()?;
            let files = csv::CsvWriter::new(&log, &out)?;
            let totals = Export { topics: &topics, definitions }.run(source, files)?;
            let (records, files) =
                (count(totals.records, "record"), count(totals.instances, "file"));
            terminal::summary(&format!("wrote {records} to {files} in {}", out.display()));
            Ok(Outcome::Fine)
        }
        LogCommand::Mcap { log, out, topics, definitions, shared } => {
            let source = Source::open(&log)?.with_topics(&topics)?;
            let definitions = Some(load(definitions, &shared)?);
            let writer = mcap::McapWriter::new(&log, &out)?;
            let totals = Export { topics: &topics, definitions }.run(source, writer)?;
            let (records, topics) =
                (count(totals.records, "message"), count(totals.instances, "topic"));
            terminal::summary(&format!("wrote {records} on {topics} to {}", out.display()));
            Ok(Outcome::Fine)
        }
    }
}

fn info(path: &Path, format: Format) -> Result<Outcome, Error> {
    let Source { log, mut report } = Source::open(path)?;
    let summary = log.summary().map_err(|error| report.failure(error))?;
    summary.errors.iter().for_each(|error| report.damage(error));
    drop(report);
    match format {
        Format::Text => terminal::result(&info_text::text(&summary))?,
        Format::Json => terminal::json(&info_json::json(&summary))?,
    }
    Ok(Outcome::Fine)
}
