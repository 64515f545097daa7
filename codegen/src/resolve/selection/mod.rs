//! Selects the messages that the user asks for, with those that they depend on.
//!
//! A definition is *asked* for if `only` or `bridged` names it, and *needed* if it is asked for or
//! a selected message depends on it. Errors in other definitions do not stop the build.

mod bridged;
mod dependencies;
mod needed;

use std::collections::{HashSet, VecDeque};

use dependencies::{Dependency, Need};
use needed::Needed;

use super::assemble::Uses;
use super::declare::Declarations;
use crate::common::names::message_name;
use crate::common::{CollectVec, suggest};
use crate::model::{MessageId, Model};
use crate::rules::Rules;
use crate::{Code, Diagnostics};

pub type Selection = HashSet<MessageId>;

/// The messages that a user asks for.
#[derive(Clone, Copy)]
pub struct MessageFilter<'a> {
    pub only: Option<&'a [String]>,
    /// Whether the messages that cross a bridge are selected, in addition to those in `only`.
    pub is_bridged: bool,
    /// The name of every definition that was found, whether or not it could be read.
    pub found: &'a HashSet<String>,
}

impl MessageFilter<'_> {
    pub fn is_for_all(self) -> bool {
        self.only.is_none() && !self.is_bridged
    }
}

/// Selects the messages of `filter`, and drops the diagnostics of files that they do not need.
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
    // Each entry is a message to select, and the message that was asked for and led to it.
    let mut waiting = VecDeque::new();
    for name in
        listed(only.unwrap_or_default()).into_iter().chain(bridged.iter().map(String::as_str))
    {
        let known = message_name(name);
        match declarations.named(&known) {
            Some(message) => waiting.push_back((message, message)),
            // The file exists, and its error has been reported already.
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
    needed.drop_unrelated_diagnostics(declarations, found, diagnostics);
    needed.explain_errors(rules, diagnostics);
    selection
}

/// Returns the names in `entries`, each of which may be a list such as `A, B,`.
///
/// If all entries are blank, one blank name is returned and causes an error. An empty selection
/// would instead remove all earlier output.
fn listed(entries: &[String]) -> Vec<&str> {
    let names = entries.iter().flat_map(|entry| entry.split(',')).map(str::trim);
    let names = names.filter(|name| !name.is_empty()).collect_vec();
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
