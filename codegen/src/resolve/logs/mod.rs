//! What the log reader needs to read another firmware's log into each of our messages.

mod assignments;
mod forms;
mod history;

use std::collections::HashMap;

use uorbgen_runtime::log;

use super::Selection;
use super::history::Dated;
use super::releases::{ReleaseTable, recognize};
use crate::Diagnostics;
use crate::model::{LogRules, MessageId, Model, Release, ReleaseMatch};
use crate::rules::{LastRelease, Rules};

/// The rules of each selected message that has any.
pub fn all(
    model: &Model,
    rules: &Rules,
    selection: &Selection,
    diagnostics: &mut Diagnostics,
) -> HashMap<MessageId, LogRules> {
    let table = ReleaseTable::read(diagnostics);
    let releases = Releases::of(&table);
    let own = recognize(model, &table);
    let selected = model.messages().filter(|message| selection.contains(&message.id));
    let with_rules = selected.filter_map(|message| {
        let history = history::stages(model, &Dated::new(message, &own, &table), rules, releases);
        let mut forms = forms::of_versions(model, message, rules);
        forms.extend(forms::of_firmwares(model, message, &history, rules, releases));
        let span = releases.span(&own).filter(|_| !message.is_historic);
        let has_any = !(history.is_empty() && forms.is_empty());
        has_any.then_some((message.id, LogRules { releases: span, history, forms }))
    });
    with_rules.collect()
}

/// Gives releases the numbers that a log would have.
#[derive(Clone, Copy)]
struct Releases {
    main: log::Release,
}

impl Releases {
    fn of(table: &ReleaseTable) -> Self {
        let newest = table.releases.iter().rev().find_map(|release| match release {
            Release::Stable(number) => Some(number),
            Release::UpTo(_) | Release::Main => None,
        });
        let newest = newest.expect("the preset lists PX4's releases");
        Self { main: log::Release::main_after(newest.major, newest.minor) }
    }

    fn last(self, last: LastRelease) -> log::Release {
        match last {
            LastRelease::Stable(number) => log::Release::new(number.major, number.minor),
            LastRelease::Main => self.main,
        }
    }

    fn span(self, found: &ReleaseMatch) -> Option<log::Span> {
        let all = found.others().iter().copied().chain([found.assumed()]);
        let number = |release| match release {
            Release::UpTo(own) | Release::Stable(own) => log::Release::new(own.major, own.minor),
            Release::Main => self.main,
        };
        let earliest = match all.clone().min()? {
            Release::UpTo(own) => log::Release::new(own.major, 0),
            other => number(other),
        };
        (*found != ReleaseMatch::Unrelated).then_some(log::Span(earliest, number(all.max()?)))
    }
}
