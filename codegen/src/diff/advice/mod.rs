//! Works out how to mend a breaking change to a message.
//!
//! The comparison chooses a [`Fix`] for each breaking change, and a *plan* spells the fixes out as
//! instructions. To *archive* a version is to keep its definition in a `NameVn` file. A *step* is
//! the translation between two neighbouring versions.
//!
//! The instructions are also carried out in memory, in an [`Overlay`], which is then resolved. The
//! advice therefore shows exactly the rules that generation will ask for.

mod archive;
mod overlay;
mod rules;

use std::collections::{BTreeSet, HashMap};

use archive::Planner;
pub use overlay::{Overlay, Resolve};

use super::findings::{Instruction, Section, code, describe_old_file, path_on_disk};
use crate::common::text::code_list;
use crate::compare::Changes;
use crate::model::{Message, Model};

/// An action after which a change to one version is no longer breaking.
#[derive(Clone, Copy)]
pub enum Fix<'a> {
    NewVersion {
        old: &'a Message,
        new: &'a Message,
    },
    /// Keep this version of the old side, unchanged, in a `NameVn` file.
    Archive(&'a Message),
    Restore(&'a Message),
    KeepVersion {
        old: &'a Message,
        new: &'a Message,
    },
    KeepTopics {
        old: &'a Message,
        new: &'a Message,
    },
}

/// Returns one list of instructions for each list of fixes.
pub fn for_messages<'a>(
    old: &'a Model,
    new: &'a Model,
    changes: &mut Changes<'a>,
    fixes: &[Vec<Fix<'a>>],
    resolve: Resolve<'_>,
) -> Vec<Vec<Instruction>> {
    let mut overlay = Overlay::of(new);
    let plans = fixes.iter().map(|fixes| {
        let mut planner = Planner::new(old, new, changes, &mut overlay);
        for &fix in fixes {
            match fix {
                Fix::NewVersion { old, new } => planner.supersede(old, new),
                Fix::Archive(old) => planner.archive(old),
                Fix::Restore(old) => planner.instruct(restoring(old)),
                Fix::KeepVersion { old, new } => {
                    planner.set_version(new, old.version.unwrap_or(0));
                }
                Fix::KeepTopics { old, new } => planner.instruct(keeping_topics(old, new)),
            }
        }
        planner.finish()
    });
    let plans: Vec<_> = plans.collect();
    let superseded = plans.iter().flat_map(|plan| &plan.superseded).map(String::as_str);
    let rules = rules::for_steps(superseded, overlay, resolve);
    let complete = |plan: archive::Plan| {
        let rules = plan.superseded.iter().filter_map(|name| rules.get(name)).flatten().cloned();
        plan.instructions.into_iter().chain(rules).collect()
    };
    plans.into_iter().map(complete).collect()
}

/// Keeps each instruction in only one section, because a table that is pasted twice makes a rules
/// file invalid.
///
/// The advice for a message includes the advice for the messages that it uses. The section with the
/// shortest advice therefore keeps the instruction, and the others refer to that section.
pub fn deduplicate(sections: &mut [Section]) {
    let mut sections: Vec<_> = sections.iter_mut().collect();
    sections.sort_by_key(|section| section.advice.len());
    let mut first_section = HashMap::new();
    for Section { about, advice, .. } in sections {
        let (name, mut others) = (about.to_string(), BTreeSet::new());
        advice.retain(|instruction| {
            let first = first_section.entry(instruction.clone()).or_insert_with(|| name.clone());
            if *first != name {
                others.insert(first.clone());
            }
            *first == name
        });
        if !others.is_empty() {
            advice.insert(0, format!("Follow the advice for {} too.", code_list(others)).into());
        }
    }
}

fn restoring(old: &Message) -> String {
    format!("Bring back {}, since programs may still use it.", describe_old_file(&old.file))
}

fn keeping_topics(old: &Message, new: &Message) -> String {
    format!(
        "In {}, keep {} in a `# TOPICS` line.",
        code(path_on_disk(&new.file).display()),
        code_list(old.topics.iter().map(|topic| &topic.name))
    )
}
