//! Writes the Versions section of a page, which links to the other versions and says what changed.

use super::links::message_link;
use super::losses;
use super::markdown::{Page, text};
use super::translation::{self, number};
use crate::common::CollectVec;
use crate::compare::{Change, Changes, Comparer, Renames};
use crate::model::{Message, Model};

pub fn section(page: &mut Page, model: &Model, message: &Message) {
    let versions = model.versions_of(message);
    let neighbours = versions.windows(2).map(|pair| [pair[0], pair[1]]);
    let steps = model.steps.iter().map(|step| [&model[step.older], &model[step.newer]]);
    let across = steps.filter(|[older, newer]| older.family != newer.family);
    let pairs = across
        .chain(neighbours)
        .filter(|pair| pair.iter().any(|end| end.id == message.id))
        .collect_vec();
    if pairs.is_empty() {
        return;
    }
    page.block("## Versions");
    let others = pairs.iter().flatten().filter(|end| end.family != message.family);
    let items = versions.iter().map(|version| {
        let name =
            if version.id == message.id { "this page".to_owned() } else { message_link(version) };
        format!("- Version {}: {name}", number(version))
    });
    let items = items
        .chain(others.map(|other| format!("- Translates to and from {}", message_link(other))));
    page.block(&items.collect_vec().join("\n"));
    for [older, newer] in pairs {
        page.block(&match older.family == newer.family {
            true => format!("### Between versions {} and {}", number(older), number(newer)),
            false => format!("### Between {} and {}", text(&older.name), text(&newer.name)),
        });
        what_changed(page, model, older, newer);
        match model.steps.get(older.id, newer.id) {
            Some(step) => {
                translation::table(page, model, older, step);
                losses::table(page, losses::rows(model, older, newer));
            }
            None => page.block("These two versions have no translation."),
        }
    }
    // A translation across several versions can lose a value that no single step loses.
    let mut routes =
        model.translations_in(message.id).iter().filter(|route| route.through.is_some());
    if let Some(newest) =
        routes.find(|route| route.from == message.id).map(|route| &model[route.to])
    {
        let rows = losses::rows(model, message, newest);
        if !rows.is_empty() {
            page.block(&format!("### Between versions {} and {}", number(message), number(newest)));
            losses::table(page, rows);
        }
    }
}

fn what_changed(page: &mut Page, model: &Model, older: &Message, newer: &Message) {
    let mut changes =
        Changes::new(Comparer::new(model, model), Renames::Ignore).between(older, newer);
    changes.retain(|change| !change.is_only_annotation());
    if changes.is_empty() {
        return page.block("The two have the same fields and constants.");
    }
    let row = |Change { subject, detail, .. }| [text(&subject), text(&detail.replace('`', ""))];
    page.table(["Name", "Change"], changes.into_iter().map(row));
}
