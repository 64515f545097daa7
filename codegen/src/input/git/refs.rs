//! Finds the files of a repository that change when a revision comes to name another commit. A
//! build script has Cargo watch them.

use std::path::{Path, PathBuf};

use super::objects::ObjectId;
use super::repository::{Repository, lines};
use crate::common::CollectVec;

/// Where a repository keeps its refs. A linked worktree has its own `HEAD`, and shares `refs/`.
struct RefStore {
    worktree: PathBuf,
    shared: PathBuf,
}

/// Returns the files to watch for `revision`, all of which exist. `commit` is the commit that the
/// revision names now.
pub fn files(repository: &Repository, revision: &str, commit: &ObjectId) -> Vec<PathBuf> {
    let Some(store) = RefStore::of(repository) else { return Vec::new() };
    // `main~2` moves with `main`.
    let start = revision.split(['~', '^']).next().unwrap_or(revision);
    let mut files = match full_name(repository, start) {
        Some(full_name) => store.files_for(if start == "@" { "HEAD" } else { start }, &full_name),
        // A hash never moves, but Cargo watches the whole package if it is told of no file.
        None if commit.as_str().starts_with(revision) => vec![store.file("HEAD")],
        None => store.everything(),
    };
    files.retain(|file| file.exists());
    files
}

/// Returns the ref that `name` finally leads to, such as `refs/heads/main` for `HEAD`.
fn full_name(repository: &Repository, name: &str) -> Option<String> {
    // Git would take a leading `-` for an option, and `@{upstream}` depends on more than a ref.
    if name.starts_with('-') || name.contains("@{") {
        return None;
    }
    let mut git = repository.git();
    git.args(["-c", "core.warnAmbiguousRefs=false", "rev-parse", "--verify"]);
    let found = lines(git.args(["--symbolic-full-name", name])).ok()?.pop()?;
    found.into_os_string().into_string().ok()
}

impl RefStore {
    fn of(repository: &Repository) -> Option<Self> {
        let folders = lines(repository.git().args(["rev-parse", "--git-dir", "--git-common-dir"]));
        let [worktree, shared] = <[PathBuf; 2]>::try_from(folders.ok()?).ok()?;
        Some(Self {
            worktree: repository.root.join(worktree),
            shared: repository.root.join(shared),
        })
    }

    /// Returns the path of a ref's file, which does not exist if the ref is packed.
    fn file(&self, name: &str) -> PathBuf {
        let worktree = self.worktree.join(name);
        if worktree.is_file() { worktree } else { self.shared.join(name) }
    }

    /// Returns the files to watch for the ref that the user called `name`.
    fn files_for(&self, name: &str, full_name: &str) -> Vec<PathBuf> {
        if self.shared.join("reftable").exists() {
            return self.tables().into();
        }
        // A symbolic ref can be turned to another branch.
        let spellings = [
            name.to_owned(),
            format!("refs/{name}"),
            format!("refs/remotes/{name}"),
            format!("refs/remotes/{name}/HEAD"),
        ];
        let symbolic = spellings.iter().filter(|spelling| spelling.ends_with("HEAD"));
        let mut files = symbolic.map(|spelling| self.file(spelling)).collect_vec();
        // Packing removes a ref's file, which Cargo takes for a change. A packed ref moves by
        // getting a file again, which only the folder around it can show.
        let loose = self.file(full_name);
        files.extend(loose.ancestors().find(|above| above.exists()).map(Path::to_owned));
        if !loose.exists() {
            files.push(self.shared.join("packed-refs"));
        }
        files
    }

    /// Returns every place that holds refs, for revisions such as `main@{1}`, `@{upstream}` or
    /// `:/text`, which no single ref decides.
    fn everything(&self) -> Vec<PathBuf> {
        let shared = ["refs", "packed-refs", "logs", "config"].map(|name| self.shared.join(name));
        let worktree = ["HEAD", "logs"].map(|name| self.worktree.join(name));
        shared.into_iter().chain(worktree).chain(self.tables()).collect_vec()
    }

    /// Returns the folders in which a repository of the reftable format keeps all its refs.
    fn tables(&self) -> [PathBuf; 2] {
        [&self.worktree, &self.shared].map(|folder| folder.join("reftable"))
    }
}
