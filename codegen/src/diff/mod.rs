//! What changed between two sets of definitions, and what that breaks.

mod report;

use std::collections::BTreeMap;

pub use report::{json, text};

use crate::compare::{Change, ChangeKind, Changes, Comparer, Renames};
use crate::model::{Message, Model};

#[derive(Clone, Copy, PartialEq)]
pub enum Impact {
    Compatible,
    /// It would break, but the message has a new version.
    Covered,
    /// It would break, but the message promises nothing.
    Unversioned,
    Breaking,
}

pub struct Finding {
    pub message: String,
    pub impact: Impact,
    pub change: Change,
}

/// The versions of one message, oldest first.
type Family<'a> = Vec<&'a Message>;

/// With `only`, just these families are compared.
pub fn compare(old: &Model, new: &Model, only: Option<&[String]>) -> Vec<Finding> {
    let mut families: BTreeMap<&str, [Family<'_>; 2]> = BTreeMap::new();
    for (side, model) in [old, new].into_iter().enumerate() {
        for message in model.messages() {
            // A file that archives the current version stands alone, under its own name.
            let is_twin = model
                .find(&message.family)
                .is_some_and(|current| !current.versions.contains(&message.id));
            let name = if is_twin { &message.name } else { &message.family };
            families.entry(name).or_default()[side] = model.versions_of(message);
        }
    }
    families.retain(|family, _| only.is_none_or(|only| only.iter().any(|wanted| wanted == family)));
    let keeps_old_versions = new.messages().any(|message| message.is_historic) && only.is_none();
    let changes = Changes::new(Comparer::new(old, new), Renames::Guess);
    let mut review =
        Review { changes, keeps_old_versions, is_whole: only.is_none(), findings: Vec::new() };
    for [before, after] in families.values() {
        review.family(before, after);
    }
    review.findings
}

struct Review<'a> {
    changes: Changes<'a>,
    /// Whether two folders are compared, so that a file which is absent has been removed.
    is_whole: bool,
    keeps_old_versions: bool,
    findings: Vec<Finding>,
}

impl<'a> Review<'a> {
    fn family(&mut self, before: &Family<'a>, after: &Family<'a>) {
        let (old, new) = match (before.last(), after.last()) {
            (Some(old), Some(new)) => (old, new),
            (None, Some(new)) => {
                let change =
                    Change::compatible(ChangeKind::MessageAdded, &new.name, "is a new message");
                return self.add(new, change, Impact::Compatible);
            }
            (Some(old), None) => return self.removal(old),
            (None, None) => return,
        };
        for earlier in before {
            match after.iter().find(|later| later.version == earlier.version) {
                Some(later) => self.add_changes(earlier, later, promise(earlier)),
                None if earlier.version < new.version => self.require_archive(earlier, new),
                None => {}
            }
        }
        if self.is_whole && new.is_historic && !old.is_historic {
            self.removal(old);
        } else if old.version != new.version {
            self.version_change(old, new, after);
        }
    }

    fn removal(&mut self, old: &Message) {
        let change =
            Change::breaking(ChangeKind::MessageRemoved, &old.name, "is no longer a message");
        self.add(old, change, promise(old));
    }

    fn version_change(&mut self, old: &'a Message, new: &'a Message, after: &Family<'_>) {
        let name =
            |version: Option<u32>| version.map_or("none".to_owned(), |version| version.to_string());
        let detail =
            format!("changes its version from {} to {}", name(old.version), name(new.version));
        let change = Change::breaking(ChangeKind::VersionChanged, &new.name, detail);
        let impact = match (old.version, new.version) {
            (None, _) => Impact::Unversioned,
            (from, to) if from < to => Impact::Covered,
            _ => Impact::Breaking,
        };
        // Version 0 travels on the same topics as no version.
        let is_compatible = old.version.is_none() && new.version == Some(0);
        self.add(new, Change { is_compatible, ..change }, impact);
        if let (Some(from), Some(to)) = (old.version, new.version) {
            let kept = after
                .iter()
                .filter(|kept| old.version < kept.version && kept.version < new.version)
                .count();
            if to.saturating_sub(from).saturating_sub(1) as usize > kept {
                let detail = format!("skips a version between {from} and {to}");
                self.add(
                    new,
                    Change::breaking(ChangeKind::VersionSkipped, &new.name, detail),
                    Impact::Covered,
                );
            }
        }
        self.add_changes(old, new, impact);
    }

    fn require_archive(&mut self, earlier: &Message, current: &Message) {
        if let Some(version) = earlier.version.filter(|_| self.keeps_old_versions) {
            let file = format!("{}V{version}.msg", earlier.family);
            let change = Change::breaking(
                ChangeKind::OldVersionMissing,
                &file,
                "is missing, though other old versions are kept",
            );
            self.add(current, change, Impact::Breaking);
        }
    }

    fn add_changes(&mut self, old: &'a Message, new: &'a Message, impact: Impact) {
        for change in self.changes.between(old, new) {
            self.add(new, change, impact);
        }
    }

    /// `impact` holds unless the change is compatible in itself.
    fn add(&mut self, message: &Message, change: Change, impact: Impact) {
        let impact = if change.is_compatible { Impact::Compatible } else { impact };
        self.findings.push(Finding { message: message.name.clone(), impact, change });
    }
}

/// The impact of changing a message under one version.
fn promise(message: &Message) -> Impact {
    if message.version.is_some() { Impact::Breaking } else { Impact::Unversioned }
}
