//! Finds each message's part in the command protocol: it may carry commands, or acknowledge them.
//!
//! A *command* is a constant that gives an id, such as `VEHICLE_CMD_NAV_LAND`. Its arguments, the
//! *params*, travel in the fields `param1` and up, and a *slot* is the index of such a field from
//! zero. The constant's comment may describe them in a `|param|` list, as in `|Altitude|Unused|`. A
//! *role* is a job that a field has in the protocol, such as holding the command id. An *ack* is a
//! message that answers a command.

mod constants;
mod ids;
mod params;
mod roles;

use params::CommandSource;

use super::declare::Declared;
use super::enums::{Enums, Request, Width};
use crate::common::CollectVec;
use crate::common::names::Scope;
use crate::common::primitive::Primitive;
use crate::model::{Command, CommandSet, EnumId, EnumKind, Meaning, Role, RoleField, Roles};
use crate::rules::{CommandsRule, Misfit, Origin, Rule, strongest_fitting};
use crate::{Code, Diagnostics};

const MAX_PARAMS: usize = 7;

pub struct Protocol {
    pub commands: Option<CommandSet>,
    pub ack: Option<Roles>,
}

/// Returns the protocol of each message. `meanings` holds the meanings of each message's fields.
pub fn all(
    meanings: &[Vec<Meaning>],
    enums: &mut Enums<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<Protocol> {
    let (declarations, rules) = (enums.declarations, enums.rules);
    let of_one = |(message, meanings): (&Declared<'_>, &Vec<Meaning>)| {
        let own_rules = rules.commands.about(message.subject()).matching("");
        let search = CommandSearch { message, meanings, rules: own_rules };
        Protocol {
            commands: search.commands(enums, diagnostics),
            ack: roles::of_ack(message, rules, diagnostics),
        }
    };
    declarations.iter().zip(meanings).map(of_one).collect_vec()
}

/// The search for the commands of one message.
struct CommandSearch<'a> {
    message: &'a Declared<'a>,
    meanings: &'a [Meaning],
    rules: Vec<&'a Rule<CommandsRule>>,
}

impl CommandSearch<'_> {
    /// Returns the commands, if the message has a command field, float fields from `param1` up, and
    /// constants that a rule, an `@enum` or their `|param|` lists mark as the ids.
    fn commands(&self, enums: &mut Enums<'_>, diagnostics: &mut Diagnostics) -> Option<CommandSet> {
        let Self { message, rules, .. } = self;
        if message.fields.named("param1").is_none() && rules.is_empty() {
            return None;
        }
        let (param_fields, roles) = (self.param_fields(), self.roles(enums, diagnostics));
        let Some(field) = roles.get(Role::Command).filter(|_| !param_fields.is_empty()) else {
            self.explain_missing_fields(diagnostics);
            return None;
        };
        let Some(ids) = self.ids(field, enums, diagnostics) else {
            self.explain_missing_ids(diagnostics);
            return None;
        };
        self.check_shape(field, &param_fields, diagnostics)?;
        roles::check_unassigned(message, Role::OF_COMMAND, &roles, diagnostics);
        let too_wide = roles::too_wide(&roles);
        if let Some(RoleField { role, field, .. }) = too_wide {
            let problem = "this field is too wide for the sender and receiver, which will not take the message";
            diagnostics
                .report(Code::CommandShape, message.field_span(field), problem)
                .help_with(format!("make it `{}`", role.primitive()));
        }
        check_duplicates(ids, enums, diagnostics);

        let slots = param_fields.iter().filter_map(|&at| message.fields[at].scalar()).collect_vec();
        let commands = self.describe_each(ids, &slots, enums, diagnostics);
        Some(CommandSet {
            ids,
            rust_name: enums.claim_type_name(message.id, ["Command", "AnyCommand"]),
            decode_method: Scope::of_message(message.constant_identifiers()).claim("decode"),
            param_fields,
            fits_request: too_wide.is_none(),
            roles,
            commands,
        })
    }

    fn param_fields(&self) -> Vec<usize> {
        let fields = &self.message.fields;
        let is_float = |&index: &usize| fields[index].scalar().is_some_and(Primitive::is_float);
        (1..)
            .map_while(|number| fields.position(&format!("param{number}")).filter(is_float))
            .collect_vec()
    }

    fn roles(&self, enums: &Enums<'_>, diagnostics: &mut Diagnostics) -> Roles {
        let mut roles = roles::assign(
            self.message,
            Role::OF_COMMAND,
            &self.rules,
            |rule| &rule.roles,
            diagnostics,
        );
        if roles.get(Role::Command).is_none() {
            let is_free =
                |played: &RoleField| roles.0.iter().all(|other| other.field != played.field);
            let played = self.field_with_param_lists(enums).filter(is_free);
            roles.0.extend(played);
        }
        roles
    }

    /// Returns the first field whose enum has members with `|param|` lists.
    fn field_with_param_lists(&self, enums: &Enums<'_>) -> Option<RoleField> {
        let Self { message, meanings, .. } = *self;
        let mut seen = std::collections::HashSet::new();
        meanings.iter().enumerate().find_map(|(field, meaning)| {
            let primitive = message.fields[field].scalar()?;
            let id = meaning.enumeration.filter(|&id| id.owner == message.id && seen.insert(id))?;
            let mut constants = enums[id].members.iter().filter_map(|member| member.constant);
            let has_lists =
                constants.any(|index| message.definition.constants[index].lists_params());
            has_lists.then_some(RoleField { role: Role::Command, field, primitive })
        })
    }

    fn ids(
        &self,
        field: RoleField,
        enums: &mut Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<EnumId> {
        let bound =
            self.meanings[field.field].enumeration.filter(|&id| enums[id].kind == EnumKind::Enum);
        let (owner, kind, width) =
            (self.message.id, EnumKind::Enum, Width::Exactly(field.primitive));
        let by_rule = |prefix: &String, diagnostics: &mut _| {
            enums.define(
                &Request { owner, prefixes: std::slice::from_ref(prefix), kind, width },
                diagnostics,
            )
        };
        strongest_fitting(&self.rules, |rule| &rule.prefix, diagnostics, by_rule).or(bound).or_else(
            || {
                let ids::Ids { prefix, non_members } = ids::find(self.message, diagnostics)?;
                let request = Request { owner, prefixes: &[prefix], kind, width };
                enums.define_without(&request, &non_members, diagnostics).ok()
            },
        )
    }

    fn describe_each(
        &self,
        ids: EnumId,
        slots: &[Primitive],
        enums: &mut Enums<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Command> {
        let message = self.message;
        let rules = enums.rules.params.about(message.subject());
        let members = enums[ids].variants().cloned().collect_vec();
        let commands = members.iter().filter_map(|member| {
            let own_constant = member.constant.filter(|_| ids.owner == message.id);
            let list =
                own_constant.and_then(|index| message.definition.constants[index].params.as_ref());
            let rules =
                [&member.short_name, &member.name].map(|name| rules.matching(name)).concat();
            CommandSource { message, member, list, slots, rules }.command(enums, diagnostics)
        });
        commands.collect_vec()
    }

    fn explain_missing_fields(&self, diagnostics: &mut Diagnostics) {
        let Self { message, rules, .. } = self;
        let problem =
            format!("`{}` lacks an integer command field or a float `param1`", message.name);
        let help = "commands need an integer field, `command` unless the rule names another, and float params";
        let has_lists = message.definition.constants.iter().any(|constant| constant.lists_params());
        if has_lists || !rules.is_empty() {
            roles::refuse(message, rules, "builders", Misfit::new(problem, help), diagnostics);
        }
    }

    fn explain_missing_ids(&self, diagnostics: &mut Diagnostics) {
        let Self { message, rules, .. } = self;
        // If a user's rule gives a prefix that matches nothing, that has been reported already.
        let is_reported =
            rules.iter().any(|rule| rule.origin != Origin::Preset && rule.body.prefix.is_some());
        if !(is_reported || (rules.is_empty() && message.constants.is_empty())) {
            let help =
                format!("name them with a rule:\n[commands.{}]\nprefix = \"...\"", message.family);
            let misfit = Misfit::new("it is unclear which constants are the commands", help);
            roles::refuse(message, rules, "builders", misfit, diagnostics);
        }
    }

    fn check_shape(
        &self,
        field: RoleField,
        params: &[usize],
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let message = self.message;
        let stray = message.fields.position(&format!("param{}", params.len() + 1));
        let (index, problem, help) = if !Primitive::U32.covers(field.primitive) {
            (field.field, "a command id is unsigned and at most 32 bits wide", "make it `uint32`")
        } else if let Some(&extra) = params.get(MAX_PARAMS) {
            (extra, "a command has at most seven params", "rename or remove the others")
        } else if let Some(stray) = stray {
            (stray, "a param is a `float32` or a `float64`", "change its type or its name")
        } else {
            return Some(());
        };
        let problem = format!("{problem}, so `{}` gets no commands", message.name);
        diagnostics.report(Code::CommandShape, message.field_span(index), problem).help_with(help);
        None
    }
}

fn check_duplicates(ids: EnumId, enums: &Enums<'_>, diagnostics: &mut Diagnostics) {
    let owner = &enums.declarations[ids.owner.0];
    for alias in enums[ids].members.iter().filter(|member| member.is_alias) {
        let Some(first) = enums[ids].by_value(alias.value) else { continue };
        let problem =
            format!("`{}` has the id of `{}`, so it gets no builder", alias.name, first.name);
        diagnostics
            .report(Code::DuplicateCommand, owner.constant_span(alias.constant), problem)
            .related(owner.constant_span(first.constant), "the id is taken here")
            .help_with("give each command an id of its own");
    }
}
