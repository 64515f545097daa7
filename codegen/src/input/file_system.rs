//! What the search needs of a place that holds files: the disk, or a git revision.

use std::ffi::OsString;
use std::fs::{self, File, FileType};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq)]
pub enum FileKind {
    Folder,
    File,
    /// Only a listing shows one. Everything else follows it.
    Link,
    /// A pipe or a device.
    Other,
}

pub struct DirEntry {
    pub name: OsString,
    pub kind: FileKind,
}

pub trait FileSystem {
    fn kind(&self, path: &Path) -> io::Result<FileKind>;

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf>;

    /// `None` if it is no link.
    fn link_target(&self, path: &Path) -> Option<PathBuf>;

    /// The entries come in no fixed order.
    fn list(&self, folder: &Path) -> io::Result<Vec<DirEntry>>;

    /// The first `limit` bytes.
    fn read(&self, file: &Path, limit: u64) -> io::Result<Vec<u8>>;
}

pub struct Disk;

impl FileSystem for Disk {
    fn kind(&self, path: &Path) -> io::Result<FileKind> {
        Ok(kind_of(fs::metadata(path)?.file_type()))
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    fn link_target(&self, path: &Path) -> Option<PathBuf> {
        fs::read_link(path).ok()
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<DirEntry>> {
        let describe = |entry: fs::DirEntry| {
            Ok(DirEntry { name: entry.file_name(), kind: kind_of(entry.file_type()?) })
        };
        // The folder of a bare file name is the empty path, which the system does not take.
        fs::read_dir(folder.join("."))?.map(|entry| describe(entry?)).collect()
    }

    fn read(&self, file: &Path, limit: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(8192);
        File::open(file)?.take(limit).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

fn kind_of(file_type: FileType) -> FileKind {
    match file_type {
        _ if file_type.is_dir() => FileKind::Folder,
        _ if file_type.is_file() => FileKind::File,
        _ if file_type.is_symlink() => FileKind::Link,
        _ => FileKind::Other,
    }
}
