//! The Versions section: links, what changed, and how each field translates.

use super::links::message_link;
use super::markdown::{Page, join, text};
use crate::compare::{Change, Changes, Comparer, Renames};
use crate::model::{Assignment, Conversion, Field, Message, Model, NumberMap, Rest, Step};

pub fn section(page: &mut Page, model: &Model, message: &Message) {
    let versions = model.versions_of(message);
    let neighbours = versions.windows(2).map(|pair| [pair[0], pair[1]]);
    let steps = model.steps.iter().map(|step| [&model[step.older], &model[step.newer]]);
    let across = steps.filter(|[older, newer]| older.family != newer.family);
    let pairs: Vec<_> = across
        .chain(neighbours)
        .filter(|pair| pair.iter().any(|end| end.id == message.id))
        .collect();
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
    page.block(&items.collect::<Vec<_>>().join("\n"));
    for [older, newer] in pairs {
        page.block(&match older.family == newer.family {
            true => format!("### Between versions {} and {}", number(older), number(newer)),
            false => format!("### Between {} and {}", text(&older.name), text(&newer.name)),
        });
        what_changed(page, model, older, newer);
        match model.steps.get(older.id, newer.id) {
            Some(step) => translation(page, model, older, step),
            None => page.block("These two versions have no translation."),
        }
    }
}

fn number(message: &Message) -> u32 {
    message.version.unwrap_or(0)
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

fn translation(page: &mut Page, model: &Model, older: &Message, step: &Step) {
    let newer = &model[step.newer];
    let cell = |from: &Message, to: &Message, assignments: &[Assignment], name| match to
        .fields
        .position(name)
    {
        Some(index) => describe(model, from, &to.fields[index], &assignments[index]),
        None => "absent".to_owned(),
    };
    let names = newer
        .fields
        .names()
        .chain(older.fields.names().filter(|name| newer.fields.named(name).is_none()));
    let rows = names.map(|name| {
        [text(name), cell(older, newer, &step.up, name), cell(newer, older, &step.down, name)]
    });
    let rows: Vec<_> = rows.filter(|[_, up, down]| up != COPIED || down != COPIED).collect();
    if rows.is_empty() {
        return page.block("Every field is copied as it is.");
    }
    let [up, down] = [newer, older].map(|target| match older.family == newer.family {
        true => format!("Going to version {}", number(target)),
        false => format!("Going to {}", text(&target.name)),
    });
    page.table(["Field", &up, &down], rows);
    page.block("Every other field is copied as it is.");
}

const COPIED: &str = "copied";

fn describe(model: &Model, source: &Message, to: &Field, assignment: &Assignment) -> String {
    let default = || match to.nested() {
        Some(_) => "the default".to_owned(),
        None => to.default_value().map_or("0".to_owned(), |value| value.to_string()),
    };
    let (from, conversion, fill) = match assignment {
        Assignment::Default => return format!("set to {}", default()),
        Assignment::Value(value) => return format!("set to {value}"),
        Assignment::Expression { code, .. } => {
            return format!("set to {}", text(&crate::text::tidy(code)));
        }
        Assignment::Field { source: index, conversion, fill } => {
            (&source.fields[*index], conversion, fill)
        }
    };
    let origin = if from.name == to.name {
        COPIED.to_owned()
    } else {
        format!("copied from `{}`", from.name)
    };
    let values = match conversion {
        Conversion::Number(map) if map.is_plain() && from.field_type != to.field_type => {
            format!("as the nearest `{}`", to.type_name)
        }
        Conversion::Number(map) => changed_values(map),
        Conversion::Message { from, to } if from == to => String::new(),
        Conversion::Message { to, .. } => {
            format!("and translated to {}", message_link(&model[*to]))
        }
    };
    let length = match from.array_length.zip(to.array_length) {
        Some((old, new)) if new < old => format!("and cut to {new}"),
        Some((old, new)) if new > old => {
            format!("and filled with {}", fill.map_or_else(default, |fill| fill.to_string()))
        }
        _ => String::new(),
    };
    join([origin, values, length])
}

fn changed_values(map: &NumberMap) -> String {
    const MOST_LISTED: usize = 32;
    let values = map.replacements().map(|value| format!("{} as {}", value.from, value.to));
    let rest = match &map.table.rest {
        Rest::Saturate => Vec::new(),
        Rest::StandIn(number) => vec![format!("what does not fit as {number}")],
        Rest::Bits(moves) => {
            moves.iter().map(|bits| format!("{:#x} as {:#x}", bits.from, bits.to)).collect()
        }
    };
    let mut all = values.chain(rest);
    let listed: Vec<_> = all.by_ref().take(MOST_LISTED).collect();
    let more = if all.next().is_some() { " and more" } else { "" };
    if listed.is_empty() { String::new() } else { format!("with {}{more}", listed.join(", ")) }
}
