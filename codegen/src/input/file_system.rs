//! The interface through which the search sees files, and its implementation for the disk.

use std::ffi::OsString;
use std::fs::{self, File, FileType};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq)]
pub enum FileKind {
    Folder,
    File,
    /// A symbolic link. Only [`FileSystem::list`] returns this, since `kind` follows links.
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

    /// Returns the target of a symbolic link, or `None` if `path` is not one.
    fn link_target(&self, path: &Path) -> Option<PathBuf>;

    /// The entries come in no fixed order.
    fn list(&self, folder: &Path) -> io::Result<Vec<DirEntry>>;

    /// Reads at most the first `limit` bytes of a file.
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
