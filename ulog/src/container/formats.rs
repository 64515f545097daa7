//! The formats that a log carries, from text to layouts.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use crate::Error;
use crate::format::{Element, Field, Format};
use crate::scalar::Scalar;

const MAX_BYTES: usize = u16::MAX as usize;
const MAX_DEPTH: usize = 32;
const TOO_DEEP: &str = "a type holds itself, or is nested more than 32 deep";

/// The reason why a format is broken. It is shared, because one fault breaks every format that
/// nests the type.
type Problem = Arc<str>;

/// The formats of a log by name. A broken format is an error only when a caller asks for it.
#[derive(Clone)]
pub struct Formats(BTreeMap<Arc<str>, Entry>);

#[derive(Clone)]
struct Entry {
    text: Arc<str>,
    format: Result<Arc<Format>, Problem>,
    is_nested: bool,
}

impl Formats {
    /// Lays out the formats, given the name and the field list of each format record.
    pub(super) fn new(records: Vec<(String, String)>) -> Self {
        let mut resolver = Resolver::default();
        for (name, text) in &records {
            if resolver.texts.insert(name, text).is_some_and(|other| other != text) {
                resolver.resolved.insert(name, Err(format!("`{name}` has two formats").into()));
            }
        }
        let resolved: Vec<_> = records.iter().map(|(name, _)| resolver.resolve(name, 0)).collect();
        let entries = records.iter().zip(resolved).map(|((name, text), resolved)| {
            let format = resolved.map(|resolved| resolved.format);
            let is_nested = resolver.nested.contains(name.as_str());
            (name.as_str().into(), Entry { text: text.as_str().into(), format, is_nested })
        });
        Self(entries.collect())
    }

    /// Returns the format of a topic.
    pub fn get(&self, topic: &str) -> Result<&Arc<Format>, Error> {
        let topics = self.0.iter().filter(|(_, entry)| !entry.is_nested).map(|(name, _)| name);
        let found = self.0.get(topic).ok_or_else(|| no_topic(topic, topics))?;
        let bad = |problem: &Problem| Error::BadFormat {
            topic: topic.to_owned(),
            problem: problem.to_string(),
        };
        found.format.as_ref().map_err(bad)
    }

    /// Returns the field list as the log spells it.
    pub(super) fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|entry| &*entry.text)
    }

    /// Returns the shared copy of the topic's name, and its format unless that is broken.
    pub(crate) fn find(&self, topic: &str) -> Option<(&Arc<str>, Option<&Format>)> {
        self.0.get_key_value(topic).map(|(name, entry)| (name, entry.format.as_deref().ok()))
    }
}

pub(super) fn no_topic<'a>(topic: &str, known: impl Iterator<Item = &'a Arc<str>>) -> Error {
    let wanted = topic.to_lowercase();
    let nearest = known.min_by_key(|name| strsim::osa_distance(&wanted, name));
    Error::NoTopic { topic: topic.to_owned(), nearest: nearest.map(|name| name.to_string()) }
}

/// Resolves nested types. It lays out each format at most once for each depth, so that the time
/// grows only with the length of the text.
#[derive(Default)]
struct Resolver<'a> {
    texts: HashMap<&'a str, &'a str>,
    resolved: HashMap<&'a str, Result<Resolved, Problem>>,
    /// The least depth at which each type was nested too deeply. The type may still fit at a
    /// smaller depth.
    too_deep_from: HashMap<&'a str, usize>,
    nested: HashSet<&'a str>,
}

#[derive(Clone)]
struct Resolved {
    format: Arc<Format>,
    /// The number of levels of nesting inside the format.
    height: usize,
}

impl<'a> Resolver<'a> {
    fn resolve(&mut self, name: &'a str, depth: usize) -> Result<Resolved, Problem> {
        if let Some(known) = self.resolved.get(name) {
            return known.clone();
        }
        let text = *self.texts.get(name).ok_or_else(|| format!("the type `{name}` is unknown"))?;
        if depth > MAX_DEPTH || self.too_deep_from.get(name).is_some_and(|&from| depth >= from) {
            return Err(TOO_DEEP.into());
        }
        let resolved = self.lay_out(text, depth);
        match &resolved {
            Err(problem) if **problem == *TOO_DEEP => _ = self.too_deep_from.insert(name, depth),
            _ => _ = self.resolved.insert(name, resolved.clone()),
        }
        resolved
    }

    fn lay_out(&mut self, text: &'a str, depth: usize) -> Result<Resolved, Problem> {
        let mut format = Format { fields: Vec::new(), size: 0, rules: None };
        let (mut names, mut height) = (HashSet::new(), 0);
        for text in text.split(';').filter(|text| !text.is_empty()) {
            let Declaration { type_name, array_length, name } =
                Declaration::parse(text).ok_or_else(|| format!("`{text}` is no field"))?;
            let element = match Scalar::from_c_name(type_name) {
                Some(scalar) => Element::Scalar(scalar),
                None => {
                    self.nested.insert(type_name);
                    let nested = self.resolve(type_name, depth + 1)?;
                    height = height.max(nested.height + 1);
                    Element::Nested(nested.format)
                }
            };
            let offset = format.size;
            let bytes = element.size().saturating_mul(array_length.unwrap_or(1));
            format.size = offset.saturating_add(bytes);
            if format.size > MAX_BYTES {
                return Err(format!("with `{name}`, it is larger than 65,535 bytes").into());
            }
            if name.starts_with("_padding") {
                continue;
            }
            if !names.insert(name) {
                return Err(format!("there are two fields `{name}`").into());
            }
            let name = name.to_owned();
            format.fields.push(Field { name, element, array_length, offset, descriptor: None });
        }
        match height > MAX_DEPTH {
            true => Err(TOO_DEEP.into()),
            false => Ok(Resolved { format: Arc::new(format), height }),
        }
    }
}

/// One field of a format's text, such as `float[3] velocity`.
struct Declaration<'a> {
    type_name: &'a str,
    array_length: Option<usize>,
    name: &'a str,
}

impl<'a> Declaration<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (written_type, name) = text.split_once(' ')?;
        let (type_name, array_length) = match written_type.split_once('[') {
            Some((type_name, rest)) => (type_name, Some(rest.strip_suffix(']')?.parse().ok()?)),
            None => (written_type, None),
        };
        let is_name = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_graphic());
        is_name.then_some(Self { type_name, array_length, name })
    }
}
