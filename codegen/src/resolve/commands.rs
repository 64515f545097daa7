//! Finding the commands of a message.

use std::collections::{HashMap, HashSet};

use super::command_ids::{self, Ids};
use super::enums::{Enums, Request, type_scope};
use super::params::{self, CommandSource};
use super::roles;
use crate::model::{
    Command, CommandSet, EnumId, EnumKind, Message, MessageId, Model, Role, RoleField,
};
use crate::parse::Definition;
use crate::primitive::Primitive;
use crate::rules::{CommandsRule, Misfit, Origin, Rule, matching, strongest_fitting};
use crate::{Code, Diagnostics};

const MOST_PARAMS: usize = 7;

/// The commands, if the message has a command field, float fields from `param1` up, and constants
/// that a rule, an `@enum` or their `|param|` lists mark as the ids.
pub fn find(
    model: &mut Model,
    id: MessageId,
    definition: &Definition<'_>,
    enums: &Enums<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<CommandSet> {
    let message = &model[id];
    let rules = matching(&enums.rules.commands.about(message.subject()), "");
    let param_fields = param_fields(message);
    if message.field("param1").is_none() && rules.is_empty() {
        return None;
    }
    let mut roles =
        roles::assign(message, Role::OF_COMMAND, &rules, |rule| &rule.roles, diagnostics);
    if roles.get(Role::Command).is_none() {
        let taken = |played: &RoleField| roles.0.iter().any(|other| other.field == played.field);
        let played =
            field_with_param_lists(model, message, definition).filter(|played| !taken(played));
        roles.0.extend(played);
    }
    let Some(field) = roles.get(Role::Command).filter(|_| !param_fields.is_empty()) else {
        let problem =
            format!("`{}` lacks an integer command field or a float `param1`", message.name);
        let help = "commands need an integer field, `command` unless the rule names another, and float params";
        let has_lists = definition.constants.iter().any(|constant| constant.lists_params());
        if has_lists || !rules.is_empty() {
            roles::refuse(message, &rules, "builders", Misfit::new(problem, help), diagnostics);
        }
        return None;
    };
    let Some(ids) = id_enum(model, id, field, definition, &rules, enums, diagnostics) else {
        let message = &model[id];
        let help =
            format!("name them with a rule:\n[commands.{}]\nprefix = \"...\"", message.family);
        // A user's prefix that matches nothing has had its own error.
        let is_reported =
            rules.iter().any(|rule| rule.origin != Origin::Preset && rule.body.prefix.is_some());
        if !is_reported && !(rules.is_empty() && message.constants.is_empty()) {
            let misfit = Misfit::new("it is unclear which constants are the commands", help);
            roles::refuse(message, &rules, "builders", misfit, diagnostics);
        }
        return None;
    };
    let message = &model[id];
    check_shape(message, field, &param_fields, diagnostics)?;
    roles::check_idle(message, Role::OF_COMMAND, &roles, diagnostics);
    let too_wide = roles::too_wide(&roles);
    if let Some(RoleField { role, field, .. }) = too_wide {
        let problem =
            "this field is too wide for the sender and receiver, which will not take the message";
        diagnostics
            .report(Code::CommandShape, message.fields[field].span.clone(), problem)
            .help_with(format!("make it `{}`", role.primitive()));
    }
    check_duplicates(model, ids, diagnostics);

    let slots: Vec<_> =
        param_fields.iter().filter_map(|&index| message.fields[index].scalar()).collect();
    let commands = describe_each(model, id, ids, &slots, definition, enums, diagnostics);
    keep_only_summaries(&mut model[id], &commands);
    Some(CommandSet {
        ids,
        rust_name: type_scope(&model[id])
            .claim_first(["Command".to_owned(), "AnyCommand".to_owned()]),
        decode_method: String::new(),
        param_fields,
        fits_request: too_wide.is_none(),
        roles,
        commands,
    })
}

fn describe_each(
    model: &mut Model,
    message: MessageId,
    ids: EnumId,
    slots: &[Primitive],
    definition: &Definition<'_>,
    enums: &Enums<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<Command> {
    let rules = enums.rules.params.about(model[message].subject());
    let members: Vec<_> = model[ids].variants().cloned().collect();
    let commands = members.iter().filter_map(|member| {
        let own_constant = member.constant.filter(|_| ids.owner == message);
        let list = own_constant.and_then(|index| definition.constants[index].params.as_ref());
        let names = [&member.short_name, &member.name];
        let rules = names.iter().flat_map(|name| matching(&rules, name)).collect();
        params::command(
            model,
            &CommandSource { message, member, list, slots, rules },
            enums,
            diagnostics,
        )
    });
    commands.collect()
}

/// A command's `|param|` list now lives in its params, so its constant and its variant drop it.
fn keep_only_summaries(message: &mut Message, commands: &[Command]) {
    let summaries: HashMap<_, _> =
        commands.iter().map(|command| (&command.constant, &command.text)).collect();
    let constants =
        message.constants.iter_mut().map(|constant| (&constant.name, &mut constant.text));
    let members = message.enums.iter_mut().flat_map(|known| &mut known.members);
    for (name, text) in constants.chain(members.map(|member| (&member.name, &mut member.text))) {
        if let Some(summary) = summaries.get(name) {
            text.clone_from(summary);
        }
    }
}

fn param_fields(message: &Message) -> Vec<usize> {
    let is_float = |&index: &usize| message.fields[index].scalar().is_some_and(Primitive::is_float);
    (1..)
        .map_while(|number| message.field_index(&format!("param{number}")).filter(is_float))
        .collect()
}

/// The field whose enum has members with `|param|` lists.
fn field_with_param_lists(
    model: &Model,
    message: &Message,
    definition: &Definition<'_>,
) -> Option<RoleField> {
    message.fields.iter().enumerate().find_map(|(index, field)| {
        let id = field.meaning.enumeration.filter(|id| id.owner == message.id)?;
        let mut constants = model[id].members.iter().filter_map(|member| member.constant);
        let has_lists = constants.any(|index| definition.constants[index].lists_params());
        has_lists.then_some(RoleField {
            role: Role::Command,
            field: index,
            primitive: field.scalar()?,
        })
    })
}

fn id_enum(
    model: &mut Model,
    id: MessageId,
    field: RoleField,
    definition: &Definition<'_>,
    rules: &[&Rule<CommandsRule>],
    enums: &Enums<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<EnumId> {
    let bound = model[id].fields[field.field].meaning.enumeration;
    let bound = bound.filter(|&bound| model[bound].kind == EnumKind::Enum);
    let file = model[id].file.clone();
    let mut define = |prefix: &String, strangers, diagnostics: &mut Diagnostics| {
        let request = Request::new(id, std::slice::from_ref(prefix), EnumKind::Enum);
        enums.define(
            model,
            &Request { raw: Some(field.primitive), strangers, ..request },
            diagnostics,
        )
    };
    let by_rule = |prefix, diagnostics: &mut _| define(prefix, HashSet::new(), diagnostics);
    strongest_fitting(rules, |rule| &rule.prefix, diagnostics, by_rule).or(bound).or_else(|| {
        let Ids { prefix, strangers } = command_ids::find(&file, definition, diagnostics)?;
        define(&prefix, strangers, diagnostics).ok()
    })
}

fn check_shape(
    message: &Message,
    field: RoleField,
    params: &[usize],
    diagnostics: &mut Diagnostics,
) -> Option<()> {
    let stray = message.field_index(&format!("param{}", params.len() + 1));
    let (index, problem, help) = if !Primitive::U32.covers(field.primitive) {
        (field.field, "a command id is unsigned and at most 32 bits wide", "make it `uint32`")
    } else if let Some(&extra) = params.get(MOST_PARAMS) {
        (extra, "a command has at most seven params", "rename or remove the others")
    } else if let Some(stray) = stray {
        (stray, "a param is a `float32` or a `float64`", "change its type or its name")
    } else {
        return Some(());
    };
    let problem = format!("{problem}, so `{}` gets no commands", message.name);
    diagnostics
        .report(Code::CommandShape, message.fields[index].span.clone(), problem)
        .help_with(help);
    None
}

fn check_duplicates(model: &Model, ids: EnumId, diagnostics: &mut Diagnostics) {
    let owner = &model[ids.owner];
    for alias in model[ids].members.iter().filter(|member| member.is_alias) {
        let Some(first) = model[ids].by_value(alias.value) else { continue };
        let problem =
            format!("`{}` has the id of `{}`, so it gets no builder", alias.name, first.name);
        diagnostics
            .report(Code::DuplicateCommand, owner.member_span(alias), problem)
            .related(owner.member_span(first), "the id is taken here")
            .help_with("give each command an id of its own");
    }
}
