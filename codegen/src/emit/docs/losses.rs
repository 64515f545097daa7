//! Writes the table of the values whose meaning a translation would change.

use super::markdown::{Page, text};
use crate::common::CollectVec;
use crate::common::primitive::Number as Literal;
use crate::emit::readable;
use crate::model::{Effect, Message, Model, Problem, ProblemKind, SourceElements, Values};

const MAX_LISTED: usize = 8;

/// Returns the rows for both directions. The model keeps both translations under `older`.
pub fn rows(model: &Model, older: &Message, newer: &Message) -> Vec<[String; 2]> {
    let translations = model.translations_in(older.id).iter();
    let both_ways =
        translations.filter(|translation| [translation.from, translation.to].contains(&newer.id));
    let rows = both_ways.flat_map(|translation| {
        translation.route.effects.iter().filter_map(move |field| {
            let Effect::Problems { problems, .. } = &field.effect else { return None };
            let mut all = problems.all.iter().filter_map(describe);
            let listed = all.by_ref().take(MAX_LISTED).collect_vec();
            let more = if all.next().is_some() { "; and more" } else { "" };
            let place = place(&model[translation.from], field.source.as_ref()?);
            (!listed.is_empty()).then(|| [text(&place), text(&(listed.join("; ") + more))])
        })
    });
    rows.collect_vec()
}

pub fn table(page: &mut Page, rows: Vec<[String; 2]>) {
    if !rows.is_empty() {
        page.block("`try_translate` refuses these values, which would mean something else in the other version.");
        page.table(["Field", "Value"], rows);
    }
}

fn place(message: &Message, SourceElements { field, elements, .. }: &SourceElements) -> String {
    let field = &message.fields[*field];
    let index = match elements.len() {
        count if count == field.count() => String::new(),
        1 => format!("[{}]", elements.start),
        _ => format!("[{} to {}]", elements.start, elements.end - 1),
    };
    format!("{}.{}{index}", message.name, field.name)
}

fn describe(Problem { kind, values, .. }: &Problem) -> Option<String> {
    let values = match values {
        Values::All => "any value".to_owned(),
        Values::Between(range) => match [*range.start(), *range.end()].map(Literal::from) {
            [first, last] if first.same_as(last) => readable(first),
            [first, last] => format!("{} to {}", readable(first), readable(last)),
        },
        Values::WithFlag(mask) => format!("the flag {mask:#x}"),
        Values::NotRestored => return None,
    };
    Some(match kind {
        ProblemKind::Unit { from, to } if from == to => {
            format!("{values} would be scaled, though it stays in {to}")
        }
        ProblemKind::Unit { from, to } | ProblemKind::Frame { from, to } => {
            format!("{values} is in {from}, and would be read in {to}")
        }
        ProblemKind::OtherMember { from, to, .. } => format!("{from} would be read as {to}"),
        ProblemKind::OtherKind => {
            format!("{values} is a member in one version, and flags in the other")
        }
        ProblemKind::FlagOnOneSide => format!("{values} has a name in only one version"),
        ProblemKind::MarkerAsValue { .. } => {
            format!("{values} is no value, and would be read as one")
        }
        ProblemKind::ValueAsMarker { .. } => format!("{values} would be read as no value"),
        ProblemKind::OutOfRange => format!("{values} would be out of range"),
        ProblemKind::Overflow { .. } | ProblemKind::Unchecked => return None,
    })
}
