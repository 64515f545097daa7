//! What comes with definitions, unasked: services, manifests, and a checkout's list of topics.
//!
//! A fault in one of these stops no build.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::package::Packages;
use super::read::read_in_package;
use super::search::is_service;
use super::{Exclusions, Search, landmarks};
use crate::diagnostic::Unread;
use crate::source::{Package, SourceFile};
use crate::{Code, Diagnostics, order};

/// Where they were found.
#[derive(Default)]
pub struct Extras {
    /// Each with its package.
    services: HashMap<PathBuf, Option<Package>>,
    packages: Packages,
    pub bridge: Option<FoundBridge>,
    /// What no input folder covers.
    pub outside: Vec<PathBuf>,
}

pub struct FoundBridge {
    pub path: PathBuf,
    /// Whether all definitions of its checkout are among the inputs.
    pub is_whole: bool,
}

/// A `.srv` file that could be read.
pub struct ServiceFile {
    pub file: Arc<SourceFile>,
}

impl Extras {
    pub fn add_search(&mut self, search: &Search, exclusions: &Exclusions) {
        search.services.iter().for_each(|path| self.note_service(path));
        for checkout in &search.checkouts {
            self.add_checkout(checkout, &search.root, true, exclusions);
        }
        self.add_checkout_above(&search.root, exclusions);
    }

    pub fn add_service(&mut self, path: &Path) {
        self.note_service(path);
        self.outside.push(path.to_owned());
    }

    fn note_service(&mut self, path: &Path) {
        let package = self.package_of(path);
        self.services.insert(path.to_owned(), package);
    }

    pub fn package_of(&mut self, file: &Path) -> Option<Package> {
        self.packages.of(file, &mut self.outside)
    }

    pub fn add_checkout_above(&mut self, input: &Path, exclusions: &Exclusions) {
        if let Some(checkout) = landmarks::checkout_above(input) {
            let real = |path: &Path| path.canonicalize().ok();
            let is_whole = real(input) == real(&checkout.join(landmarks::DEFINITIONS));
            self.add_checkout(&checkout, &checkout, is_whole, exclusions);
        }
    }

    fn add_checkout(
        &mut self,
        checkout: &Path,
        root: &Path,
        is_whole: bool,
        exclusions: &Exclusions,
    ) {
        let is_there = |path: &PathBuf| {
            let mut way = path.ancestors().take_while(|&above| above != checkout);
            path.exists() && !way.any(|part| exclusions.cover(part, root))
        };
        if self.bridge.as_ref().is_none_or(|found| is_whole && !found.is_whole) {
            let path = Some(checkout.join(landmarks::BRIDGE)).filter(is_there);
            self.outside.extend(path.clone());
            self.bridge = path.map(|path| FoundBridge { path, is_whole }).or(self.bridge.take());
        }
        let folder = Some(checkout.join(landmarks::SERVICES)).filter(|_| is_whole).filter(is_there);
        let entries = folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let paths =
            entries.map(|entry| entry.path()).filter(|path| is_service(path) && path.is_file());
        paths.filter(is_there).for_each(|path| self.note_service(&path));
        self.outside.extend(folder);
    }

    pub fn read_services(&self, diagnostics: &mut Diagnostics) -> Vec<ServiceFile> {
        let read = |path: &PathBuf| match read_quietly(self.services[path].clone(), path) {
            Ok(file) => Some(ServiceFile { file }),
            Err(problem) => {
                diagnostics
                    .report(Code::SkippedService, None, problem)
                    .unread(Unread { path: path.clone(), package: self.services[path].clone() })
                    .help_with("mend it, remove it, or exclude it");
                None
            }
        };
        order::distinct(self.services.keys().collect()).into_iter().filter_map(read).collect()
    }
}

/// The error says what is wrong with the file.
pub fn read_unasked(path: &Path) -> Result<Arc<SourceFile>, String> {
    read_quietly(None, path)
}

fn read_quietly(package: Option<Package>, path: &Path) -> Result<Arc<SourceFile>, String> {
    let mut refusal = Diagnostics::default();
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let file = read_in_package(package, path, name, &mut refusal)
        .map_err(|cause| format!("{}: {cause}", path.display()))?;
    file.ok_or_else(|| refusal.iter().map(|found| found.message()).collect())
}
