//! The summary of a log, for people.

use std::time::Duration;

use anstream::adapter::strip_str;
use uorbgen_ulog::{Info, InfoValue, MultiPart, Summary};

use super::source::printable;
use crate::common::text::count;

type Row = Vec<String>;

pub fn text(summary: &Summary) -> String {
    let Summary { info, topics, messages, parameter_changes, dropouts, .. } = summary;
    let values = info.values.iter().map(|(key, entry)| vec![key.clone(), value(entry)]);
    let multi_part = info.multi_part.iter().map(|(key, wholes)| vec![key.clone(), extent(wholes)]);
    let topics = topics.iter().filter(|topic| topic.records > 0).map(|topic| {
        vec![
            topic.name.clone(),
            topic.instance.to_string(),
            count(topic.records as usize, "record"),
        ]
    });
    let changes = parameter_changes
        .iter()
        .filter(|change| change.previous != Some(change.value))
        .map(|change| {
            let previous = change.previous.map(|value| format!("was {value}")).unwrap_or_default();
            vec![time(change.timestamp), change.name.clone(), change.value.to_string(), previous]
        });
    let messages = messages.iter().map(|message| {
        let tag = message.tag.map(|tag| format!("(tag {tag}) ")).unwrap_or_default();
        vec![
            time(message.timestamp),
            message.level.to_string(),
            tag + strip_str(&message.text).to_string().trim_end(),
        ]
    });
    let dropouts = dropouts.iter().map(|dropout| {
        vec![time(dropout.timestamp), format!("{} ms", dropout.duration.as_millis())]
    });
    let sections = [
        ("Info", values.chain(multi_part).collect()),
        ("Topics and instances", topics.collect()),
        ("Parameters", parameters(info)),
        ("Parameters changed in flight", changes.collect()),
        ("Messages", messages.collect()),
        ("Dropouts", dropouts.collect()),
    ];
    let sections = sections.into_iter().filter(|(_, rows)| !rows.is_empty());
    let sections = sections.map(|(title, rows)| format!("\n{title}\n{}", table(&rows, "  ")));
    table(&overview(summary), "") + &sections.collect::<String>()
}

fn overview(summary: &Summary) -> Vec<Row> {
    let info = &summary.info;
    let stated = |text: Option<&str>| text.unwrap_or("not stated").to_owned();
    let release =
        info.release().map_or("(release not stated)".to_owned(), |release| release.to_string());
    let lost: Duration = summary.dropouts.iter().map(|dropout| dropout.duration).sum();
    let dropouts = match summary.dropouts.len() {
        0 => "none".to_owned(),
        number => format!("{number}, of {} ms in all", lost.as_millis()),
    };
    let duration = time(summary.end.saturating_sub(info.start));
    let rows = [
        ("Firmware", format!("{} {release}", info.system().unwrap_or("unknown"))),
        ("Revision", stated(info.git_revision())),
        ("Hardware", stated(info.hardware())),
        ("Duration", format!("{duration}, from {} on the clock of its records", time(info.start))),
        ("Dropouts", dropouts),
    ];
    rows.into_iter().map(|(name, text)| vec![name.to_owned(), text]).collect()
}

/// Returns a row for each parameter. PX4 logs a default only if it differs from the value, so most
/// rows have none.
fn parameters(info: &Info) -> Vec<Row> {
    let rows = info.parameters.iter().map(|(name, value)| {
        let defaults =
            match [&info.system_defaults, &info.airframe_defaults].map(|all| all.get(name)) {
                [Some(system), Some(airframe)] if system == airframe => format!("default {system}"),
                [Some(system), Some(airframe)] => {
                    format!("system's default {system}, airframe's {airframe}")
                }
                [Some(system), None] => format!("system's default {system}"),
                [None, Some(airframe)] => format!("airframe's default {airframe}"),
                [None, None] => String::new(),
            };
        vec![name.clone(), value.to_string(), defaults]
    });
    rows.collect()
}

fn value(value: &InfoValue) -> String {
    match value {
        InfoValue::Text(text) => text.clone(),
        InfoValue::Number(number) => number.to_string(),
        InfoValue::Numbers(all) => {
            all.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
        }
        InfoValue::Bytes(bytes) => count(bytes.len(), "byte"),
        _ => String::new(),
    }
}

/// Describes only the size of multi-part values, because a boot console or a crash dump would bury
/// the other output.
fn extent(values: &[MultiPart]) -> String {
    let parts = values.iter().map(|whole| whole.parts.len()).sum();
    format!("{} in {}; --format json has them", count(values.len(), "value"), count(parts, "part"))
}

/// Formats a time in the form `0:01:05.250`.
fn time(microseconds: u64) -> String {
    let (seconds, milliseconds) = (microseconds / 1_000_000, microseconds / 1000 % 1000);
    format!("{}:{:02}:{:02}.{milliseconds:03}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// Aligns rows into columns. All rows must have the same number of cells.
fn table(rows: &[Row], indent: &str) -> String {
    /// One long name must not widen every row.
    const MAX_WIDTH: usize = 48;
    let rows: Vec<Row> =
        rows.iter().map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let width = |column: usize| {
        let widths = rows.iter().map(|row| row[column].chars().count());
        widths.filter(|&width| width <= MAX_WIDTH).max().unwrap_or(0)
    };
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let lines = rows.iter().map(|row| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  "));
        format!("{indent}{}\n", cells.collect::<String>().trim_end())
    });
    lines.collect()
}
