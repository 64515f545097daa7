//! The Commands section.

use super::links::{self, Links};
use super::markdown::{Page, join, note, text};
use super::meaning::{range_cell, remarks, unit_cell};
use crate::emit::{HARMFUL_REPETITION, IGNORED_COMMAND, IGNORED_PARAM};
use crate::model::{Command, Message, Param, Repetition, Usage};
use crate::text::code_list;

pub fn section(page: &mut Page, links: &Links<'_>, message: &Message) {
    let Some(set) = &message.commands else { return };
    page.block("## Commands");
    links.used_by(set.ids).iter().for_each(|users| page.block(users));
    links.model[set.ids].note.iter().for_each(|own| page.block(&note(own)));
    page.table(["ID", "Name", "Summary"], set.commands.iter().map(overview_row));
    set.commands.iter().for_each(|found| command(page, links, message, found));
}

fn overview_row(command: &Command) -> [String; 3] {
    [command.id.to_string(), links::command_link(command), text(first_sentence(&command.text))]
}

/// A sentence ends before a capital, but not with the likes of `e.g.`
fn first_sentence(prose: &str) -> &str {
    let is_end = |&stop: &usize| {
        let word = prose[..stop].rsplit([' ', '.']).next().unwrap_or_default();
        word.len() > 1 && prose[stop + 2..].starts_with(char::is_uppercase)
    };
    let mut stops = prose.match_indices(". ").map(|(stop, _)| stop);
    stops.find(is_end).map_or(prose, |stop| &prose[..=stop])
}

fn command(page: &mut Page, links: &Links<'_>, message: &Message, command: &Command) {
    page.block(&format!("<a id=\"{}\"></a>", links::id(&command.constant)));
    page.block(&format!("### {} ({})", text(&command.constant), command.id));
    if !command.text.is_empty() {
        page.block(&text(&command.text));
    }
    if command.is_ignored {
        page.block(&format!("**{IGNORED_COMMAND}**"));
    }
    if command.repetition == Repetition::Harmful {
        page.block(&format!("**{HARMFUL_REPETITION}**"));
    }
    command.note.iter().for_each(|own| page.block(&note(own)));
    params(page, links, message, command);
    constants(page, command);
}

fn constants(page: &mut Page, command: &Command) {
    if command.constants.is_empty() {
        return;
    }
    let rows = command.constants.iter().map(|constant| {
        [format!("`{}`", constant.name), command.settings_of(constant), text(&constant.text)]
    });
    page.table(["Constant", "Sets", "Description"], rows);
}

fn params(page: &mut Page, links: &Links<'_>, message: &Message, command: &Command) {
    if command.params.iter().all(|param| param.usage != Usage::Documented) {
        return page.block(&params_line(command));
    }
    let rows = command.params.iter().enumerate().map(|(slot, param)| {
        [
            (slot + 1).to_string(),
            unit_cell(&param.meaning),
            range_cell(links, message, &param.meaning),
            param_cell(param, command.partners(slot)),
        ]
    });
    page.table(["Param", "Units", "Range/Enum", "Description"], rows);
}

/// Only documented params have a unit or a range, so the descriptions say all that a table would.
fn params_line(command: &Command) -> String {
    let params = command.params.iter().enumerate();
    let cells: Vec<_> =
        params.map(|(slot, param)| param_cell(param, command.partners(slot))).collect();
    let mut last = 0;
    join(cells.chunk_by(String::eq).map(|run| {
        let (first, cell) = (last + 1, &run[0]);
        last += run.len();
        let stop = if cell.trim_end_matches('*').ends_with(['.', '!', '?']) { "" } else { "." };
        match run.len() {
            1 => format!("Param {first}: {cell}{stop}"),
            2 => format!("Params {first} and {last}: {cell}{stop}"),
            _ => format!("Params {first} to {last}: {cell}{stop}"),
        }
    }))
}

fn param_cell<'a>(param: &Param, partners: impl Iterator<Item = &'a Param>) -> String {
    let description = match param.usage {
        Usage::Documented => join([format!("`{}`", param.name), text(&param.meaning.text)]),
        Usage::Unused if param.meaning.text.starts_with("Unused") => text(&param.meaning.text),
        Usage::Unused => format!("Unused: {}", text(&param.meaning.text)),
        Usage::Undocumented => "_Undocumented_".to_owned(),
    };
    let partners = code_list(partners.map(|other| &other.name));
    let duty = match (param.is_required, partners.as_str()) {
        (true, _) => "(Required)".to_owned(),
        (false, "") => String::new(),
        (false, _) => format!("(Only with {partners})"),
    };
    let ignored = param.is_ignored.then(|| format!("**{IGNORED_PARAM}**"));
    join([description, duty].into_iter().chain(ignored).chain(remarks(&param.meaning)))
}
