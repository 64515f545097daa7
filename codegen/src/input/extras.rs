//! What comes with definitions, unasked: services, and a checkout's list of bridged topics.
//!
//! A fault in one of these stops no build.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::search::is_service;
use super::{Exclusions, Search, landmarks, read};
use crate::source::SourceFile;
use crate::{Code, Diagnostics, order};

/// Where they were found.
#[derive(Default)]
pub struct Extras {
    services: Vec<PathBuf>,
    pub bridge: Option<FoundBridge>,
    /// What no input folder covers.
    pub outside: Vec<PathBuf>,
}

pub struct FoundBridge {
    pub path: PathBuf,
    /// Whether all definitions of its checkout are among the inputs.
    pub is_whole: bool,
}

pub struct ServiceFile {
    pub file: Arc<SourceFile>,
    /// The ROS package that it lies in.
    pub package: Option<String>,
}

impl Extras {
    pub fn add_search(&mut self, search: &Search, exclusions: &Exclusions) {
        self.services.extend(search.services.iter().cloned());
        for checkout in &search.checkouts {
            self.add_checkout(checkout, &search.root, true, exclusions);
        }
        self.add_checkout_above(&search.root, exclusions);
    }

    pub fn add_service(&mut self, path: &Path) {
        self.services.push(path.to_owned());
        self.outside.push(path.to_owned());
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
        self.services.extend(paths.filter(is_there));
        self.outside.extend(folder);
    }

    pub fn read_services(&self, diagnostics: &mut Diagnostics) -> Vec<ServiceFile> {
        let read = |path: &PathBuf| match read_unasked(path) {
            Ok(file) => Some(ServiceFile { file, package: landmarks::package_of(path) }),
            Err(problem) => {
                diagnostics
                    .report(Code::SkippedService, None, problem)
                    .help_with("mend it, remove it, or exclude it");
                None
            }
        };
        order::distinct(self.services.iter().collect()).into_iter().filter_map(read).collect()
    }
}

/// The error says what is wrong with the file.
pub fn read_unasked(path: &Path) -> Result<Arc<SourceFile>, String> {
    let mut refusal = Diagnostics::default();
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let file =
        read(path, name, &mut refusal).map_err(|cause| format!("{}: {cause}", path.display()))?;
    file.ok_or_else(|| refusal.iter().map(|found| found.message()).collect())
}
