//! Plans how each of our messages is read from the other firmwares' logs, even if it is not
//! bridged.

use std::collections::HashMap;

use super::forms::Forms;
use crate::Diagnostics;
use crate::common::{CollectVec, order};
use crate::model::{LoggedForm, Message, MessageId, Model};
use crate::resolve::selection::Selection;

pub fn forms(
    model: &Model,
    forms: &Forms<'_>,
    selection: &Selection,
) -> HashMap<MessageId, Vec<LoggedForm>> {
    let mut by_topic: HashMap<&str, Vec<MessageId>> = HashMap::new();
    for theirs in
        model.all_messages().filter(|message| message.firmware.is_some() && !message.is_historic)
    {
        for topic in &theirs.topics {
            by_topic.entry(&topic.name).or_default().push(theirs.id);
        }
    }
    let forms_of = |ours: &Message| {
        let sharing = ours.topics.iter().filter_map(|topic| by_topic.get(topic.name.as_str()));
        let planned = order::distinct(sharing.flatten().copied().collect_vec()).into_iter();
        let planned = planned.filter_map(|theirs| {
            // If the step cannot be planned, the log reader uses the history, so this is no error.
            let step = forms.step(theirs, ours.id, &mut Diagnostics::default()).ok()?;
            let release = forms.firmwares[&model[theirs].firmware].release.clone();
            Some(LoggedForm { theirs, release, assignments: step.step.up, cases: step.cases.read })
        });
        (ours.id, planned.collect_vec())
    };
    let selected =
        model.messages().filter(|message| selection.contains(&message.id) && !message.is_historic);
    selected.map(forms_of).collect()
}
