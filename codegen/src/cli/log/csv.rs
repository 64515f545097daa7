//! One CSV file for each instance of a topic.

use std::collections::HashSet;
use std::fs::OpenOptions;
use std::io::Write as _;
use std::path::{Path, PathBuf};

use uorbgen_runtime::Number;
use uorbgen_runtime::descriptor::{EnumDescriptor, EnumKind};
use uorbgen_ulog::internals::{Cell, Column, Instance, columns};

use super::definitions::Mapping;
use super::float_text::{write_f32, write_f64};
use super::records::Writer;
use super::source::Report;
use super::staging::Staging;
use crate::Error;

/// A log can have more instances than a process has open files, so each is opened only to append.
const BUFFER_BYTES: usize = 1 << 16;
/// The buffers of all files together stay near this size, however many files there are.
const MAX_BUFFERED_BYTES: usize = 1 << 24;
/// File systems allow names of 255 bytes. This limit leaves room for the instance and the
/// extension.
const MAX_NAME_BYTES: usize = 230;

pub struct CsvWriter {
    staging: Staging,
    /// The name of the log without `.ulg`.
    prefix: String,
    /// The file names so far. They are in lower case, because some file systems ignore case.
    names: HashSet<String>,
}

pub struct File {
    number: usize,
    destination: PathBuf,
    /// The columns. One is `None` if the log has no value for it and its type has no NaN to show
    /// that.
    columns: Vec<Option<Column>>,
    text: Vec<u8>,
}

impl CsvWriter {
    pub fn new(log: &Path, folder: &Path) -> Result<Self, Error> {
        let has_extension =
            log.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ulg"));
        let prefix = if has_extension { log.file_stem() } else { log.file_name() };
        let prefix = prefix.unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self { staging: Staging::new(folder, log)?, prefix, names: HashSet::new() })
    }

    /// Returns a unique file name. A topic's name may hold anything, so only the characters that
    /// are safe on every system are kept.
    fn name(&mut self, instance: &Instance) -> String {
        let is_safe =
            |character: char| character.is_ascii_alphanumeric() || "_-".contains(character);
        let mut stem = format!(
            "{}_{}",
            self.prefix,
            instance.topic.replace(|character| !is_safe(character), "_")
        );
        while stem.len() > MAX_NAME_BYTES {
            stem.pop();
        }
        let plain = format!("{stem}_{}.csv", instance.number);
        let name = match self.names.contains(&plain.to_lowercase()) {
            true => format!("{stem}~{}_{}.csv", self.names.len(), instance.number),
            false => plain,
        };
        self.names.insert(name.to_lowercase());
        name
    }

    fn flush(&self, file: &mut File) -> Result<(), Error> {
        let opened =
            OpenOptions::new().create(true).append(true).open(self.staging.path(file.number));
        opened
            .and_then(|mut staged| staged.write_all(&file.text))
            .map_err(Error::io(&file.destination))?;
        file.text.clear();
        Ok(())
    }
}

impl Writer for CsvWriter {
    type Stream = File;

    fn open(
        &mut self,
        instance: &Instance,
        mapping: Option<&Mapping>,
    ) -> Result<Option<File>, Error> {
        let translator = mapping.map(|mapping| &mapping.translator);
        let format = translator.map_or(&*instance.format, |translator| &translator.format);
        let Some(all) = columns(format).filter(|all| !all.is_empty()) else { return Ok(None) };
        let mut text = Vec::new();
        for column in &all {
            write_text(column.name.as_bytes(), &mut text);
            text.push(b',');
        }
        end_row(&mut text);
        let has_value = |column: &Column| {
            !translator.is_some_and(|translator| translator.holds_default(column))
        };
        // A malformed log can have a megabyte of names for each instance, so the names are not
        // kept.
        let unnamed = all.into_iter().map(|column| Column { name: String::new(), ..column });
        let columns = unnamed.map(|column| Some(column).filter(has_value)).collect();
        let (number, name) = (self.names.len(), self.name(instance));
        let mut file = File { number, destination: self.staging.destination(name)?, columns, text };
        self.flush(&mut file)?;
        Ok(Some(File { text: Vec::new(), ..file }))
    }

    fn write(&mut self, file: &mut File, bytes: &[u8], _: u64) -> Result<(), Error> {
        for column in &file.columns {
            if let Some(column) = column {
                write_cell(column, bytes, &mut file.text);
            }
            file.text.push(b',');
        }
        end_row(&mut file.text);
        match file.text.len() < BUFFER_BYTES.min(MAX_BUFFERED_BYTES / self.names.len()) {
            true => Ok(()),
            false => self.flush(file),
        }
    }

    fn finish(self, mut files: Vec<File>, _: &Report) -> Result<(), Error> {
        files.iter_mut().try_for_each(|file| self.flush(file))?;
        files.iter().try_for_each(|file| self.staging.publish(file.number, &file.destination))
    }
}

/// Replaces the comma after the last cell with a line break.
fn end_row(text: &mut Vec<u8>) {
    text.pop();
    text.push(b'\n');
}

#[inline]
fn write_cell(column: &Column, bytes: &[u8], text: &mut Vec<u8>) {
    match (column.read(bytes), column.enumeration) {
        (Cell::Text(logged), _) => write_text(logged, text),
        (Cell::Number(Number::F32(value)), _) => write_f32(value, text),
        (Cell::Number(Number::F64(value)), _) => write_f64(value, text),
        (Cell::Number(Number::Int(value)), None) => write_integer(value, text),
        (Cell::Number(Number::Int(value)), Some(members)) => write_members(value, members, text),
    }
}

#[inline]
fn write_integer(value: i128, text: &mut Vec<u8>) {
    let mut digits = itoa::Buffer::new();
    // Formatting a 128-bit number is slow, so a number that fits is formatted in 64 bits.
    match i64::try_from(value) {
        Ok(narrow) => text.extend(digits.format(narrow).as_bytes()),
        Err(_) => text.extend(digits.format(value).as_bytes()),
    }
}

/// Writes an enum member or flags by name. A value without a name stays a number, as in
/// `FAULT_SPIKES|32768`.
fn write_members(value: i128, members: &EnumDescriptor, text: &mut Vec<u8>) {
    if let Some(member) = members.by_value(value) {
        return text.extend(member.name.as_bytes());
    }
    let mut unnamed = value;
    for flag in members.members.iter().filter(|_| members.kind == EnumKind::Flags && value > 0) {
        if unnamed & flag.value != 0 && value & flag.value == flag.value {
            unnamed &= !flag.value;
            text.extend(flag.name.as_bytes());
            text.extend((unnamed != 0).then_some(b'|'));
        }
    }
    if unnamed != 0 || value == 0 {
        write_integer(unnamed, text);
    }
}

/// Writes a text cell. A spreadsheet would run a text that starts like a formula, so such a text
/// gets an apostrophe in front.
fn write_text(bytes: &[u8], text: &mut Vec<u8>) {
    let cell = String::from_utf8_lossy(bytes);
    let is_formula =
        cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    // In many countries a spreadsheet splits at semicolons, and some split at tabs.
    let quote = if cell.contains([',', ';', '\t', '"', '\n', '\r']) { "\"" } else { "" };
    let apostrophe = if is_formula { "'" } else { "" };
    text.extend([quote, apostrophe, &cell.replace('"', "\"\""), quote].concat().as_bytes());
}
