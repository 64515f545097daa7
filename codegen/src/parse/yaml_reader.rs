//! Parses the first document of a YAML file into a tree in which each node has a span.

use std::collections::HashMap;
use std::sync::Arc;

use granit_parser::{Event, Parser};

use crate::common::source::{SourceFile, Span};

/// The limit on a document's size with its aliases expanded. Readers do work for every use of a
/// node, so a small file of nested aliases could otherwise take very long.
const MAX_BYTES: usize = 4 << 20;

/// The nodes of a document, the root first. An alias shares the node that it refers to, and no node
/// contains itself.
pub struct Document(Vec<Node>);

pub struct Node {
    pub content: Content,
    /// The whole text of a scalar, or just the start of a list or a map.
    pub span: Span,
}

pub enum Content {
    Text(String),
    List(Vec<NodeId>),
    /// The keys and values, alternating.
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
        let mut tree = Builder::default();
        for event in Parser::new_from_str(&file.text) {
            let (event, place) = event.map_err(|error| {
                let at = error.marker().byte_offset().unwrap_or(0);
                let problem = format!("this is not YAML: {}", error.info());
                Malformed { span: file.span_within(at..at), problem }
            })?;
            let range = place.byte_range().unwrap_or_default();
            let start = || file.span_within(range.start..range.start);
            match event {
                Event::Scalar { value, anchor_id, .. } => {
                    tree.open(Content::Text(value.into()), file.span_within(range), anchor_id);
                    tree.close();
                }
                Event::SequenceStart { anchor_id, .. } => {
                    tree.open(Content::List(Vec::new()), start(), anchor_id);
                }
                Event::MappingStart { anchor_id, .. } => {
                    tree.open(Content::Map(Vec::new()), start(), anchor_id);
                }
                Event::Alias { anchor_id, .. } => tree
                    .add_alias(anchor_id)
                    .map_err(|problem| Malformed { span: start(), problem: problem.into() })?,
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => tree.close(),
                Event::DocumentEnd { .. } => break,
                _ => {}
            }
        }
        Ok(Self(tree.nodes))
    }

    pub fn root(&self) -> Option<&Node> {
        self.0.first()
    }

    pub fn node(&self, NodeId(index): NodeId) -> &Node {
        &self.0[index]
    }

    /// Returns the value of `key` in a map, or in the maps that it merges with `<<`. If a map has
    /// the key twice, the last value counts.
    pub fn value(&self, map: &Node, key: &str) -> Option<&Node> {
        let mut maps = vec![map];
        while let Some(map) = maps.pop() {
            if let Some(value) = self.direct_values(map, key).last() {
                return Some(value);
            }
            for merged in self.direct_values(map, "<<") {
                match &merged.content {
                    // When a list of maps is merged, the earlier ones take precedence.
                    Content::List(list) => maps.extend(list.iter().rev().map(|&id| self.node(id))),
                    _ => maps.push(merged),
                }
            }
        }
        None
    }

    fn direct_values(&self, map: &Node, key: &str) -> impl Iterator<Item = &Node> {
        let pairs = match &map.content {
            Content::Map(children) => children.as_chunks().0,
            Content::Text(_) | Content::List(_) => &[],
        };
        let named = pairs.iter().filter(move |[name, _]| self.node(*name).text() == Some(key));
        named.map(|&[_, value]| self.node(value))
    }
}

#[derive(Default)]
struct Builder {
    nodes: Vec<Node>,
    /// The nodes that have started and not ended, from the root down.
    open: Vec<Open>,
    anchors: HashMap<usize, Finished>,
    size: usize,
}

struct Open {
    id: NodeId,
    anchor: usize,
    size_before: usize,
}

struct Finished {
    id: NodeId,
    size: usize,
}

impl Builder {
    fn open(&mut self, content: Content, span: Span, anchor: usize) {
        let (id, node) = (NodeId(self.nodes.len()), Node { content, span });
        self.attach(id);
        self.open.push(Open { id, anchor, size_before: self.size });
        self.size += 1 + node.text().map_or(0, str::len);
        self.nodes.push(node);
    }

    fn close(&mut self) {
        if let Some(Open { id, anchor, size_before }) = self.open.pop() {
            self.anchors.insert(anchor, Finished { id, size: self.size - size_before });
        }
    }

    /// Adds the node that an alias refers to. The parser refuses undefined anchors, so an anchor
    /// that is missing here belongs to a node that is still open and would contain itself.
    fn add_alias(&mut self, anchor: usize) -> Result<(), &'static str> {
        let &Finished { id, size } =
            self.anchors.get(&anchor).ok_or("with this alias, a value holds itself")?;
        self.size += size;
        if self.size > MAX_BYTES {
            return Err("with its aliases written out, this file is larger than 4 MiB");
        }
        self.attach(id);
        Ok(())
    }

    fn attach(&mut self, child: NodeId) {
        if let Some(Content::List(children) | Content::Map(children)) =
            self.open.last().map(|open| &mut self.nodes[open.id.0].content)
        {
            children.push(child);
        }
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
