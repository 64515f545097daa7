//! The formats that a log carries, from text to layouts.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use crate::Error;
use crate::format::{Element, Field, Format};
use crate::scalar::Scalar;

const MOST_BYTES: usize = u16::MAX as usize;
const MOST_DEPTH: usize = 32;

/// Shared, since one fault spoils every format that nests it.
type Problem = Arc<str>;

/// A broken format is an error only for those who ask for it.
#[derive(Clone)]
pub struct Formats(BTreeMap<Arc<str>, Result<Arc<Format>, Problem>>);

impl Formats {
    /// From the name and the field list of each format record.
    pub(super) fn new(records: Vec<(String, String)>) -> Self {
        let mut resolver = Resolver::default();
        for (name, text) in &records {
            if resolver.texts.insert(name, text).is_some_and(|other| other != text) {
                resolver.resolved.insert(name, Err(format!("`{name}` has two formats").into()));
            }
        }
        let resolved = records.iter().map(|(name, _)| {
            (name.as_str().into(), resolver.resolve(name, 0).map(|resolved| resolved.format))
        });
        Self(resolved.collect())
    }

    /// The format of a topic.
    pub fn get(&self, topic: &str) -> Result<&Arc<Format>, Error> {
        let found = self.0.get(topic).ok_or_else(|| no_topic(topic, self.0.keys()))?;
        let bad = |problem: &Problem| Error::BadFormat {
            topic: topic.to_owned(),
            problem: problem.to_string(),
        };
        found.as_ref().map_err(bad)
    }

    /// The name to share, and the format unless it is broken.
    pub(super) fn find(&self, topic: &str) -> Option<(&Arc<str>, Option<&Format>)> {
        self.0.get_key_value(topic).map(|(name, format)| (name, format.as_deref().ok()))
    }
}

pub(super) fn no_topic<'a>(topic: &str, known: impl Iterator<Item = &'a Arc<str>>) -> Error {
    let wanted = topic.to_lowercase();
    let nearest = known.min_by_key(|name| strsim::osa_distance(&wanted, name));
    Error::NoTopic { topic: topic.to_owned(), nearest: nearest.map(|name| name.to_string()) }
}

/// Works on each format once, so that the time grows only with the text.
#[derive(Default)]
struct Resolver<'a> {
    texts: HashMap<&'a str, &'a str>,
    resolved: HashMap<&'a str, Result<Resolved, Problem>>,
}

#[derive(Clone)]
struct Resolved {
    format: Arc<Format>,
    /// How many levels of nesting lie below it.
    height: usize,
}

impl<'a> Resolver<'a> {
    fn resolve(&mut self, name: &'a str, depth: usize) -> Result<Resolved, Problem> {
        if let Some(known) = self.resolved.get(name) {
            return known.clone();
        }
        let text = *self.texts.get(name).ok_or_else(|| format!("the type `{name}` is unknown"))?;
        if depth > MOST_DEPTH {
            return Err(too_deep());
        }
        let resolved = self.lay_out(text, depth);
        self.resolved.insert(name, resolved.clone());
        resolved
    }

    fn lay_out(&mut self, text: &'a str, depth: usize) -> Result<Resolved, Problem> {
        let mut format = Format { fields: Vec::new(), size: 0 };
        let (mut names, mut height) = (HashSet::new(), 0);
        for text in text.split(';').filter(|text| !text.is_empty()) {
            let Declaration { type_name, array_length, name } =
                Declaration::parse(text).ok_or_else(|| format!("`{text}` is no field"))?;
            let element = match Scalar::from_c_name(type_name) {
                Some(scalar) => Element::Scalar(scalar),
                None => {
                    let nested = self.resolve(type_name, depth + 1)?;
                    height = height.max(nested.height + 1);
                    Element::Nested(nested.format)
                }
            };
            let offset = format.size;
            let bytes = element.size().saturating_mul(array_length.unwrap_or(1));
            format.size = offset.saturating_add(bytes);
            if format.size > MOST_BYTES {
                return Err(format!("with `{name}`, it is larger than 65,535 bytes").into());
            }
            if name.starts_with("_padding") {
                continue;
            }
            if !names.insert(name) {
                return Err(format!("there are two fields `{name}`").into());
            }
            let name = name.to_owned();
            format.fields.push(Field { name, element, array_length, offset, enumeration: None });
        }
        match height > MOST_DEPTH {
            true => Err(too_deep()),
            false => Ok(Resolved { format: Arc::new(format), height }),
        }
    }
}

fn too_deep() -> Problem {
    "a type holds itself, or is nested more than 32 deep".into()
}

/// `float[3] velocity`.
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
