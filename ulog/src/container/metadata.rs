//! The records that belong to no topic: info, parameters, text messages and dropouts.

use std::time::Duration;

use uorbgen_runtime::Number;

use super::frames::Frame;
use crate::scalar::Scalar;
use crate::{Error, InfoValue, Level, ParameterValue, TextMessage};

const SYSTEM_DEFAULT: u8 = 1;
const AIRFRAME_DEFAULT: u8 = 2;

/// A record that belongs to no topic.
pub enum Metadata {
    Info {
        key: String,
        value: InfoValue,
    },
    /// `bytes` is the value as it was logged, since a text's last character may end in the next
    /// part.
    Part {
        key: String,
        value: InfoValue,
        bytes: Vec<u8>,
        is_continued: bool,
    },
    Parameter {
        name: String,
        value: ParameterValue,
    },
    Default {
        name: String,
        value: ParameterValue,
        is_system: bool,
        is_airframe: bool,
    },
    Message(TextMessage),
    Dropout(Duration),
}

impl Metadata {
    /// Parses a metadata record, and returns `None` for a record of any other kind.
    pub fn parse(frame: Frame, body: &[u8]) -> Option<Result<Self, Error>> {
        let (entry, subject) = match frame.kind {
            b'I' => (key_value(body).map(|(key, value)| Self::Info { key, value }), "info"),
            b'M' => (part(body), "multi-part info"),
            b'P' => (
                parameter(body).map(|(name, value)| Self::Parameter { name, value }),
                "a parameter",
            ),
            b'Q' => (default(body), "a parameter's default"),
            b'L' | b'C' => (message(body, frame.kind == b'C'), "a text message"),
            b'O' => (dropout(body), "a dropout"),
            _ => return None,
        };
        Some(entry.ok_or_else(|| Error::Damaged {
            offset: frame.offset,
            resumed: Some(frame.end()),
            problem: format!("a record of {subject} is malformed"),
        }))
    }
}

/// Returns whether a record of info or of a parameter has exactly the size that its key declares.
pub fn has_declared_size(kind: u8, body: &[u8]) -> bool {
    let check = || {
        let flag_bytes = usize::from(matches!(kind, b'M' | b'Q'));
        let (&length, rest) = body.get(flag_bytes..)?.split_first()?;
        let (declaration, value) = rest.split_at_checked(length.into())?;
        let (written_type, _) = str::from_utf8(declaration).ok()?.split_once(' ')?;
        let (type_name, count) = match written_type.split_once('[') {
            Some((name, rest)) => (name, rest.strip_suffix(']')?.parse::<usize>().ok()?),
            None => (written_type, 1),
        };
        Some(Scalar::from_c_name(type_name)?.size().checked_mul(count)? == value.len())
    };
    check().unwrap_or(false)
}

fn part(body: &[u8]) -> Option<Metadata> {
    let (&is_continued, rest) = body.split_first()?;
    let (key, value) = key_value(rest)?;
    let is_text = matches!(value, InfoValue::Text(_));
    let bytes = if is_text { rest[1 + usize::from(rest[0])..].to_vec() } else { Vec::new() };
    Some(Metadata::Part { key, value, bytes, is_continued: is_continued != 0 })
}

fn default(body: &[u8]) -> Option<Metadata> {
    let (&kinds, rest) = body.split_first()?;
    let (name, value) = parameter(rest)?;
    let [is_system, is_airframe] = [SYSTEM_DEFAULT, AIRFRAME_DEFAULT].map(|bit| kinds & bit != 0);
    Some(Metadata::Default { name, value, is_system, is_airframe })
}

fn parameter(body: &[u8]) -> Option<(String, ParameterValue)> {
    let (name, InfoValue::Number(number)) = key_value(body)? else { return None };
    let value = match number {
        Number::Int(value) => ParameterValue::Int(value.try_into().ok()?),
        Number::F32(value) => ParameterValue::Float(value),
        Number::F64(_) => return None,
    };
    Some((name, value))
}

fn message(body: &[u8], is_tagged: bool) -> Option<Metadata> {
    let (&level, rest) = body.split_first()?;
    let (tag, rest) = match is_tagged {
        true => {
            rest.split_first_chunk().map(|(&tag, rest)| (Some(u16::from_le_bytes(tag)), rest))?
        }
        false => (None, rest),
    };
    let (&timestamp, rest) = rest.split_first_chunk()?;
    let (timestamp, level) = (u64::from_le_bytes(timestamp), Level::from_digit(level));
    Some(Metadata::Message(TextMessage { timestamp, level, tag, text: text(rest) }))
}

fn dropout(body: &[u8]) -> Option<Metadata> {
    let milliseconds = u16::from_le_bytes(body.try_into().ok()?);
    Some(Metadata::Dropout(Duration::from_millis(milliseconds.into())))
}

/// Parses the length of a declaration, the declaration itself, such as `char[3] sys_name`, and the
/// value.
fn key_value(body: &[u8]) -> Option<(String, InfoValue)> {
    let (&length, rest) = body.split_first()?;
    let (declaration, bytes) = rest.split_at_checked(length.into())?;
    let (written_type, key) = str::from_utf8(declaration).ok()?.split_once(' ')?;
    let (type_name, is_array) =
        written_type.split_once('[').map_or((written_type, false), |(name, _)| (name, true));
    let value = match (Scalar::from_c_name(type_name), is_array) {
        (Some(Scalar::Char), _) => InfoValue::Text(text(bytes)),
        (Some(Scalar::U8), true) | (None, _) => InfoValue::Bytes(bytes.to_vec()),
        (Some(scalar), true) if bytes.len().is_multiple_of(scalar.size()) => InfoValue::Numbers(
            bytes.chunks(scalar.size()).map(|element| scalar.read(element)).collect(),
        ),
        (Some(scalar), false) if bytes.len() == scalar.size() => {
            InfoValue::Number(scalar.read(bytes))
        }
        _ => return None,
    };
    Some((key.to_owned(), value))
}

/// ULog's texts have no terminator, but some writers add one.
fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).trim_end_matches('\0').to_owned()
}
