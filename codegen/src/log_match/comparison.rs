//! Compares the topics of a log with one set of definitions.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use uorbgen_ulog::Change;
use uorbgen_ulog::internals::{Comparison, Element, Field, Format, Scalar};

use super::topic_index::TopicIndex;
use crate::common::primitive::Primitive;
use crate::model::{FieldType, Message, MessageId, Model};

pub struct LoggedTopic {
    pub name: String,
    pub format: Arc<Format>,
}

pub struct LogMatch {
    pub path: PathBuf,
    pub identical: usize,
    pub mismatches: Vec<Mismatch>,
}

pub struct Mismatch {
    pub topic: String,
    /// The name of the topic's message, or `None` if no message has the topic.
    pub message: Option<String>,
    pub changes: Vec<Change>,
}

impl LogMatch {
    pub fn of(path: PathBuf, model: &Model, topics: &[LoggedTopic]) -> Self {
        let (index, mut formats) = (TopicIndex::of(model), HashMap::new());
        let mismatches = topics.iter().filter_map(|topic| {
            let message = index.find(&topic.name).map(|id| &model[id]);
            let comparison = message.map(|message| {
                Comparison::of(&topic.format, &format(model, message, &mut formats))
            });
            (!comparison.as_ref().is_some_and(Comparison::is_identical)).then(|| Mismatch {
                topic: topic.name.clone(),
                message: message.map(|message| message.name.clone()),
                changes: comparison.map(|comparison| comparison.changes).unwrap_or_default(),
            })
        });
        let mismatches: Vec<_> = mismatches.collect();
        Self { path, identical: topics.len() - mismatches.len(), mismatches }
    }

    pub fn is_identical(&self) -> bool {
        self.mismatches.is_empty()
    }

    /// Returns a key that sorts the best fit first. It counts the mismatches, then the topics
    /// without a message, and then the fields that differ.
    pub fn distance(&self) -> impl Ord + use<> {
        let fields: usize = self.mismatches.iter().map(|mismatch| mismatch.changes.len()).sum();
        (self.mismatches.len(), self.undefined(), fields)
    }

    fn undefined(&self) -> usize {
        self.mismatches.iter().filter(|mismatch| mismatch.message.is_none()).count()
    }
}

fn format(
    model: &Model,
    message: &Message,
    known: &mut HashMap<MessageId, Arc<Format>>,
) -> Arc<Format> {
    if let Some(format) = known.get(&message.id) {
        return Arc::clone(format);
    }
    let fields = message.fields.iter().map(|field| Field {
        name: field.name.clone(),
        element: match field.field_type {
            FieldType::Message(nested) => Element::Nested(format(model, &model[nested], known)),
            FieldType::Primitive(primitive) => Element::Scalar(scalar(primitive)),
        },
        array_length: field.array_length,
        offset: field.uorb_offset,
        descriptor: None,
    });
    let format =
        Arc::new(Format { fields: fields.collect(), size: message.layout.uorb_size, rules: None });
    known.insert(message.id, Arc::clone(&format));
    format
}

/// Converts a primitive type to the log reader's name for it.
pub fn scalar(primitive: Primitive) -> Scalar {
    Scalar::from_c_name(primitive.c_name()).expect("ULog has every built-in type")
}
