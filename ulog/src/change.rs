//! One way in which a log's format differs from a message.

use std::fmt;
use std::sync::Arc;

use crate::format::Field;

/// One way in which a log's format differs from a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The field, through nested messages and without indices, such as `esc.esc_rpm`.
    pub field: String,
    /// What becomes of it.
    pub kind: ChangeKind,
    /// A thin pointer, since an `Error` holds a change, and clippy warns its users of a larger one.
    pub(crate) log_fields: Arc<Vec<String>>,
    /// Its type in the log, if it comes from one field. That is spelt as in a `.msg` file, and any
    /// nested type is `message`.
    pub log_type: Option<String>,
    /// Its type in the message, spelt in the same way.
    pub message_type: Option<String>,
}

/// What becomes of a field. It has a change for each kind that holds, such as renamed and scaled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// The log lacks it. A float is NaN or its `@invalid` value, and any other type takes its default.
    Filled,
    /// The message lacks it.
    Dropped,
    /// It is a number of another type.
    Converted,
    /// It is an array of another length, which is cut or filled with defaults.
    Resized,
    /// Its type does not convert.
    Incompatible,
    /// The log has it under another name, or has its elements as fields of their own.
    Renamed,
    /// The log has it in another unit.
    Scaled,
    /// Some of its numbers meant something else then. They are members, flags or the marker for "no value".
    Renumbered,
    /// A rule works it out from other fields, or from how that firmware behaved.
    Derived,
    /// Its meaning depends on which firmware wrote the log, and the log does not tell. It is read as
    /// the likeliest firmware meant it, or as it is written if nothing suggests one.
    Uncertain,
}

impl Change {
    /// The fields of the log that its value comes from, such as `lat` for `latitude_deg`.
    pub fn log_fields(&self) -> &[String] {
        &self.log_fields
    }

    /// The same change, seen from the message that holds this one.
    pub(crate) fn below(self, from: &Field, to: &Field) -> Self {
        let log_fields =
            self.log_fields.iter().map(|name| format!("{}.{name}", from.name)).collect();
        Self {
            field: format!("{}.{}", to.name, self.field),
            log_fields: Arc::new(log_fields),
            ..self
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = &self.field;
        let [from, to] =
            [&self.log_type, &self.message_type].map(|text| text.as_deref().unwrap_or(""));
        let sources = self.log_fields.join("`, `");
        match self.kind {
            ChangeKind::Renamed => write!(f, "`{field}` is `{sources}` in the log"),
            ChangeKind::Scaled => write!(f, "`{field}` is converted from another unit"),
            ChangeKind::Renumbered => write!(f, "`{field}` has other numbers in the log"),
            ChangeKind::Derived if sources.is_empty() => write!(f, "`{field}` is given by a rule"),
            ChangeKind::Derived => write!(f, "`{field}` is worked out from `{sources}`"),
            ChangeKind::Uncertain => {
                write!(f, "`{field}` may mean something else: the log does not tell its firmware")
            }
            ChangeKind::Filled => write!(f, "`{field}` is not in the log"),
            ChangeKind::Dropped => write!(f, "`{field}` is only in the log"),
            ChangeKind::Converted => write!(f, "`{field}` is converted from {from} to {to}"),
            ChangeKind::Resized => write!(f, "`{field}` is resized from {from} to {to}"),
            ChangeKind::Incompatible => write!(f, "`{field}` does not convert from {from} to {to}"),
        }
    }
}
