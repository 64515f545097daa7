//! Finds what changed between two sets of definitions, what that breaks, and how to mend it.
//!
//! The old and the new definitions are the two *sides*. A *finding* is one change together with its
//! *impact*, which says whether the change breaks programs. A report groups its findings in
//! *sections*: one for each message, one for each service, and one for the bridged topics. A
//! section with a breaking change also has *advice*, a list of instructions that mend the change.

mod advice;
mod findings;
mod messages;
mod report;
mod scope;
mod services;
mod topics;

pub use advice::{Overlay, Resolve};
pub use findings::{Impact, Place, Report, path_on_disk};
pub use report::{advice_text, json, markdown, markdown_errors, text};
pub use scope::{Scope, Side};

pub fn compare(old: Side<'_>, new: Side<'_>, scope: &Scope, resolve: Resolve<'_>) -> Report {
    let mut sections = messages::compare(old.model, new.model, scope, resolve);
    if scope.has_services {
        sections.extend(services::compare(old, new, scope));
    }
    if scope.has_topics {
        sections.push(topics::compare(old, new, scope));
    }
    sections.retain(|section| !section.findings.is_empty());
    Report { sections }
}
