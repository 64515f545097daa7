//! What Cargo must watch.
//!
//! It watches a folder with all that is below it, which is the only way to notice a new file. So
//! we name the highest folders that hold nothing which changes for reasons of its own.

use std::path::Path;

use crate::input::Search;
use crate::order;

pub fn paths<'a>(search: &'a Search, out_dir: &Path) -> Vec<&'a Path> {
    let out_dir = out_dir.canonicalize().unwrap_or(out_dir.to_owned());
    let holds_output =
        |folder: &Path| folder.canonicalize().is_ok_and(|real| out_dir.starts_with(real));
    let is_quiet = |folder: &&Path| {
        !search.avoided.iter().any(|avoided| avoided.starts_with(folder)) && !holds_output(folder)
    };
    let mut watched: Vec<_> = search.marks.iter().map(|mark| mark.as_path()).collect();
    let lists = [&search.definitions, &search.services].into_iter();
    for files in lists.flat_map(|list| list.chunk_by(|a, b| a.parent() == b.parent())) {
        let Some(folder) = files[0].parent() else { continue };
        if holds_output(folder) {
            // Cargo takes a path that does not exist for one that has changed.
            watched.extend(files.iter().map(|file| file.as_path()).filter(|file| file.exists()));
        } else {
            let above = folder.ancestors().take_while(|above| above.starts_with(&search.root));
            watched.push(above.take_while(is_quiet).last().unwrap_or(folder));
        }
    }
    order::distinct(watched)
}
