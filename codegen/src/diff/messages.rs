//! Finds the changes to each message, and decides their impact from the message's versions.

use std::collections::BTreeMap;

use super::advice::{self, Fix, Resolve};
use super::findings::{Finding, FindingSubject, Impact, Section};
use super::scope::Scope;
use crate::compare::{Change, ChangeKind, Changes, Comparer, Renames};
use crate::model::{Message, Model, VERSION_CONSTANT};

/// The versions of one message, oldest first.
type Family<'a> = Vec<&'a Message>;

pub fn compare(old: &Model, new: &Model, scope: &Scope, resolve: Resolve<'_>) -> Vec<Section> {
    let mut families: BTreeMap<&str, [Family<'_>; 2]> = BTreeMap::new();
    for (side, model) in [old, new].into_iter().enumerate() {
        for message in model.messages().filter(|message| scope.holds(message)) {
            let stands_alone = archives_current_version(message, model);
            // A `NameVn` file of the current version is compared under its own name. Once the
            // message has a higher version, that file is an ordinary archive and is compared with
            // the message instead.
            let has_become_archive =
                || new.find(&message.name).is_some_and(|now| !archives_current_version(now, new));
            if !stands_alone || (scope.compares_folders && !has_become_archive()) {
                let name = if stands_alone { &message.name } else { &message.family };
                families.entry(name).or_default()[side] = model.versions_of(message);
            }
        }
    }
    let keeps_old_versions =
        scope.compares_folders && new.messages().any(|message| message.is_historic);
    let mut changes = Changes::new(Comparer::new(old, new), Renames::Guess);
    let (mut sections, mut fixes) = (Vec::new(), Vec::new());
    for (name, [before, after]) in &families {
        let mut diff = FamilyDiff {
            changes: &mut changes,
            compares_folders: scope.compares_folders,
            keeps_old_versions,
            findings: Vec::new(),
            fixes: Vec::new(),
        };
        diff.family(before, after);
        let about = FindingSubject::Message((*name).to_owned());
        sections.push(Section { about, findings: diff.findings, advice: Vec::new() });
        fixes.push(diff.fixes);
    }
    let advice = advice::for_messages(old, new, &mut changes, &fixes, resolve);
    sections.iter_mut().zip(advice).for_each(|(section, advice)| section.advice = advice);
    advice::deduplicate(&mut sections);
    sections
}

/// Returns whether `message` is a `NameVn` file with the same version as the current definition.
fn archives_current_version(message: &Message, model: &Model) -> bool {
    message.is_historic
        && model
            .find(&message.family)
            .is_some_and(|current| !current.versions.contains(&message.id))
}

struct FamilyDiff<'a, 'c> {
    changes: &'c mut Changes<'a>,
    compares_folders: bool,
    keeps_old_versions: bool,
    findings: Vec<Finding>,
    fixes: Vec<Fix<'a>>,
}

impl<'a> FamilyDiff<'a, '_> {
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
                Some(later) => self.same_version(earlier, later),
                None if earlier.version < new.version => self.require_archive(earlier, new),
                None => {}
            }
        }
        if self.compares_folders && new.is_historic && !old.is_historic {
            self.removal(old);
        } else if old.version != new.version {
            self.version_change(old, new, after);
        }
    }

    fn same_version(&mut self, old: &'a Message, new: &'a Message) {
        let start = self.findings.len();
        self.add_changes(old, new, impact_within_version(old));
        if self.findings[start..].iter().any(|finding| finding.impact == Impact::Breaking) {
            let fix = match new.is_historic {
                true => Fix::Archive(old),
                false if self.changes.within(old.id, new.id).is_empty() => {
                    Fix::KeepTopics { old, new }
                }
                false => Fix::NewVersion { old, new },
            };
            self.fixes.push(fix);
        }
    }

    fn removal(&mut self, old: &'a Message) {
        let change =
            Change::breaking(ChangeKind::MessageRemoved, &old.name, "is no longer a message");
        self.add(old, change, impact_within_version(old));
        self.fixes.extend(old.version.map(|_| Fix::Restore(old)));
    }

    fn version_change(&mut self, old: &'a Message, new: &'a Message, after: &Family<'_>) {
        let name =
            |version: Option<u32>| version.map_or("none".to_owned(), |version| version.to_string());
        let detail =
            format!("changes its version from {} to {}", name(old.version), name(new.version));
        let line = new.constants.named(VERSION_CONSTANT).map(|constant| &constant.span);
        let change = Change::breaking(ChangeKind::VersionChanged, &new.name, detail).at(line);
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
                let change = Change::breaking(ChangeKind::VersionSkipped, &new.name, detail);
                self.add(new, change.at(line), Impact::Covered);
            }
        }
        self.add_changes(old, new, impact);
        if impact == Impact::Breaking {
            // A lowered version was also compared with the archive of that number. Setting the
            // right version mends those findings too, so their fixes are dropped.
            self.fixes.retain(|fix| matches!(fix, Fix::Archive(_)));
            self.fixes.push(match self.changes.within(old.id, new.id).is_empty() {
                true => Fix::KeepVersion { old, new },
                false => Fix::NewVersion { old, new },
            });
        }
    }

    fn require_archive(&mut self, earlier: &'a Message, current: &Message) {
        if let Some(version) = earlier.version.filter(|_| self.keeps_old_versions) {
            let file = format!("{}V{version}.msg", earlier.family);
            let change = Change::breaking(
                ChangeKind::OldVersionMissing,
                &file,
                "is missing, though other old versions are kept",
            );
            let line = current.constants.named(VERSION_CONSTANT).map(|constant| &constant.span);
            self.add(current, change.at(line), Impact::Breaking);
            self.fixes.push(Fix::Archive(earlier));
        }
    }

    fn add_changes(&mut self, old: &'a Message, new: &'a Message, impact: Impact) {
        for change in self.changes.between(old, new) {
            self.add(new, change, impact);
        }
    }

    fn add(&mut self, message: &Message, change: Change, impact: Impact) {
        self.findings.push(Finding::new(&message.name, &message.file, change, impact));
    }
}

/// Returns the impact of an incompatible change to a message that keeps its version.
pub fn impact_within_version(message: &Message) -> Impact {
    if message.version.is_some() { Impact::Breaking } else { Impact::Unversioned }
}
