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
    /// What happens to the field when a record is read.
    pub kind: ChangeKind,
    /// This is a thin pointer because an `Error` holds a change, and clippy warns the users of a
    /// large error type.
    pub(crate) log_fields: Arc<Vec<String>>,
    /// The field's type in the log, if its value comes from one field. The type is spelt as in a
    /// `.msg` file, and any nested type is `message`.
    pub log_type: Option<String>,
    /// The field's type in the message, spelt in the same way.
    pub message_type: Option<String>,
}

/// What happens to a field. A field can have several changes, such as `Renamed` and `Scaled`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// The log lacks the field. A float is NaN or its `@invalid` value, and any other type takes
    /// its default.
    Filled,
    /// The message lacks the field, so its value is not read.
    Dropped,
    /// The field has another numeric type in the log.
    Converted,
    /// The array has another length in the log, and is cut or filled with defaults.
    Resized,
    /// The field's type in the log does not convert to its type in the message.
    Incompatible,
    /// The log has the field under another name, or has its elements as separate fields.
    Renamed,
    /// The log has the field in another unit.
    Scaled,
    /// The log uses other numbers for the field's enum members, its flags or its `@invalid` value.
    Renumbered,
    /// A rule computes the field from other fields, or from how the log's firmware behaved.
    Derived,
    /// The field's meaning depends on which firmware wrote the log, and the log does not show that.
    /// The value is read as the likeliest firmware meant it, or as it was written if no firmware is
    /// likelier than another.
    Uncertain,
}

impl Change {
    /// Returns the fields of the log that the value comes from, such as `lat` for `latitude_deg`.
    pub fn log_fields(&self) -> &[String] {
        &self.log_fields
    }

    /// Returns this change of a nested message, with the name of the enclosing field before each
    /// path.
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
