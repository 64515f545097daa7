//! Plans which files to archive under which names, and which versions to set.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::overlay::{Overlay, with_types, with_version};
use crate::common::names::after_prefix;
use crate::common::source::{Package, Span};
use crate::compare::{Change, Changes};
use crate::diff::findings::{Instruction, code, describe_old_file, path_on_disk};
use crate::model::{Enum, Field, Meaning, Message, MessageId, Model, VERSION_CONSTANT};

/// Returns the folder of PX4's translation node, if `archived` lies in PX4's archive.
const PX4_TRANSLATIONS: &str = "translation_node/translations";

/// The instructions that mend one message.
#[derive(Default)]
pub struct Plan {
    pub instructions: Vec<Instruction>,
    /// The `NameVn` names of the versions that stop being current. Each needs a new step.
    pub superseded: Vec<String>,
}

/// Builds a plan, and applies each of its instructions to the overlay.
pub struct Planner<'a, 'b> {
    old: &'a Model,
    new: &'a Model,
    changes: &'b mut Changes<'a>,
    overlay: &'b mut Overlay,
    archived: HashSet<MessageId>,
    plan: Plan,
    /// The instructions for ROS 2. They come last, because they need all the archived files.
    ros_translations: Vec<Instruction>,
}

impl<'a, 'b> Planner<'a, 'b> {
    pub fn new(
        old: &'a Model,
        new: &'a Model,
        changes: &'b mut Changes<'a>,
        overlay: &'b mut Overlay,
    ) -> Self {
        let (archived, plan) = (HashSet::new(), Plan::default());
        Self { old, new, changes, overlay, archived, plan, ros_translations: Vec::new() }
    }

    pub fn finish(mut self) -> Plan {
        self.plan.instructions.append(&mut self.ros_translations);
        self.plan
    }

    pub fn instruct(&mut self, instruction: impl Into<Instruction>) {
        let instruction = instruction.into();
        if !self.plan.instructions.contains(&instruction) {
            self.plan.instructions.push(instruction);
        }
    }

    /// Archives `old`, and makes `new` the version after it.
    pub fn supersede(&mut self, old: &'a Message, new: &Message) {
        self.archive(old);
        self.set_version(new, old.version.unwrap_or(0).saturating_add(1));
    }

    pub fn set_version(&mut self, message: &Message, version: u32) {
        let path = code(path_on_disk(&message.file).display());
        self.instruct(match message.constants.named(VERSION_CONSTANT) {
            Some(_) => format!("In {path}, set `{VERSION_CONSTANT} = {version}`."),
            None => format!("In {path}, add `uint32 {VERSION_CONSTANT} = {version}`."),
        });
        self.overlay.put(&message.name, &message.file, with_version(message, version));
    }

    /// Archives a version of the old side, together with the changed messages that it nests.
    pub fn archive(&mut self, old: &'a Message) {
        if !self.archived.insert(old.id) {
            return;
        }
        let name = archive_name(old);
        let kept = self.new.find(&name);
        let path = kept.map_or_else(
            || self.folder_for(old).join(format!("{name}.msg")),
            |kept| path_on_disk(&kept.file),
        );
        let shown = code(path.display());
        let needs_copy = kept.is_none_or(|kept| self.has_changes_in_file(old, kept));
        if needs_copy {
            self.instruct(format!("Copy {} to {shown}.", describe_old_file(&old.file)));
        }
        let mut retyped = Vec::new();
        for field in old.fields.iter() {
            let Some(nested) = self.archive_nested(field) else { continue };
            let is_done = |kept: &Message| {
                kept.fields.named(&field.name).is_some_and(|found| found.type_name == nested)
            };
            if needs_copy || !kept.is_some_and(is_done) {
                self.instruct(format!("In {shown}, make the type of `{}` `{nested}`.", field.name));
            }
            retyped.push((field, nested));
        }
        self.overlay.put(&name, &old.file, with_types(old, &retyped));
        if let Some(now) = kept.or(self.new.find(&old.family)) {
            self.keep_borrowed_enums(old, now);
        }
        if !old.is_historic {
            let is_current =
                self.new.find(&old.family).is_some_and(|now| now.version == old.version);
            if let Some(folder) = px4_translations(&path).filter(|_| kept.is_none() || is_current) {
                let folder = code(folder.display());
                let text = format!("For ROS 2, add a translation of `{name}` to {folder}.");
                self.ros_translations.push(text.into());
            }
            self.plan.superseded.push(name);
        }
    }

    /// Archives the message that a field nests if it has changed, and returns its archived name.
    fn archive_nested(&mut self, field: &Field) -> Option<String> {
        let nested = &self.old[field.nested()?];
        let Some(now) = self.new.find(&nested.name) else {
            self.instruct(format!(
                "Bring back {}, which the old version holds.",
                describe_old_file(&nested.file)
            ));
            self.overlay.put(&nested.name, &nested.file, nested.file.text.clone());
            return None;
        };
        if self.changes.within(nested.id, now.id).is_empty() {
            return None;
        }
        self.archive_used(nested, now);
        (!nested.is_historic).then(|| archive_name(nested))
    }

    /// Archives a changed message that an old version uses, and raises its version if necessary.
    fn archive_used(&mut self, used: &'a Message, now: &Message) {
        match used.is_historic || used.version.unwrap_or(0) < now.version.unwrap_or(0) {
            true => self.archive(used),
            false => self.supersede(used, now),
        }
    }

    /// Adds rules that bind an archived version to the old form of each changed enum that it takes
    /// from another message.
    fn keep_borrowed_enums(&mut self, old: &'a Message, now: &Message) {
        let (changes, name) = (self.changes.within(old.id, now.id), archive_name(old));
        let mut tables = Vec::new();
        for RuleTable { header, keys } in rule_tables(old) {
            let mut lines = String::new();
            for (key, meaning) in keys {
                if let Some(binding) = self.archive_enum(old, meaning, &changes) {
                    lines += &format!("\n{key} = {{ {binding} }}");
                }
            }
            tables.extend((!lines.is_empty()).then(|| header + &lines));
        }
        if !tables.is_empty() {
            let rules = tables.join("\n\n");
            self.overlay.add_rules(rules.clone());
            let text = format!(
                "So that `{name}` keeps the old numbers, add this to your rules, \
                 and give them to `diff` with `--rules` or in `uorbgen.toml`:"
            );
            self.instruct(Instruction { text, rules: Some(rules) });
        }
    }

    /// Archives the message that defines a changed enum which `user` takes from it. Returns the
    /// rule's setting that binds to the archived enum.
    fn archive_enum(
        &mut self,
        user: &Message,
        meaning: &Meaning,
        changes: &[Change],
    ) -> Option<String> {
        let id = meaning.enumeration.filter(|id| id.owner != user.id)?;
        let (owner, Enum { prefixes, kind, .. }) = (&self.old[id.owner], &self.old[id]);
        let is_member =
            |name: &str| prefixes.iter().any(|prefix| after_prefix(name, prefix).is_some());
        let has_changed = changes.iter().any(|change| is_member(&change.subject));
        let now = self.new.find(&owner.name).filter(|_| has_changed)?;
        self.archive_used(owner, now);
        Some(format!("{} = \"{}.{}\"", kind.key(), archive_name(owner), prefixes.join(" ")))
    }

    /// Returns whether the archived file itself differs, and not just a message that it uses.
    fn has_changes_in_file(&mut self, old: &Message, kept: &Message) -> bool {
        let is_in_file = |span: &Span| Arc::ptr_eq(&span.file, &kept.file);
        let changes = self.changes.within(old.id, kept.id);
        changes.iter().any(|change| change.span.as_ref().is_none_or(is_in_file))
    }

    /// Returns the folder for a new archive: that of the other archives, or else PX4's folder for
    /// them in a checkout, or else the folder of the current definition.
    fn folder_for(&self, old: &Message) -> PathBuf {
        let folder = |message: &Message| {
            path_on_disk(&message.file).parent().map(Path::to_owned).unwrap_or_default()
        };
        let mut archived = self.new.messages().filter(|message| message.is_historic);
        let sibling = archived.clone().find(|message| message.family == old.family);
        if let Some(neighbour) = sibling.or(archived.next()) {
            return folder(neighbour);
        }
        let current = self.new.find(&old.family).unwrap_or(old);
        let current_folder = folder(current);
        let is_checkout = current.file.package.as_ref().is_some_and(|package| package.is_checkout);
        match current_folder.ancestors().find(|above| is_checkout && above.ends_with("msg")) {
            Some(definitions) => definitions.join(Package::PX4_ARCHIVE).join("msg"),
            None => current_folder,
        }
    }
}

/// A table of a rules file, with the meaning of the field or param behind each key.
struct RuleTable<'a> {
    header: String,
    keys: Vec<(String, &'a Meaning)>,
}

/// Returns the tables for an archived message: one for its fields, and one for each command.
fn rule_tables(message: &Message) -> Vec<RuleTable<'_>> {
    let name = archive_name(message);
    let fields = message.fields.iter().map(|field| (field.name.clone(), &field.meaning));
    let mut tables = vec![RuleTable { header: format!("[fields.{name}]"), keys: fields.collect() }];
    for command in message.commands.iter().flat_map(|set| &set.commands) {
        let params = command.params.iter().zip(1..);
        let keys = params.map(|(param, number)| (format!("param{number}"), &param.meaning));
        let header = format!("[params.{name}.{}]", command.name);
        tables.push(RuleTable { header, keys: keys.collect() });
    }
    tables
}

/// Returns the `NameVn` name. A message without a version counts as version 0, as on the wire.
fn archive_name(message: &Message) -> String {
    format!("{}V{}", message.family, message.version.unwrap_or(0))
}

/// The folder of PX4's translation node, if `archived` lies in PX4's archive.
fn px4_translations(archived: &Path) -> Option<PathBuf> {
    let archive = archived.ancestors().find(|above| above.ends_with(Package::PX4_ARCHIVE))?;
    Some(archive.parent()?.join(PX4_TRANSLATIONS))
}
