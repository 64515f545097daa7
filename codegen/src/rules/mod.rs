//! Reads and holds the rules, which say in TOML what the definitions leave unsaid.
//!
//! - The *preset* is the bundled set of rules for PX4's own messages. Users add their own files.
//! - A *section* is one top-level table, such as `[fields]`. Each rule in it names a message, and a
//!   *target* in that message: a field, an enum, a command or a step.
//! - A rule's *origin* is the file that it comes from. A user's rule is *stronger* than the
//!   preset's and overrules it, and so is a later file's rule than an earlier one's.
//! - A *setting* is one value in a rule, with its span.
//! - A *misfit* is a rule that cannot apply to its target, such as an `invalid` value that the
//!   field's type cannot hold.
//!
//! This module only reads rules and looks them up. `resolve` applies them.

mod arithmetic;
mod changes;
mod expression;
mod formula;
mod kinds;
mod read;
mod rule;
mod rule_set;
mod section;
mod steps;

pub use changes::*;
pub use formula::formula;
pub use kinds::*;
pub use rule::*;
pub use rule_set::*;
pub use section::*;
pub use steps::*;

pub use crate::parse::toml_reader::Setting;
