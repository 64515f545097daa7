//! Orders messages by nesting. It uses no recursion, so no input can overflow the stack.

use crate::common::CollectVec;
use crate::common::source::Span;
use crate::model::MessageId;
use crate::resolve::declare::Declarations;
use crate::{Code, Diagnostics};

const MAX_DEPTH: usize = 32;

/// Lists every message after the messages nested in it. A message that is part of a cycle or nests
/// too deeply is left out, as is any message that contains it.
pub fn innermost_first(all: &Declarations<'_>, diagnostics: &mut Diagnostics) -> Vec<MessageId> {
    let mut holders = vec![Vec::new(); all.len()];
    let mut waiting = vec![0_usize; all.len()];
    for message in all {
        for nested in message.nested() {
            holders[nested.0].push(message.id);
            waiting[message.id.0] += 1;
        }
    }
    let ids = all.iter().map(|message| message.id);
    let mut order = ids.filter(|id| waiting[id.0] == 0).collect_vec();
    let mut depths = vec![0; all.len()];
    let mut next = 0;
    while let Some(&inner) = order.get(next) {
        next += 1;
        for &outer in &holders[inner.0] {
            depths[outer.0] = depths[outer.0].max(depths[inner.0] + 1);
            waiting[outer.0] -= 1;
            if waiting[outer.0] == 0 {
                order.push(outer);
            }
        }
    }
    report_cycles(all, &waiting, diagnostics);
    for &id in order.iter().filter(|id| depths[id.0] == MAX_DEPTH + 1) {
        let Some((field, _)) = holding(all, id, |inner| depths[inner.0] == MAX_DEPTH) else {
            continue;
        };
        let message = format!("`{}` nests messages more than {MAX_DEPTH} deep", all[id.0].name);
        diagnostics
            .report(Code::NestingDepth, field, message)
            .help_with("move the fields of some inner messages into those that hold them");
    }
    order.retain(|id| depths[id.0] <= MAX_DEPTH);
    order
}

/// Finds the first field of `outer` that holds a `wanted` message, and returns its span and type.
fn holding(
    all: &Declarations<'_>,
    outer: MessageId,
    wanted: impl Fn(MessageId) -> bool,
) -> Option<(Span, MessageId)> {
    let mut fields = all[outer.0].fields.iter().enumerate();
    fields.find_map(|(index, field)| {
        field
            .nested()
            .filter(|&inner| wanted(inner))
            .map(|inner| (all[outer.0].field_span(index), inner))
    })
}

/// Reports each cycle once. A message with a nonzero `waiting` count contains another such message,
/// so following those fields always leads into a cycle.
fn report_cycles(all: &Declarations<'_>, waiting: &[usize], diagnostics: &mut Diagnostics) {
    let mut is_visited = vec![false; all.len()];
    for start in all {
        let mut path = Vec::new();
        let mut at = start.id;
        while !std::mem::replace(&mut is_visited[at.0], true)
            && let Some((field, inner)) = holding(all, at, |inner| waiting[inner.0] > 0)
        {
            path.push((at, field));
            at = inner;
        }
        let Some(first) = path.iter().position(|&(id, _)| id == at) else { continue };
        let cycle = path[first..].iter().map(|&(id, _)| id).chain([at]);
        let names = cycle.map(|id| all[id.0].name.as_str()).collect_vec();
        let message = format!("`{}` holds itself: {}", all[at.0].name, names.join(" -> "));
        diagnostics
            .report(Code::NestingCycle, path[first].1.clone(), message)
            .help_with("a message has a fixed size, so remove one of these fields");
    }
}
