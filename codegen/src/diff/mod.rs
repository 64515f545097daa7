//! What changed between two sets of definitions, what that breaks, and how to mend it.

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
