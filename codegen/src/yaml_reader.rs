//! The first document of a YAML file, as a tree with each node's place.

use std::collections::HashMap;
use std::sync::Arc;

use granit_parser::{Event, Parser};

use crate::source::{SourceFile, Span};

/// An alias shares its node, so a small file cannot make a large tree.
pub struct Document(Vec<Node>);

pub struct Node {
    pub content: Content,
    /// All of a scalar, and the start of anything else.
    pub span: Span,
}

pub enum Content {
    Text(String),
    List(Vec<NodeId>),
    /// Keys and values in turn.
    Map(Vec<NodeId>),
}

#[derive(Clone, Copy)]
pub struct NodeId(usize);

/// What is wrong, and where.
pub struct Malformed {
    pub span: Span,
    pub problem: String,
}

impl Document {
    pub fn parse(file: &Arc<SourceFile>) -> Result<Self, Malformed> {
        let (mut nodes, mut open, mut anchors) = (Vec::<Node>::new(), Vec::new(), HashMap::new());
        for event in Parser::new_from_str(&file.text) {
            let (event, place) = event.map_err(|error| {
                let at = error.marker().byte_offset().unwrap_or(0);
                let problem = format!("this is not YAML: {}", error.info());
                Malformed { span: file.span_within(at..at), problem }
            })?;
            let range = place.byte_range().unwrap_or_default();
            let mut add = |content: Content, anchor| {
                let end = if matches!(content, Content::Text(_)) { range.end } else { range.start };
                anchors.insert(anchor, NodeId(nodes.len()));
                nodes.push(Node { content, span: file.span_within(range.start..end) });
                Some(NodeId(nodes.len() - 1))
            };
            let parent = open.last().copied();
            let child = match event {
                Event::Scalar { value, anchor_id, .. } => {
                    add(Content::Text(value.into()), anchor_id)
                }
                Event::SequenceStart { anchor_id, .. } => {
                    add(Content::List(Vec::new()), anchor_id).inspect(|&id| open.push(id))
                }
                Event::MappingStart { anchor_id, .. } => {
                    add(Content::Map(Vec::new()), anchor_id).inspect(|&id| open.push(id))
                }
                Event::Alias { anchor_id, .. } => anchors.get(&anchor_id).copied(),
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => open.pop().and(None),
                Event::DocumentEnd { .. } => break,
                _ => None,
            };
            if let Some(Content::List(children) | Content::Map(children)) =
                parent.map(|NodeId(index)| &mut nodes[index].content)
            {
                children.extend(child);
            }
        }
        Ok(Self(nodes))
    }

    pub fn root(&self) -> Option<&Node> {
        self.0.first()
    }

    pub fn node(&self, NodeId(index): NodeId) -> &Node {
        &self.0[index]
    }

    /// The value of a key, in a map or in those that it merges with `<<`. Of two, the last counts.
    pub fn value(&self, map: &Node, key: &str) -> Option<&Node> {
        let own = |map: &Node, key| {
            let Content::Map(children) = &map.content else { return None };
            let mut pairs = children.as_chunks().0.iter();
            let [_, value] = pairs.rfind(|[own, _]| self.node(*own).text() == Some(key))?;
            Some(self.node(*value))
        };
        own(map, key).or_else(|| {
            let merged = own(map, "<<")?;
            match &merged.content {
                Content::List(maps) => maps.iter().find_map(|&id| own(self.node(id), key)),
                _ => own(merged, key),
            }
        })
    }
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Text(text) => Some(text),
            Content::List(_) | Content::Map(_) => None,
        }
    }

    pub fn is_null(&self) -> bool {
        self.text().is_some_and(|text| ["", "~", "null", "Null", "NULL"].contains(&text))
    }

    pub fn malformed(&self, problem: impl Into<String>) -> Malformed {
        Malformed { span: self.span.clone(), problem: problem.into() }
    }
}
