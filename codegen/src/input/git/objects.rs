//! Reads a repository's commits, trees and files through one long-lived `git cat-file` process.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fmt::Write as _;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use super::repository::{Repository, error_message, not_started};
use super::{Failure, os_string};
use crate::common::CollectVec;

/// The hash of an object, in hexadecimal.
#[derive(Clone)]
pub struct ObjectId(String);

/// What an entry of a tree is.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Tree,
    File,
    Link,
    Submodule,
}

#[derive(Clone)]
pub struct TreeEntry {
    pub mode: Mode,
    pub id: ObjectId,
}

pub struct Objects {
    pub repository: Repository,
    process: Mutex<CatFile>,
}

struct Object {
    id: ObjectId,
    bytes: Vec<u8>,
}

impl Objects {
    pub fn of(repository: Repository) -> Result<Self, Failure> {
        Ok(Self { process: Mutex::new(CatFile::start(&repository)?), repository })
    }

    /// Returns the commit that a revision names, if there is one.
    ///
    /// The name goes through standard input, so git cannot take it for an option.
    pub fn commit(&self, revision: &str) -> Result<Option<ObjectId>, Failure> {
        if revision.contains(char::is_control) {
            return Ok(None);
        }
        // This takes two requests. In a revision such as `:/text`, which searches commit messages,
        // git would read an appended `^{commit}` as part of the text.
        let Some(named) = self.request(revision, 0)? else { return Ok(None) };
        Ok(self.request(&format!("{}^{{commit}}", named.id.0), 0)?.map(|commit| commit.id))
    }

    /// Returns the entries of a tree, or of a commit's root tree.
    pub fn tree(&self, id: &ObjectId) -> Result<HashMap<OsString, TreeEntry>, Failure> {
        let tree = self.required(&format!("{}^{{tree}}", id.0), u64::MAX)?;
        parse_tree(&tree.bytes, id.0.len() / 2)
            .ok_or_else(|| Failure::Other(format!("the tree {} is damaged", tree.id.0)))
    }

    /// Returns at most the first `limit` bytes of a file, or of the target of a link.
    pub fn blob(&self, id: &ObjectId, limit: u64) -> Result<Vec<u8>, Failure> {
        Ok(self.required(&id.0, limit)?.bytes)
    }

    fn required(&self, name: &str, limit: u64) -> Result<Object, Failure> {
        let answer = self.request(name, limit);
        if let Ok(Some(object)) = answer {
            return Ok(object);
        }
        // In a partial clone, some versions of git exit on a missing object instead of reporting
        // it.
        let is_partial = self.repository.is_partial();
        let missing =
            Failure::MissingObject { repository: self.repository.root.clone(), is_partial };
        Err(answer.err().filter(|_| !is_partial).unwrap_or(missing))
    }

    fn request(&self, name: &str, limit: u64) -> Result<Option<Object>, Failure> {
        let mut process = self.process.lock().unwrap_or_else(PoisonError::into_inner);
        process
            .request(name, limit)
            .map_err(|cause| Failure::Other(process.stop().unwrap_or_else(|| cause.to_string())))
    }
}

impl ObjectId {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Each entry is a mode in octal, a space, a name, a NUL and the bytes of a hash.
fn parse_tree(mut bytes: &[u8], hash_length: usize) -> Option<HashMap<OsString, TreeEntry>> {
    let mut entries = HashMap::new();
    while !bytes.is_empty() {
        let (head, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == 0)?);
        let (mode, name) = head.split_at(head.iter().position(|&byte| byte == b' ')?);
        let (hash, rest) = rest[1..].split_at_checked(hash_length)?;
        let mode = match mode {
            b"40000" | b"040000" => Mode::Tree,
            b"120000" => Mode::Link,
            b"160000" => Mode::Submodule,
            _ => Mode::File,
        };
        let mut id = String::new();
        hash.iter().try_for_each(|byte| write!(id, "{byte:02x}")).ok()?;
        entries.insert(os_string(&name[1..]), TreeEntry { mode, id: ObjectId(id) });
        bytes = rest;
    }
    Some(entries)
}

struct CatFile {
    child: Child,
    answers: BufReader<ChildStdout>,
    /// Collects standard error, since git would stall once that pipe is full.
    stderr: Option<JoinHandle<Vec<u8>>>,
}

impl CatFile {
    fn start(repository: &Repository) -> Result<Self, Failure> {
        let mut git = repository.git();
        git.args(["cat-file", "--batch"]);
        git.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = git.spawn().map_err(not_started)?;
        let answers = BufReader::new(child.stdout.take().expect("standard output is piped"));
        let mut pipe = child.stderr.take().expect("standard error is piped");
        let collect = move || {
            let mut printed = Vec::new();
            let _ = pipe.read_to_end(&mut printed);
            printed
        };
        Ok(Self { child, answers, stderr: thread::Builder::new().spawn(collect).ok() })
    }

    /// Asks for one object. Git answers with a line `HASH KIND SIZE` and the contents, or with a
    /// line such as `NAME missing`, for which this returns `None`.
    fn request(&mut self, name: &str, limit: u64) -> io::Result<Option<Object>> {
        let requests = self.child.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?;
        requests.write_all(format!("{name}\n").as_bytes())?;
        let mut line = String::new();
        if self.answers.read_line(&mut line)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let words = line.split_whitespace().collect_vec();
        let [id, _, size] = words[..] else { return Ok(None) };
        let Ok(size) = size.parse::<u64>() else { return Ok(None) };
        let mut bytes = Vec::new();
        (&mut self.answers).take(size.min(limit)).read_to_end(&mut bytes)?;
        io::copy(&mut (&mut self.answers).take(size.saturating_sub(limit)), &mut io::sink())?;
        // A line end follows, so this fails if the contents were cut short.
        self.answers.read_exact(&mut [0])?;
        Ok(Some(Object { id: ObjectId(id.to_owned()), bytes }))
    }

    /// Ends the process, and returns its error message if it printed one.
    fn stop(&mut self) -> Option<String> {
        // Git exits once its input is closed and its remaining output has been read.
        drop(self.child.stdin.take());
        let _ = io::copy(&mut self.answers, &mut io::sink());
        let _ = self.child.wait();
        let printed = self.stderr.take()?.join().ok()?;
        Some(error_message(&printed)).filter(|text| !text.is_empty())
    }
}

impl Drop for CatFile {
    fn drop(&mut self) {
        self.stop();
    }
}
