//! Builds the rules with which the log reader reads other firmwares' logs into our messages.
//!
//! A *form* is a layout of the message whose definition we have, and a log is matched to it by the
//! *fingerprint* of its fields. A *stage* holds the `[history]` changes of one release, which also
//! serve logs whose definitions we do not have.

mod assignments;
mod forms;
mod history;
mod numbering;

use std::collections::HashMap;

use numbering::ReleaseNumbering;

use super::history::MessageReleases;
use super::releases::{ReleaseTable, recognize};
use super::selection::Selection;
use crate::Diagnostics;
use crate::model::{LogRules, MessageId, Model};
use crate::rules::Rules;

/// Returns the rules of each selected message that has any.
pub fn all(
    model: &Model,
    rules: &Rules,
    selection: &Selection,
    diagnostics: &mut Diagnostics,
) -> HashMap<MessageId, LogRules> {
    let table = ReleaseTable::read(diagnostics);
    let releases = ReleaseNumbering::of(&table);
    let our_release = recognize(model, &table);
    let selected = model.messages().filter(|message| selection.contains(&message.id));
    let with_rules = selected.filter_map(|message| {
        let history = history::stages(
            model,
            &MessageReleases::new(message, &our_release, &table),
            rules,
            releases,
        );
        let mut forms = forms::of_versions(model, message, rules);
        forms.extend(forms::of_firmwares(model, message, &history, rules, releases));
        let span = releases.span(&our_release).filter(|_| !message.is_historic);
        let has_any = !(history.is_empty() && forms.is_empty());
        has_any.then_some((message.id, LogRules { releases: span, history, forms }))
    });
    with_rules.collect()
}
