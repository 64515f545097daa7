//! The table of how each field goes from one version to another.

use super::links::message_link;
use super::markdown::{Page, join, text};
use super::member_names::{Names, Side};
use crate::compare::{Comparer, Holder};
use crate::model::{Assignment, Conversion, Field, Message, Model, NumberMap, Rest, Step};
use crate::primitive::Number;

pub fn number(message: &Message) -> u32 {
    message.version.unwrap_or(0)
}

pub fn table<'a>(page: &mut Page, model: &'a Model, older: &'a Message, step: &Step) {
    let (newer, comparer) = (&model[step.newer], Comparer::new(model, model));
    let cell = |from: &'a Message, to: &'a Message, assignments: &[Assignment], name| match to
        .fields
        .position(name)
    {
        Some(index) => describe(&comparer, from, to, &to.fields[index], &assignments[index]),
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

fn describe<'a>(
    comparer: &Comparer<'a>,
    source: &'a Message,
    target: &'a Message,
    to: &'a Field,
    assignment: &Assignment,
) -> String {
    let model = comparer.to;
    let names = Names::of(model, to);
    let default = || match to.nested() {
        Some(_) => "the default".to_owned(),
        None => names.value(to.default_value().unwrap_or(Number::Int(0))),
    };
    let (from, conversion, fill) = match assignment {
        Assignment::Default => return format!("set to {}", default()),
        Assignment::Value(value) => return format!("set to {}", names.value(*value)),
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
        Conversion::Number(map) if map.is_plain() => String::new(),
        Conversion::Number(map) => {
            let values = comparer.values(Holder::field(source, from), Holder::field(target, to));
            let ends = [(from, Side::Source), (to, Side::Target)];
            let members = values.members.as_deref();
            changed_values(
                map,
                ends.map(|(end, side)| Names::of(model, end).or_among(members, side)),
            )
        }
        Conversion::Message { from, to } if from == to => String::new(),
        Conversion::Message { to, .. } => {
            format!("and translated to {}", message_link(&model[*to]))
        }
    };
    let length = match from.array_length.zip(to.array_length) {
        Some((old, new)) if new < old => format!("and cut to {new}"),
        Some((old, new)) if new > old => {
            format!("and filled with {}", fill.map_or_else(default, |fill| names.value(fill)))
        }
        _ => String::new(),
    };
    join([origin, values, length])
}

fn changed_values(map: &NumberMap, [old, new]: [Names<'_>; 2]) -> String {
    const MOST_LISTED: usize = 32;
    let values = map
        .replacements()
        .map(|value| format!("{} as {}", old.value(value.from), new.value(value.to)));
    let rest = match &map.table.rest {
        Rest::Saturate => Vec::new(),
        Rest::StandIn(number) => vec![format!("what does not fit as {number}")],
        Rest::Bits(moves) => moves
            .iter()
            .map(|bits| format!("{} as {}", old.mask(bits.from), new.mask(bits.to)))
            .collect(),
    };
    let mut all = values.chain(rest);
    let listed: Vec<_> = all.by_ref().take(MOST_LISTED).collect();
    let more = if all.next().is_some() { " and more" } else { "" };
    if listed.is_empty() { String::new() } else { format!("with {}{more}", listed.join(", ")) }
}
