//! What Cargo must watch.
//!
//! It watches a folder with all that is below it, which is the only way to notice a new file. So
//! we name the highest folders that hold nothing which changes for reasons of its own.

use std::path::{Path, PathBuf};

use crate::input::Search;
use crate::order;

pub fn paths(search: &Search, out_dir: &Path) -> Vec<PathBuf> {
    let out_dir = out_dir.canonicalize().unwrap_or(out_dir.to_owned());
    let holds_output =
        |folder: &Path| folder.canonicalize().is_ok_and(|real| out_dir.starts_with(real));
    let changing: Vec<_> =
        search.skipped.iter().filter(|skipped| skipped.changes_by_itself()).collect();
    let is_quiet = |folder: &&Path| {
        !changing.iter().any(|skipped| skipped.path.starts_with(folder)) && !holds_output(folder)
    };
    let mut watched: Vec<_> = search.skipped.iter().filter_map(|skipped| skipped.mark()).collect();
    let lists = [&search.definitions, &search.services].into_iter();
    for files in lists.flat_map(|list| list.chunk_by(|a, b| a.parent() == b.parent())) {
        let Some(folder) = files[0].parent() else { continue };
        if holds_output(folder) {
            // Cargo takes a path that does not exist for one that has changed.
            watched.extend(files.iter().filter(|file| file.exists()).cloned());
        } else {
            let above = folder.ancestors().take_while(|above| above.starts_with(&search.root));
            watched.push(above.take_while(is_quiet).last().unwrap_or(folder).to_owned());
        }
    }
    order::distinct(watched)
}
