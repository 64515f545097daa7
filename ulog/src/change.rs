//! One way in which a log's format differs from a message.

use std::fmt;

/// One way in which a log's format differs from a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The field, through nested messages and without indices, such as `esc.esc_rpm`.
    pub field: String,
    /// What becomes of it.
    pub kind: ChangeKind,
    /// Its type in the log, spelt as in a `.msg` file. Any nested type is `message`.
    pub log_type: Option<String>,
    /// Its type in the message, spelt in the same way.
    pub message_type: Option<String>,
}

/// What becomes of a field. An array can be both converted and resized, which makes two changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// The log lacks it. It takes its default, unless a rule of a version step gives it a value.
    Filled,
    /// The message lacks it. Only a rule of a version step can carry it over.
    Dropped,
    /// It is a number of another type.
    Converted,
    /// It is an array of another length, which is cut or filled with defaults.
    Resized,
    /// Its type does not convert.
    Incompatible,
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = &self.field;
        let [from, to] =
            [&self.log_type, &self.message_type].map(|own| own.as_deref().unwrap_or(""));
        match self.kind {
            ChangeKind::Filled => write!(f, "`{field}` is not in the log"),
            ChangeKind::Dropped => write!(f, "`{field}` is only in the log"),
            ChangeKind::Converted => write!(f, "`{field}` is converted from {from} to {to}"),
            ChangeKind::Resized => write!(f, "`{field}` is resized from {from} to {to}"),
            ChangeKind::Incompatible => write!(f, "`{field}` does not convert from {from} to {to}"),
        }
    }
}
