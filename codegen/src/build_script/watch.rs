//! Chooses the paths whose change makes Cargo run the build script again.
//!
//! Cargo watches a folder with everything below it, which is the only way to notice a new file. So
//! we name the highest folders that hold no build output or other unrelated files that change.

use std::path::{Path, PathBuf};

use crate::common::{CollectVec, order};
use crate::input::{InputPath, Search};
use crate::load::Origins;

/// Returns the paths to watch. For input from a git revision, they are the repository's refs and
/// not its work tree.
pub fn paths(origins: &Origins, out_dir: &Path) -> Vec<PathBuf> {
    let searches = origins.searches.iter().filter(|search| search.root.disk_path().is_some());
    let mut watched = searches.flat_map(|search| below(search, out_dir)).collect_vec();
    watched
        .extend(origins.single_files.iter().filter_map(InputPath::disk_path).map(Path::to_owned));
    watched.extend(origins.revisions.dependencies());
    order::distinct(watched)
}

fn below(search: &Search, out_dir: &Path) -> Vec<PathBuf> {
    let out_dir = out_dir.canonicalize().unwrap_or(out_dir.to_owned());
    let holds_output =
        |folder: &Path| folder.canonicalize().is_ok_and(|real| out_dir.starts_with(real));
    let changing =
        search.skipped.iter().filter(|skipped| skipped.changes_by_itself()).collect_vec();
    let is_stable = |folder: &&Path| {
        !changing.iter().any(|skipped| skipped.path.names().starts_with(folder))
            && !holds_output(folder)
    };
    let markers = search.skipped.iter().filter_map(|skipped| skipped.marker());
    let mut watched = markers.map(|marker| marker.names().to_owned()).collect_vec();
    let lists = [&search.definitions, &search.services].into_iter();
    for files in
        lists.flat_map(|list| list.chunk_by(|a, b| a.names().parent() == b.names().parent()))
    {
        let Some(folder) = files[0].names().parent() else { continue };
        if holds_output(folder) {
            // Cargo takes a path that does not exist for one that has changed.
            watched.extend(
                files.iter().filter(|file| file.exists()).map(|file| file.names().to_owned()),
            );
        } else {
            let above =
                folder.ancestors().take_while(|above| above.starts_with(search.root.names()));
            watched.push(above.take_while(is_stable).last().unwrap_or(folder).to_owned());
        }
    }
    watched
}
