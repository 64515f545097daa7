//! Warns when the definitions fit several PX4 releases that bridge different topics.

use crate::common::CollectVec;
use crate::common::text::code_list;
use crate::model::{ListSource, Model};
use crate::resolve::selection::{MessageFilter, Selection};
use crate::{Code, Diagnostics};

const MAX_TOPICS_SHOWN: usize = 3;

/// Warns only if the possible releases disagree on a topic of a selected message. With `bridged`,
/// the list of topics determines the selection, so any disagreement counts.
pub fn check(
    model: &Model,
    selection: &Selection,
    filter: MessageFilter<'_>,
    diagnostics: &mut Diagnostics,
) {
    let ListSource::Preset(found) = &model.bridge.source else { return };
    let topics = model
        .bridge
        .uncertain
        .iter()
        .filter(|topic| filter.is_bridged || selection.contains(&topic.message));
    let paths = topics.map(|topic| format!("/{}", topic.path)).collect_vec();
    if paths.is_empty() {
        return;
    }
    let mut shown = code_list(paths.iter().take(MAX_TOPICS_SHOWN));
    if paths.len() > MAX_TOPICS_SHOWN {
        shown += &format!(" and {} more", paths.len() - MAX_TOPICS_SHOWN);
    }
    let others = found.others().iter().map(ToString::to_string).collect_vec();
    let problem = format!(
        "the topics are those of {}, but the definitions fit other releases too ({}), \
         and these differ on {shown}",
        found.assumed(),
        others.join(", "),
    );
    diagnostics
        .report(Code::UnknownRelease, None, problem)
        .help_with("name your firmware's `dds_topics.yaml` with `bridge`");
}
