//! Writes the table that shows how each field is translated between two versions.

use super::links::message_link;
use super::markdown::{Page, join, text};
use super::member_names::{Names, Side};
use crate::common::CollectVec;
use crate::common::primitive::Number as Literal;
use crate::compare::{Comparer, FieldRef};
use crate::emit::readable;
use crate::model::{
    Assignment, Conversion, Expression, Field, FieldCopy, Message, Model, NumberConversion, Rest,
    Scale, Step,
};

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
    let rows = rows.filter(|[_, up, down]| up != COPIED || down != COPIED).collect_vec();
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
    let names = Names::of(comparer.to, to);
    let value = |value: Option<Literal>| match to.nested() {
        Some(_) => "the default".to_owned(),
        None => names.value(value.or(to.default_value()).unwrap_or(Literal::Int(0))),
    };
    let source_name = |copy: &FieldCopy| {
        let element = copy.source.element.map(|index| format!("[{index}]")).unwrap_or_default();
        format!("`{}{element}`", source.fields[copy.source.field].name)
    };
    let values =
        |copy: &FieldCopy| changed_values(comparer, source, FieldRef::field(target, to), to, copy);
    let length = |available: usize, fill: &Option<Literal>| match to.array_length {
        Some(length) if length < available => format!("and cut to {length}"),
        Some(length) if length > available => format!("and filled with {}", value(*fill)),
        _ => String::new(),
    };
    match assignment {
        Assignment::Default => format!("set to {}", value(None)),
        Assignment::Value(literal) => format!("set to {}", value(Some(*literal))),
        Assignment::Expression(Expression { code, guard, .. }) => {
            let guard = guard.as_ref().map(|guard| {
                format!("or to {} where it would read no value", value(Some(guard.no_value.into())))
            });
            join([
                format!("set to {}", text(&crate::common::text::tidy(code))),
                guard.unwrap_or_default(),
            ])
        }
        Assignment::Copy { copy, fill } => {
            let from = &source.fields[copy.source.field];
            let origin = match from.name == to.name && copy.source.element.is_none() {
                true => COPIED.to_owned(),
                false => format!("copied from {}", source_name(copy)),
            };
            join([origin, values(copy), length(from.count(), fill)])
        }
        Assignment::Gather { elements, fill } => {
            let each =
                elements.iter().map(|copy| join([source_name(copy), values(copy)])).collect_vec();
            join([format!("gathered from {}", each.join("; ")), length(elements.len(), fill)])
        }
    }
}

fn changed_values<'a>(
    comparer: &Comparer<'a>,
    source: &'a Message,
    target: FieldRef<'a>,
    to: &'a Field,
    copy: &FieldCopy,
) -> String {
    let (model, from) = (comparer.to, &source.fields[copy.source.field]);
    let numbers = match &copy.conversion {
        Conversion::Message { from, to } if from == to => return String::new(),
        Conversion::Message { to, .. } => {
            return format!("and translated to {}", message_link(&model[*to]));
        }
        Conversion::Number(numbers) => numbers,
    };
    if numbers.is_plain() && from.field_type != to.field_type {
        return format!("as the nearest `{}`", to.type_name);
    }
    let members = comparer.members(FieldRef::field(source, from), target);
    let ends = [(from, Side::Source), (to, Side::Target)];
    let names = ends.map(|(end, side)| Names::of(model, end).or_among(members.as_deref(), side));
    let scaling = numbers.scale.map(scaling).unwrap_or_default();
    match copy.guard {
        None => join([scaling, replacements(numbers, names)]),
        Some(_) => {
            let unmarked = NumberConversion { marker: None, ..numbers.clone() };
            let guard = format!("unless `{}[0]` says that there is no value", from.name);
            join([scaling, replacements(&unmarked, names), guard])
        }
    }
}

fn scaling(Scale { factor, offset, is_inverse }: Scale) -> String {
    let product = if is_inverse { "divided by" } else { "times" };
    let product =
        (factor != 1.0).then(|| format!("{product} {}", readable(Literal::Float(factor))));
    let sum = if is_inverse == (offset < 0.0) { "plus" } else { "minus" };
    let sum = (offset != 0.0).then(|| format!("{sum} {}", readable(Literal::Float(offset.abs()))));
    let both = if is_inverse { [sum, product] } else { [product, sum] };
    both.into_iter().flatten().collect_vec().join(", then ")
}

fn replacements(numbers: &NumberConversion, [old, new]: [Names<'_>; 2]) -> String {
    const MAX_LISTED: usize = 32;
    let values = numbers.marker.into_iter().chain(numbers.table.replacements());
    let values = values
        .map(|pair| format!("{} as {}", old.value(pair.from.into()), new.value(pair.to.into())));
    let rest = match &numbers.table.rest {
        Rest::Nearest => Vec::new(),
        Rest::Fallback(number) => vec![format!("what does not fit as {number}")],
        Rest::Flags(moves) => moves
            .iter()
            .map(|&(from, to)| format!("{} as {}", old.mask(from), new.mask(to)))
            .collect_vec(),
    };
    let mut all = values.chain(rest);
    let listed = all.by_ref().take(MAX_LISTED).collect_vec();
    let more = if all.next().is_some() { " and more" } else { "" };
    if listed.is_empty() { String::new() } else { format!("with {}{more}", listed.join(", ")) }
}
