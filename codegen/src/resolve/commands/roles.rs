//! Assigns the roles of the command protocol to the fields of a message.

use crate::common::primitive::Primitive;
use crate::common::suggest;
use crate::model::{Role, RoleField, Roles, TIMESTAMP_FIELD};
use crate::resolve::declare::Declared;
use crate::rules::{Misfit, Origin, RoleRule, Rule, Rules};
use crate::{Code, Diagnostics};

/// Gives each role to the field that the strongest rule names, or else to the field that has the
/// role's name.
pub fn assign<T>(
    message: &Declared<'_>,
    roles: &[Role],
    rules: &[&Rule<T>],
    role_rules: fn(&T) -> &[RoleRule],
    diagnostics: &mut Diagnostics,
) -> Roles {
    let mut assigned = Roles::default();
    for &role in roles {
        let ruled = rules.iter().find_map(|rule| {
            let setting = &role_rules(&rule.body).iter().find(|named| named.role == role)?.field;
            let played = fit_role(message, role, &setting.value, &assigned);
            rule.accept(&setting.span, played, diagnostics)
        });
        let played = ruled.or_else(|| {
            message
                .fields
                .named(role.name())
                .and_then(|_| fit_role(message, role, role.name(), &assigned).ok())
        });
        assigned.0.extend(played);
    }
    assigned
}

fn fit_role(
    message: &Declared<'_>,
    role: Role,
    name: &str,
    taken: &Roles,
) -> Result<RoleField, Misfit> {
    let Some(field) = message.fields.position(name) else {
        let help = suggest(name, message.fields.names(), "name one of its fields");
        return Err(Misfit::new(format!("`{}` has no field `{name}`", message.name), help));
    };
    if name == TIMESTAMP_FIELD || taken.0.iter().any(|other| other.field == field) {
        return Err(Misfit::new(
            format!("`{name}` already plays another part"),
            "name another field",
        ));
    }
    let wants_bool = role.primitive() == Primitive::Bool;
    let fits =
        |found: &Primitive| if wants_bool { *found == Primitive::Bool } else { found.is_integer() };
    match message.fields[field].scalar().filter(fits) {
        Some(primitive) => Ok(RoleField { role, field, primitive }),
        None => Err(Misfit::new(
            format!("`{name}` is `{}`", message.fields[field].type_text()),
            format!("`{}` needs a field like `{}`", role.name(), role.primitive()),
        )),
    }
}

/// Returns a field with values that the runtime's type for its role cannot hold.
pub fn too_wide(roles: &Roles) -> Option<RoleField> {
    roles.0.iter().copied().find(|played| !played.role.primitive().covers(played.primitive))
}

/// Warns of each field that has the name of a role but cannot take it, and so would stay zero.
pub fn check_unassigned(
    message: &Declared<'_>,
    all: &[Role],
    roles: &Roles,
    diagnostics: &mut Diagnostics,
) {
    for &role in all.iter().filter(|&&role| roles.get(role).is_none()) {
        let Some(index) = message.fields.position(role.name()) else { continue };
        if roles.0.iter().all(|played| played.field != index)
            && let Err(Misfit { message: cause, help }) =
                fit_role(message, role, role.name(), roles)
        {
            let problem = format!("{cause}, so the command protocol neither sets nor reads it");
            diagnostics
                .report(Code::CommandShape, message.field_span(index), problem)
                .help_with(help);
        }
    }
}

/// Reports why `what` is not generated for a message. It is an error if a user's rule asked for it.
pub fn refuse<T>(
    message: &Declared<'_>,
    rules: &[&Rule<T>],
    what: &str,
    misfit: Misfit,
    diagnostics: &mut Diagnostics,
) {
    match rules.first().filter(|rule| rule.origin != Origin::Preset) {
        Some(rule) => rule.misfit(&rule.span, misfit, diagnostics),
        None => {
            let problem = format!("{}, so `{}` gets no {what}", misfit.message, message.name);
            diagnostics
                .report(Code::CommandShape, message.file.start(), problem)
                .help_with(misfit.help);
        }
    }
}

/// Returns the roles of a message that an `[acks]` rule declares to be an ack.
pub fn of_ack(
    message: &Declared<'_>,
    rules: &Rules,
    diagnostics: &mut Diagnostics,
) -> Option<Roles> {
    let rules = rules.acks.about(message.subject()).matching("");
    rules.first()?;
    let roles = assign(message, Role::OF_ACK, &rules, Vec::as_slice, diagnostics);
    let missing = [Role::Command, Role::Result].into_iter().find(|&role| roles.get(role).is_none());
    let misfit = match (missing, too_wide(&roles)) {
        (None, None) => {
            check_unassigned(message, Role::OF_ACK, &roles, diagnostics);
            return Some(roles);
        }
        (Some(role), _) => Misfit::new(
            format!("there is no integer field for `{}`", role.name()),
            format!(
                "name one with a rule:\n[acks.{}]\n{} = \"field\"",
                message.family,
                role.name()
            ),
        ),
        (None, Some(RoleField { role, field, primitive })) => Misfit::new(
            format!(
                "`{primitive} {}` is wider than the command protocol's `{}`",
                message.fields[field].name,
                role.primitive()
            ),
            format!("make it `{}`, or fill an `Ack` from its fields yourself", role.primitive()),
        ),
    };
    refuse(message, &rules, "conversions to and from `Ack`", misfit, diagnostics);
    None
}
