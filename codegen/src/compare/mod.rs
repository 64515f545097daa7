//! Compares two definitions, and says as plain data which of their parts correspond.
//!
//! This is the one place that decides that. Version steps, their warnings and losses, `diff` and
//! the pages all read the result, and none of them looks at two definitions side by side.
//!
//! - `from` and `to` are the two sides, usually the older and the newer definition.
//! - A member's *counterpart* is the member of the same name on the other side.
//! - A *comparison* is the structured result, and a *change* is one difference as a sentence.

mod changes;
mod comparer;
mod field_ref;
mod fields;
mod members;
mod messages;
mod params;
mod places;
mod renames;

#[cfg(feature = "cli")]
pub use changes::ChangeKind;
pub use changes::{Change, Changes, Renames};
pub use comparer::Comparer;
pub use field_ref::FieldRef;
pub use fields::{Diff, Element, FieldComparison, Length, frame, unit, unit_in_any_form};
pub use members::{Key as MembersKey, MemberKind, MemberList, Members, NamedValue};
pub use messages::{ConstantChange, MessageComparison, Reordering, SameNamedField};
pub use params::{ParamChange, ParamPair};
pub use places::nearest_kept;
pub use renames::{Rename, likely_renames};
