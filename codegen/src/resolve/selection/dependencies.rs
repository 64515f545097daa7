//! Lists the definitions that a message depends on, and the reason for each.

use std::collections::HashSet;
use std::fmt;

use crate::common::names::{VersionedName, message_name};
use crate::model::MessageId;
use crate::resolve::declare::{Declarations, Declared};
use crate::rules::{Origin, ReferenceKind, Rules};

/// A definition that affects a message.
///
/// It is identified by name, because a definition with an error may be missing from the model. That
/// error must still be reported, or the message would silently lose an enum or a translation.
pub struct Dependency {
    pub name: String,
    pub reason: Reason,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Nested,
    Enum,
    LaterVersion,
    /// A rule for the message refers to the dependency.
    Rule {
        origin: Origin,
        kind: ReferenceKind,
    },
}

/// Why a selection needs a definition that it does not name.
pub struct Need<'a> {
    pub reason: Reason,
    /// The message that depends on the definition.
    pub dependent: &'a Declared<'a>,
    /// The message that the user asked for. It is `dependent`, or depends on `dependent`.
    pub asked: &'a Declared<'a>,
}

/// Returns the dependencies of `message`. `used` holds the messages that its generated code refers
/// to, and `found` names all definitions.
pub fn of(
    message: &Declared<'_>,
    used: &[MessageId],
    declarations: &Declarations<'_>,
    found: &HashSet<String>,
    rules: &Rules,
) -> Vec<Dependency> {
    let mut all = Vec::new();
    let mut add = |name: &str, reason| all.push(Dependency { name: name.to_owned(), reason });
    for field in message.fields.iter().filter(|field| field.primitive().is_none()) {
        add(&message_name(field.type_name), Reason::Nested);
    }
    let nested: HashSet<_> = message.nested().collect();
    for owner in used.iter().filter(|id| !nested.contains(id)) {
        add(&declarations[owner.0].name, Reason::Enum);
    }
    if let Some(versioned) = VersionedName::parse(&message.name) {
        let is_later = |name: &&String| match VersionedName::parse(name) {
            Some(other) if other.family == versioned.family => other.version > versioned.version,
            _ => *name == versioned.family,
        };
        found.iter().filter(is_later).for_each(|name| add(name, Reason::LaterVersion));
    }
    for reference in rules.references(message.subject()) {
        add(reference.message, Reason::Rule { origin: reference.origin, kind: reference.kind });
    }
    all.retain(|dependency| dependency.name != message.name);
    all
}

/// Writes the end of a sentence that begins "`Name` is needed because".
impl fmt::Display for Need<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (dependent, asked) = (&self.dependent.name, &self.asked.name);
        match self.reason {
            Reason::Nested => write!(f, "`{dependent}` holds it"),
            Reason::Enum => write!(f, "`{dependent}` takes an enum from it"),
            Reason::LaterVersion => write!(f, "it is a later version of `{dependent}`"),
            Reason::Rule { origin, kind } => {
                let rule = if origin == Origin::Preset { "the preset's rule" } else { "your rule" };
                match kind {
                    ReferenceKind::Enum => {
                        write!(f, "{rule} for `{dependent}` takes an enum from it")
                    }
                    ReferenceKind::Condition => {
                        write!(f, "{rule} for `{dependent}` lists it in `needs`")
                    }
                }
            }
        }?;
        match dependent == asked {
            true => Ok(()),
            false => write!(f, ", and `{asked}` depends on `{dependent}`"),
        }
    }
}
