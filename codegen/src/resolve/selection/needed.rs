//! Keeps only the diagnostics of the definitions that a selection needs.

use std::collections::{HashMap, HashSet};

use super::dependencies::{Need, Reason};
use crate::common::source::Package;
use crate::resolve::declare::{Declarations, Declared};
use crate::rules::{Origin, Rules};
use crate::{Diagnostics, Severity};

/// The definitions that a selection needs, by name.
#[derive(Default)]
pub struct Needed<'a> {
    pub asked: HashSet<String>,
    /// The part of `asked` that the `bridged` option selects.
    pub bridged: HashSet<String>,
    /// The reasons why each definition is needed. The shortest chain of dependencies comes first.
    pub needs: HashMap<String, Vec<Need<'a>>>,
    /// The packages that selected messages lie in, or name in the type of a field.
    packages: HashSet<&'a str>,
}

impl<'a> Needed<'a> {
    pub fn add_packages_of(&mut self, message: &'a Declared<'a>) {
        self.packages.extend(message.file.package.as_ref().map(|package| package.name.as_str()));
        self.packages.extend(message.fields.iter().filter_map(|field| field.package));
    }

    /// Drops the diagnostics of files that are not needed. `found` names all definitions.
    pub fn drop_unrelated_diagnostics(
        &self,
        declarations: &Declarations<'_>,
        found: &HashSet<String>,
        diagnostics: &mut Diagnostics,
    ) {
        diagnostics.found.retain(|diagnostic| {
            let Some(name) = diagnostic.subject().filter(|name| found.contains(name)) else {
                return true;
            };
            let is_needed = self.asked.contains(&name) || self.needs.contains_key(&name);
            let is_unrelated = |package| self.is_unrelated(&name, package, declarations);
            is_needed && !diagnostic.package().is_some_and(is_unrelated)
        });
    }

    /// Adds the reason why a file is needed to each of its errors, unless the user named the file.
    pub fn explain_errors(&self, rules: &Rules, diagnostics: &mut Diagnostics) {
        for diagnostic in &mut diagnostics.found {
            if rules.severity_of(diagnostic) == Some(Severity::Error)
                && let Some(name) = diagnostic.subject()
                && let Some(need) = self.reason_for(&name)
            {
                let help = format!("{}\n`{name}` is needed because {need}", diagnostic.help());
                diagnostic.help_with(help);
            }
        }
    }

    /// Returns the end of a sentence that begins "`Name` is needed because".
    fn reason_for(&self, name: &str) -> Option<String> {
        if self.bridged.contains(name) {
            return Some("`bridged` is on, and it crosses a bridge".to_owned());
        }
        let need = self.needs.get(name).filter(|_| !self.asked.contains(name))?.first()?;
        Some(need.to_string())
    }

    /// Returns whether the file `name` in `package` merely shares its name with a needed file.
    ///
    /// In case of doubt the answer is `false`, so that the file's errors are kept.
    fn is_unrelated(&self, name: &str, package: &Package, declarations: &Declarations<'_>) -> bool {
        if package.is_px4() || self.packages.contains(package.name.as_str()) {
            return false;
        }
        let taken = declarations.named(name).map(|message| message.file.package.as_ref());
        let takes_px4s = taken.is_some_and(|taken| taken.is_none_or(Package::is_px4));
        let means_another = |need: &Need<'_>| {
            // The preset refers only to PX4's messages.
            matches!(need.reason, Reason::Rule { origin: Origin::Preset, .. })
                || taken == Some(need.dependent.file.package.as_ref())
        };
        let mut needs = self.needs.get(name).into_iter().flatten();
        takes_px4s || (!self.asked.contains(name) && needs.all(means_another))
    }
}
