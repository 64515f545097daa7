//! Writes the params of one command: a table, and one line for the unused and undocumented ones.

use super::links::Links;
use super::markdown::{Page, join, text};
use super::meaning::{description_cell, range_cell, unit_cell};
use crate::common::text::{code_list, missing_stop};
use crate::emit::IGNORED_PARAM;
use crate::model::{Command, Message, Param, Usage};

pub fn section(page: &mut Page, links: &Links<'_>, message: &Message, command: &Command) {
    let (in_table, in_line): (Vec<_>, Vec<_>) =
        (0..command.params.len()).partition(|&slot| needs_row(&command.params[slot]));
    let rows = in_table.iter().map(|&slot| {
        let meaning = &command.params[slot].meaning;
        [
            (slot + 1).to_string(),
            unit_cell(meaning),
            range_cell(links, message, meaning),
            description(command, slot),
        ]
    });
    if !in_table.is_empty() {
        page.table(["Param", "Units", "Range/Enum", "Description"], rows);
    }
    if !in_line.is_empty() {
        page.block(&line(command, &in_line));
    }
}

/// Returns whether a param needs a row. Only a documented param has a unit or a range to show, and
/// a note does not fit in the shared line.
fn needs_row(param: &Param) -> bool {
    param.usage == Usage::Documented || param.is_ignored || param.meaning.note.is_some()
}

/// Returns the line for the params without a row. Those with the same description share a sentence.
fn line(command: &Command, slots: &[usize]) -> String {
    let mut groups: Vec<(String, Vec<usize>)> = Vec::new();
    for &slot in slots {
        let sentence = description(command, slot);
        match groups.iter_mut().find(|(known, _)| *known == sentence) {
            Some((_, numbers)) => numbers.push(slot + 1),
            None => groups.push((sentence, vec![slot + 1])),
        }
    }
    join(groups.iter().map(|(description, numbers)| {
        format!("{}: {description}{}", subject(numbers), missing_stop(description))
    }))
}

/// Names a list of params, as in `Params 1, 2 and 5 to 7`.
fn subject(numbers: &[usize]) -> String {
    let mut runs = Vec::new();
    for run in numbers.chunk_by(|number, next| number + 1 == *next) {
        match run {
            [first, _, .., last] => runs.push(format!("{first} to {last}")),
            _ => runs.extend(run.iter().map(usize::to_string)),
        }
    }
    let noun = if numbers.len() == 1 { "Param" } else { "Params" };
    match runs.split_last() {
        Some((last, earlier @ [_, ..])) => format!("{noun} {} and {last}", earlier.join(", ")),
        _ => format!("{noun} {}", runs.concat()),
    }
}

fn description(command: &Command, slot: usize) -> String {
    let param = &command.params[slot];
    let stated = param.meaning.stated_text();
    let opening = match param.usage {
        Usage::Documented => join([format!("`{}`", param.name), text(stated)]),
        Usage::Unused if stated.starts_with("Unused") => text(stated),
        Usage::Unused => format!("Unused: {}", text(stated)),
        Usage::Undocumented => "_Undocumented_".to_owned(),
    };
    let partners = code_list(command.partners(slot).map(|other| &other.name));
    let requirement = match (param.is_required, partners.as_str()) {
        (true, _) => "(Required)".to_owned(),
        (false, "") => String::new(),
        (false, _) => format!("(Only with {partners})"),
    };
    let warning = param.is_ignored.then_some(IGNORED_PARAM);
    description_cell(join([opening, requirement]), &param.meaning, warning)
}
