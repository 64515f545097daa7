//! The values of info keys and of parameters.

use std::fmt;

use uorbgen_runtime::Number;

/// The value of an info key, or one part of a [`MultiPart`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum InfoValue {
    /// An array of `char`. Bytes that are not UTF-8 are replaced by U+FFFD.
    Text(String),
    /// A single number. A `bool` is 0 or 1.
    Number(Number),
    /// An array of numbers other than `uint8_t`.
    Numbers(Vec<Number>),
    /// An array of `uint8_t`, or a value of a type that is not built in.
    Bytes(Vec<u8>),
}

impl InfoValue {
    /// Returns the text, if the value is a text.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Returns the number, if the value is a single integer.
    pub fn as_integer(&self) -> Option<i128> {
        match *self {
            Self::Number(Number::Int(integer)) => Some(integer),
            _ => None,
        }
    }
}

/// One value that was logged in parts, such as the boot console or a crash dump.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MultiPart {
    /// The parts, in order. For PX4's performance counters, each part is a line without a line
    /// break.
    ///
    /// A character that the log splits between two parts is in the later one.
    pub parts: Vec<InfoValue>,
    /// The start of a character at the end of the last part, which has U+FFFD in its place.
    unfinished: Vec<u8>,
}

impl MultiPart {
    /// Appends a part. If the part is text, `logged` has its bytes.
    pub(crate) fn push(&mut self, part: InfoValue, logged: &[u8]) {
        let mut bytes = std::mem::take(&mut self.unfinished);
        if part.as_text().is_none() {
            return self.parts.push(part);
        }
        if let Some(InfoValue::Text(last)) = self.parts.last_mut().filter(|_| !bytes.is_empty()) {
            last.pop();
        }
        let length = logged.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        bytes.extend(&logged[..length]);
        let tail = bytes.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        if str::from_utf8(tail).is_err_and(|error| error.error_len().is_none()) {
            self.unfinished = tail.to_vec();
        }
        self.parts.push(InfoValue::Text(String::from_utf8_lossy(&bytes).into_owned()));
    }

    /// Joins the parts with nothing between them, if all are text.
    pub fn text(&self) -> Option<String> {
        self.parts.iter().map(InfoValue::as_text).collect()
    }

    /// Joins the parts with nothing between them, if all are bytes.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        self.parts.iter().try_fold(Vec::new(), |mut whole, part| {
            let InfoValue::Bytes(bytes) = part else { return None };
            whole.extend(bytes);
            Some(whole)
        })
    }
}

/// The value of a parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ParameterValue {
    /// An `int32_t`.
    Int(i32),
    /// A `float`.
    Float(f32),
}

impl ParameterValue {
    /// Returns the value if the parameter is an integer. A float is not converted.
    pub fn as_i32(&self) -> Option<i32> {
        match *self {
            Self::Int(value) => Some(value),
            Self::Float(_) => None,
        }
    }

    /// Returns the value if the parameter is a float. An integer is not converted.
    pub fn as_f32(&self) -> Option<f32> {
        match *self {
            Self::Float(value) => Some(value),
            Self::Int(_) => None,
        }
    }
}

impl From<ParameterValue> for Number {
    fn from(value: ParameterValue) -> Self {
        match value {
            ParameterValue::Int(value) => Self::Int(value.into()),
            ParameterValue::Float(value) => Self::F32(value),
        }
    }
}

impl fmt::Display for ParameterValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Number::from(*self).fmt(f)
    }
}
