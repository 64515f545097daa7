//! A subset of the messages, with what it depends on.

mod bridged;
mod dependencies;
mod faults;

use std::collections::{HashSet, VecDeque};

use dependencies::{Dependency, Need};
use faults::Needed;

use super::MessageFilter;
use super::assemble::Parts;
use super::declare::{Declarations, Declared};
use crate::common::names::message_name;
use crate::common::suggest;
use crate::model::{MessageId, Model};
use crate::rules::Rules;
use crate::{Code, Diagnostics};

pub type Selection = HashSet<MessageId>;

/// For each message, those that its code names: nested ones, and the owners of its enums.
pub struct Uses(pub Vec<Vec<MessageId>>);

pub fn uses(declarations: &Declarations<'_>, parts: &[Parts]) -> Uses {
    let of_one = |(message, parts): (&Declared<'_>, &Parts)| {
        let sets = parts.protocol.commands.iter();
        let params = sets.clone().flat_map(|set| &set.commands).flat_map(|command| &command.params);
        let meanings = parts.meanings.iter().chain(params.map(|param| &param.meaning));
        let enums =
            meanings.filter_map(|meaning| meaning.enumeration).chain(sets.map(|set| set.ids));
        message.nested().chain(enums.map(|id| id.owner)).collect()
    };
    Uses(declarations.iter().zip(parts).map(of_one).collect())
}

/// Selects what is wished for, and drops what was said of the files that it does not need.
pub fn select(
    declarations: &Declarations<'_>,
    model: &Model,
    uses: &Uses,
    rules: &Rules,
    filter: MessageFilter<'_>,
    diagnostics: &mut Diagnostics,
) -> Selection {
    if filter.is_for_all() {
        return declarations.iter().map(|message| message.id).collect();
    }
    let MessageFilter { only, is_bridged, found } = filter;
    let bridged = if is_bridged { bridged::names(model, found, diagnostics) } else { Vec::new() };
    let mut needed = Needed::default();
    needed.bridged.extend(bridged.iter().cloned());
    // Each message that is still to be selected, with the one that was asked for and led to it.
    let mut waiting = VecDeque::new();
    for name in
        listed(only.unwrap_or_default()).into_iter().chain(bridged.iter().map(String::as_str))
    {
        let known = message_name(name);
        match declarations.named(&known) {
            Some(message) => waiting.push_back((message, message)),
            // Its file has had an error of its own.
            None if found.contains(&known) => {}
            None => report_unknown(name, declarations, diagnostics),
        }
        needed.asked.insert(known);
    }
    let mut selection = Selection::new();
    while let Some((message, asked)) = waiting.pop_front() {
        if !selection.insert(message.id) {
            continue;
        }
        let used = &uses.0[message.id.0];
        let next_version = message.versions.iter().skip_while(|&&id| id != message.id).nth(1);
        waiting.extend(used.iter().chain(next_version).map(|id| (&declarations[id.0], asked)));
        needed.add_packages_of(message);
        for Dependency { name, reason } in
            dependencies::of(message, used, declarations, found, rules)
        {
            needed.needs.entry(name).or_default().push(Need { reason, dependent: message, asked });
        }
    }
    needed.drop_other_faults(declarations, found, diagnostics);
    needed.explain_errors(rules, diagnostics);
    selection
}

/// The names in `entries`, each of which may be a list such as `A, B,`.
///
/// If all are blank, one blank name remains. It is an error, where an empty selection would remove
/// all earlier output.
fn listed(entries: &[String]) -> Vec<&str> {
    let names = entries.iter().flat_map(|entry| entry.split(',')).map(str::trim);
    let names: Vec<_> = names.filter(|name| !name.is_empty()).collect();
    if names.is_empty() && !entries.is_empty() { vec![""] } else { names }
}

fn report_unknown(name: &str, declarations: &Declarations<'_>, diagnostics: &mut Diagnostics) {
    let problem = match name {
        "" => "`only` names no message".to_owned(),
        _ => format!("there is no message `{name}`"),
    };
    let otherwise = "name a message as its file does, without `.msg`";
    diagnostics.report(Code::UnknownMessage, None, problem).help_with(suggest(
        name,
        declarations.names(),
        otherwise,
    ));
}
