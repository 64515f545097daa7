//! All the rules of one run, and the queries that span several sections.

use std::collections::HashMap;

use super::{
    ChangeRule, CommandsRule, EnumRules, FieldRules, FirmwareName, LastRelease, Origin, ParamsRule,
    Quantity, RoleRule, Rule, Section, StepRule, Subject, TargetKind, Unmatched,
};
use crate::{Code, Diagnostic, Diagnostics, Severity};

/// Whether the bundled rules for PX4's messages apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Preset {
    #[default]
    On,
    Off,
}

#[derive(Default)]
pub struct Rules {
    pub fields: Section<FieldRules>,
    pub enums: Section<EnumRules>,
    pub commands: Section<CommandsRule>,
    pub params: Section<ParamsRule>,
    pub acks: Section<Vec<RoleRule>>,
    pub steps: Section<StepRule>,
    pub history: Section<ChangeRule<LastRelease>>,
    pub firmwares: Section<ChangeRule<FirmwareName>>,
    pub(super) preset: Preset,
    /// The severities that the `[lints]` tables set. `None` silences a code.
    pub(super) levels: HashMap<Code, Option<Severity>>,
}

impl Rules {
    pub fn has_preset(&self) -> bool {
        self.preset == Preset::On
    }

    /// Returns what the rules say of a message's params, and of the fields that pass `has_field`.
    pub fn quantities(
        &self,
        subject: Subject<'_>,
        has_field: impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = &Quantity> {
        self.quantities_with_origins(subject, has_field).map(|(_, quantity)| quantity)
    }

    fn quantities_with_origins(
        &self,
        subject: Subject<'_>,
        has_field: impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = (Origin, &Quantity)> {
        let fields = self.fields.about(subject).all().filter(move |rule| has_field(&rule.target));
        let fields =
            fields.flat_map(Rule::alternatives).map(|(origin, body)| (origin, &body.quantity));
        let params = self.params.about(subject).all().flat_map(|rule| {
            rule.body.slots.iter().flatten().map(|slot| (rule.origin, &slot.value.quantity))
        });
        fields.chain(params)
    }

    /// Returns the other messages in which the rules for a message look for constants and fields.
    pub fn references(&self, subject: Subject<'_>) -> Vec<Reference<'_>> {
        let mut references = Vec::new();
        for (origin, quantity) in self.quantities_with_origins(subject, |_| true) {
            let owners = quantity.choices().iter().filter_map(|choice| choice.message.as_deref());
            references.extend(owners.map(|message| Reference {
                message,
                origin,
                kind: ReferenceKind::Enum,
            }));
        }
        let fields = self.fields.about(subject).all().flat_map(Rule::alternatives);
        let enums = self.enums.about(subject).all().flat_map(Rule::alternatives);
        let fields = fields.map(|(origin, body)| (origin, &body.needs));
        let enums = enums.map(|(origin, body)| (origin, &body.needs));
        let constants = self.params.about(subject).all().flat_map(|rule| {
            let constants = rule.body.constants.iter().filter_map(|entry| entry.rule.as_ref());
            constants.map(|constant| (rule.origin, &constant.needs))
        });
        for (origin, needs) in fields.chain(enums).chain(constants) {
            let owners = needs.iter().filter_map(|need| need.value.message.as_deref());
            references.extend(owners.map(|message| Reference {
                message,
                origin,
                kind: ReferenceKind::Condition,
            }));
        }
        references
    }

    pub fn unmatched(&self) -> impl Iterator<Item = Unmatched<'_>> {
        (self.fields.unmatched(TargetKind::Field))
            .chain(self.enums.unmatched(TargetKind::Enum))
            .chain(self.commands.unmatched(TargetKind::Message))
            .chain(self.params.unmatched(TargetKind::Command))
            .chain(self.acks.unmatched(TargetKind::Message))
            .chain(self.steps.unmatched(TargetKind::Step))
    }

    /// The severity that the `[lints]` tables give a diagnostic, or `None` if they allow it.
    pub fn severity_of(&self, diagnostic: &Diagnostic) -> Option<Severity> {
        self.levels.get(&diagnostic.code()).copied().unwrap_or(Some(diagnostic.severity))
    }

    /// Allows, raises or denies diagnostics as the `[lints]` tables say.
    pub fn apply_levels(&self, diagnostics: &mut Diagnostics) {
        diagnostics.found.retain_mut(|diagnostic| {
            let severity = self.severity_of(diagnostic);
            severity.map(|severity| diagnostic.severity = severity).is_some()
        });
    }
}

/// A message that a rule for another message names.
pub struct Reference<'a> {
    pub message: &'a str,
    pub origin: Origin,
    pub kind: ReferenceKind,
}

/// What a rule wants of a message that it mentions.
#[derive(Clone, Copy, PartialEq)]
pub enum ReferenceKind {
    /// The constants of an enum or a flag set.
    Enum,
    /// A field or a constant under `needs`.
    Condition,
}
