//! Finds the files that are read along with the definitions: services, package manifests, and a
//! checkout's `dds_topics.yaml`.
//!
//! The user did not ask for these, so a fault in one of them stops no build.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::package::Packages;
use super::read::read_in_package;
use super::search::is_service;
use super::{Exclusions, InputPath, Search, project_layout};
use crate::common::source::{Package, SourceFile};
use crate::common::{CollectVec, order};
use crate::diagnostic::UnreadFile;
use crate::{Code, Diagnostics};

/// The auxiliary files that have been found so far.
#[derive(Default)]
pub struct AuxiliaryFiles {
    /// The services, keyed by the paths that diagnostics show.
    services: HashMap<PathBuf, FoundService>,
    packages: Packages,
    pub bridge: Option<FoundBridge>,
    /// The files and folders that a build script must watch in addition to the input folders.
    pub outside: Vec<InputPath>,
}

struct FoundService {
    path: InputPath,
    package: Option<Package>,
}

/// A checkout's `dds_topics.yaml`.
pub struct FoundBridge {
    pub path: InputPath,
    /// Whether all definitions of its checkout are among the inputs.
    pub has_all_definitions: bool,
}

/// A `.srv` file that could be read.
pub struct ServiceFile {
    pub file: Arc<SourceFile>,
}

impl AuxiliaryFiles {
    pub fn add_search(&mut self, search: &Search, exclusions: &Exclusions) {
        search.services.iter().for_each(|path| self.note_service(path));
        for checkout in &search.checkouts {
            self.add_checkout(checkout, &search.root, true, exclusions);
        }
        self.add_checkout_above(&search.root, exclusions);
    }

    pub fn add_service(&mut self, path: &InputPath) {
        self.note_service(path);
        self.outside.push(path.clone());
    }

    fn note_service(&mut self, path: &InputPath) {
        let package = self.package_of(path);
        self.services.insert(path.shown(), FoundService { path: path.clone(), package });
    }

    pub fn package_of(&mut self, file: &InputPath) -> Option<Package> {
        self.packages.of(file, &mut self.outside)
    }

    pub fn add_checkout_above(&mut self, input: &InputPath, exclusions: &Exclusions) {
        if let Some(checkout) = project_layout::checkout_above(input) {
            let real = |path: &InputPath| path.canonicalize().ok().map(|real| real.shown());
            let has_all_definitions =
                real(input) == real(&checkout.join(project_layout::DEFINITIONS));
            self.add_checkout(&checkout, &checkout, has_all_definitions, exclusions);
        }
    }

    fn add_checkout(
        &mut self,
        checkout: &InputPath,
        root: &InputPath,
        has_all_definitions: bool,
        exclusions: &Exclusions,
    ) {
        let is_included = |path: &InputPath| {
            let mut ancestors =
                path.names().ancestors().take_while(|&above| above != checkout.names());
            // A dead link counts as present, so that reading it reports what is wrong with it.
            (path.exists() || path.is_dead_link())
                && !ancestors.any(|part| exclusions.excludes(part, root.names()))
        };
        if self
            .bridge
            .as_ref()
            .is_none_or(|found| has_all_definitions && !found.has_all_definitions)
        {
            let path = Some(checkout.join(project_layout::BRIDGE)).filter(is_included);
            self.outside.extend(path.clone());
            self.bridge =
                path.map(|path| FoundBridge { path, has_all_definitions }).or(self.bridge.take());
        }
        let folder = Some(checkout.join(project_layout::SERVICES))
            .filter(|_| has_all_definitions)
            .filter(is_included);
        let entries = folder.iter().flat_map(InputPath::children).flatten();
        let paths = entries
            .map(|entry| entry.path)
            .filter(|path| is_service(path) && (path.is_file() || path.is_dead_link()));
        paths.filter(is_included).for_each(|path| self.note_service(&path));
        self.outside.extend(folder);
    }

    pub fn read_services(&self, diagnostics: &mut Diagnostics) -> Vec<ServiceFile> {
        let read = |shown: &PathBuf| {
            let FoundService { path, package } = &self.services[shown];
            let file = read_quietly(package.clone(), path).map_err(|problem| {
                diagnostics
                    .report(Code::SkippedService, None, problem)
                    .unread(UnreadFile { path: shown.clone(), package: package.clone() })
                    .help_with("mend it, remove it, or exclude it");
            });
            Some(ServiceFile { file: file.ok()? })
        };
        order::distinct(self.services.keys().collect_vec())
            .into_iter()
            .filter_map(read)
            .collect_vec()
    }
}

/// Reads a file without reporting anything. The error says what is wrong with the file.
pub fn read_auxiliary(path: &InputPath) -> Result<Arc<SourceFile>, String> {
    read_quietly(None, path)
}

fn read_quietly(package: Option<Package>, path: &InputPath) -> Result<Arc<SourceFile>, String> {
    let mut diagnostics = Diagnostics::default();
    let name = path.names().file_name().unwrap_or_default().to_string_lossy().into_owned();
    let file = read_in_package(package, path, name, &mut diagnostics)
        .map_err(|cause| format!("{path}: {cause}"))?;
    file.ok_or_else(|| diagnostics.iter().map(|found| found.message()).collect())
}
