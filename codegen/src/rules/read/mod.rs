//! Reads rules files from TOML into [`Rules`]. Each submodule reads some of the sections.

mod changes;
mod commands;
mod fields;
mod steps;
mod values;

use std::sync::Arc;

use changes::{firmware_rule, history_rule};
use commands::{commands_rule, params_rule, role_rules};
use fields::{enum_rule, field_rule};
use steps::step_rule;

use super::{Origin, Preset, Rules, Section};
use crate::common::source::SourceFile;
use crate::common::{CollectVec, suggest};
use crate::model::Role;
use crate::parse::toml_reader::{Node, read_document};
use crate::{Code, Diagnostics, Severity};

const PRESET: [(&str, &str); 8] = [
    ("preset/fields.toml", include_str!("../../../preset/fields.toml")),
    ("preset/commands.toml", include_str!("../../../preset/commands.toml")),
    ("preset/steps.toml", include_str!("../../../preset/steps.toml")),
    ("preset/history/bridged.toml", include_str!("../../../preset/history/bridged.toml")),
    ("preset/history/control.toml", include_str!("../../../preset/history/control.toml")),
    ("preset/history/estimator.toml", include_str!("../../../preset/history/estimator.toml")),
    ("preset/history/sensors.toml", include_str!("../../../preset/history/sensors.toml")),
    ("preset/history/vehicle.toml", include_str!("../../../preset/history/vehicle.toml")),
];

impl Rules {
    /// Reads the preset, if it is on, and then the user's files.
    pub fn read(
        user_files: &[Arc<SourceFile>],
        preset: Preset,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut rules = Self { preset, ..Self::default() };
        for (name, text) in PRESET.into_iter().filter(|_| preset == Preset::On) {
            let file = SourceFile::new(name.into(), name.to_owned(), text.to_owned());
            read_into(&mut rules, &file, Origin::Preset, diagnostics);
        }
        for (index, file) in user_files.iter().enumerate() {
            read_into(&mut rules, file, Origin::User(index), diagnostics);
        }
        rules
    }
}

fn read_into(
    rules: &mut Rules,
    file: &Arc<SourceFile>,
    origin: Origin,
    diagnostics: &mut Diagnostics,
) {
    let keys =
        ["fields", "enums", "commands", "params", "acks", "steps", "history", "firmwares", "lints"];
    read_document(file, &keys, diagnostics, |top| {
        let section = |key| top.node(key).map(Node::entries).unwrap_or_default();
        add_entries(&mut rules.fields, section("fields"), origin, |node| {
            alternatives(node, field_rule)
        });
        add_entries(&mut rules.enums, section("enums"), origin, |node| {
            alternatives(node, enum_rule)
        });
        add_entries(&mut rules.params, section("params"), origin, params_rule);
        add_entries(&mut rules.steps, section("steps"), origin, step_rule);
        add_entries(&mut rules.history, section("history"), origin, history_rule);
        add_entries(&mut rules.firmwares, section("firmwares"), origin, firmware_rule);
        for message in section("commands") {
            rules.commands.add(
                message.key,
                "",
                origin,
                message.key_span(),
                commands_rule(&message),
            );
        }
        for message in section("acks") {
            let keys = Role::OF_ACK.iter().map(|role| role.name()).collect_vec();
            let roles = role_rules(&message.record(&keys), Role::OF_ACK);
            rules.acks.add(message.key, "", origin, message.key_span(), roles);
        }
        rules.levels.extend(section("lints").iter().filter_map(level));
    });
}

fn add_entries<T>(
    section: &mut Section<T>,
    messages: Vec<Node<'_>>,
    origin: Origin,
    read: fn(&Node<'_>) -> Option<T>,
) {
    for message in messages {
        for entry in message.entries() {
            if let Some(body) = read(&entry) {
                section.add(message.key, entry.key, origin, entry.key_span(), body);
            }
        }
    }
}

fn alternatives<T>(node: &Node<'_>, read: fn(&Node<'_>) -> T) -> Option<Vec<T>> {
    let alternatives = node.elements().iter().map(read).collect_vec();
    if alternatives.is_empty() { node.expected("at least one rule") } else { Some(alternatives) }
}

fn level(node: &Node<'_>) -> Option<(Code, Option<Severity>)> {
    let Some(&code) = Code::ALL.iter().find(|code| code.name() == node.key) else {
        let names = Code::ALL.iter().map(|code| code.name());
        let help = suggest(node.key, names, "use a code as a diagnostic shows it in brackets");
        return node.refuse_key(format!("unknown code `{}`", node.key), help);
    };
    if code.default_severity() == Severity::Error {
        let help = "only warnings and lints can be allowed or denied";
        return node.refuse_key(format!("`{code}` is always an error"), help);
    }
    let choices =
        [("allow", None), ("warn", Some(Severity::Warning)), ("deny", Some(Severity::Error))];
    Some((code, node.choice(&choices)?))
}
