//! Translation between the versions of a message.

mod dispatch;

use core::fmt;

pub use dispatch::{OnLoss, VersionAction, VersionError, Versioned};

use crate::descriptor::FieldPath;
use crate::{Message, wire};

/// A message that can be made from its version `S`. Call it through [`Message::translate`].
pub trait TranslateFrom<S>: Message {
    /// Converts `source`, dropping what this version cannot hold.
    fn translate_from(source: &S) -> Self;
}

/// A value that would not survive a translation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loss {
    /// The name of the first field that would be lost.
    pub field: &'static str,
    /// Where that field is, through arrays and nested messages.
    pub path: FieldPath,
    /// The name of the version that cannot hold it.
    pub target: &'static str,
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} cannot hold the value of {}", self.target, self.path)
    }
}

impl core::error::Error for Loss {}

/// Going there and back judges every kind of rule alike, users' own expressions included.
pub(crate) fn translate_exactly<S, T>(source: &S) -> Result<T, Loss>
where
    S: TranslateFrom<T>,
    T: TranslateFrom<S>,
{
    let target = T::translate_from(source);
    let before = wire::uorb_bytes(source);
    let after = wire::uorb_bytes(&S::translate_from(&target));
    S::DESCRIPTOR.try_each_scalar(|scalar| {
        if scalar.read(before.as_ref()).same_as(scalar.read(after.as_ref())) {
            return Ok(());
        }
        let path = FieldPath::new(S::DESCRIPTOR, scalar.offset);
        Err(Loss { field: scalar.field.name, path, target: T::NAME })
    })?;
    Ok(target)
}
