//! The table of how each field goes from one version to another.

use super::links::message_link;
use super::markdown::{Page, join, text};
use crate::model::{Assignment, Conversion, Field, Message, Model, NumberMap, Rest, Step};

pub fn number(message: &Message) -> u32 {
    message.version.unwrap_or(0)
}

pub fn table(page: &mut Page, model: &Model, older: &Message, step: &Step) {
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
