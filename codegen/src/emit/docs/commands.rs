//! Writes the Commands section of a page.

use super::links::{self, Links};
use super::markdown::{Page, text};
use super::{notes, params};
use crate::emit::{HARMFUL_REPETITION, IGNORED_COMMAND};
use crate::model::{Command, Message, Repetition};

pub fn section(page: &mut Page, links: &Links<'_>, message: &Message) {
    let Some(set) = &message.commands else { return };
    page.block("## Commands");
    links.used_by(set.ids).iter().for_each(|users| page.block(users));
    notes::block(page, links.model[set.ids].note.as_deref().map(text));
    overview(page, &set.commands);
    set.commands.iter().for_each(|found| command(page, links, message, found));
}

/// Adds the table of all commands. If the autopilot ignores any of them, a column marks those.
fn overview(page: &mut Page, commands: &[Command]) {
    let rows = commands.iter().map(|command| {
        let mark = if command.is_ignored { notes::inline("not acted on") } else { String::new() };
        let summary = text(first_sentence(&command.text));
        [command.id.to_string(), links::command_link(command), mark, summary]
    });
    if commands.iter().any(|command| command.is_ignored) {
        page.table(["ID", "Name", &notes::link(), "Summary"], rows);
    } else {
        page.table(["ID", "Name", "Summary"], rows.map(|[id, name, _, text]| [id, name, text]));
    }
}

/// Returns the text up to the first full stop before a capital, except in the likes of `e.g.`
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
    let warnings = [
        command.is_ignored.then_some(IGNORED_COMMAND),
        (command.repetition == Repetition::Harmful).then_some(HARMFUL_REPETITION),
    ];
    let warnings = warnings.into_iter().flatten().map(|warning| format!("**{warning}**"));
    notes::block(page, warnings.chain(command.note.as_deref().map(text)));
    params::section(page, links, message, command);
    constants(page, command);
}

fn constants(page: &mut Page, command: &Command) {
    if command.constants.is_empty() {
        return;
    }
    notes::block(page, ["Rules give names to these settings of the params.".to_owned()]);
    let rows = command.constants.iter().map(|constant| {
        [format!("`{}`", constant.name), command.settings_of(constant), text(&constant.text)]
    });
    page.table(["Constant", "Sets", "Description"], rows);
}
