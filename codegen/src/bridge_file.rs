//! A `dds_topics.yaml` as a list of entries. Nothing here knows of definitions.

use std::sync::Arc;

use libyaml_safer::{Document, Mark, Node, NodeData, Parser};

use crate::model::Direction;
use crate::parse::is_identifier;
use crate::source::{SourceFile, Span};
use crate::{Code, Diagnostics};

const STOCK: &str = include_str!("../preset/dds_topics.yaml");
const LISTS: [(&str, Direction); 3] = [
    ("publications", Direction::Out),
    ("subscriptions", Direction::In),
    ("subscriptions_multi", Direction::In),
];
/// The parser's time grows with the square of the depth.
const MOST_DEPTH: usize = 200;

pub struct Entry {
    pub direction: Direction,
    /// Without the opening `/`.
    pub path: Placed,
    /// Such as `px4_msgs::msg::VehicleStatus`.
    pub type_name: Placed,
    pub instance: Option<u8>,
    pub rate_limit: Option<f64>,
}

/// A value, and where it was written.
pub struct Placed {
    pub text: String,
    pub span: Span,
}

/// Why the file as a whole is of no use.
pub struct Malformed {
    pub span: Span,
    pub problem: String,
}

/// PX4's own list, for definitions that come without one.
pub fn stock() -> Arc<SourceFile> {
    let name = "preset/dds_topics.yaml";
    SourceFile::new(name.into(), name.to_owned(), STOCK.to_owned())
}

/// An entry that is of no use gets a lint, and is left out.
pub fn read(
    file: &Arc<SourceFile>,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Entry>, Malformed> {
    let reader = Reader { file, document: parse(file)? };
    let root = reader.document.nodes.first();
    let lists = LISTS.map(|(key, direction)| Some((key, direction, reader.value(root?, key)?)));
    if lists.iter().all(Option::is_none) {
        let problem = "this file has neither `publications` nor `subscriptions`".to_owned();
        return Err(Malformed { span: file.start(), problem });
    }
    let mut entries = Vec::new();
    for (key, direction, list) in lists.into_iter().flatten() {
        let items = match &list.data {
            NodeData::Sequence { items, .. } => &items[..],
            _ if text(list).is_some_and(is_null) => &[],
            _ => return Err(reader.malformed(list, format!("`{key}` is no list"))),
        };
        for node in items.iter().filter_map(|&item| reader.document.get_node(item)) {
            match reader.entry(node, direction) {
                Ok(entry) => entries.push(entry),
                Err(Malformed { span, problem }) => {
                    let help =
                        "write an entry as `{ topic: /fmu/out/wind, type: px4_msgs::msg::Wind }`";
                    diagnostics.report(Code::BridgeEntry, span, problem).help_with(help);
                }
            }
        }
    }
    Ok(entries)
}

fn parse(file: &Arc<SourceFile>) -> Result<Document, Malformed> {
    let mut depths = file.text.bytes().scan(0usize, |depth, byte| {
        *depth = match byte {
            b'[' | b'{' => *depth + 1,
            b']' | b'}' => depth.saturating_sub(1),
            _ => *depth,
        };
        Some(*depth)
    });
    if let Some(at) = depths.position(|depth| depth > MOST_DEPTH) {
        let problem = format!("brackets nest more than {MOST_DEPTH} deep");
        return Err(Malformed { span: file.span(at..at + 1), problem });
    }
    let text = format!("{}\n", file.text);
    let mut parser = Parser::new();
    parser.set_input(text.as_bytes());
    Document::load(&mut parser).map_err(|error| {
        let mark = error.problem_mark().unwrap_or_default();
        Malformed {
            span: between(file, mark, mark),
            problem: format!("this is not YAML: {}", error.problem()),
        }
    })
}

struct Reader<'a> {
    file: &'a Arc<SourceFile>,
    document: Document,
}

impl Reader<'_> {
    fn entry(&self, node: &Node, direction: Direction) -> Result<Entry, Malformed> {
        let [path, type_name] = ["topic", "type"].map(|key| {
            let value = self.value(node, key).and_then(|value| Some((value, text(value)?)));
            let (value, text) =
                value.ok_or_else(|| self.malformed(node, format!("this entry has no `{key}`")))?;
            Ok(Placed { text: text.trim_start_matches('/').to_owned(), span: self.span(value) })
        });
        let path = path?;
        if !path.text.split('/').all(is_identifier) {
            return Err(Malformed {
                span: path.span,
                problem: "this is no name of a topic".into(),
            });
        }
        let instance = self.value(node, "instance").map(|value| {
            let instance = text(value).and_then(|text| text.parse().ok());
            instance.ok_or_else(|| {
                self.malformed(value, "an instance is a number from 0 to 255".into())
            })
        });
        // 0, `unlimited` and `off` all mean that there is none.
        let rate_limit = self.value(node, "rate_limit").and_then(|value| text(value)?.parse().ok());
        Ok(Entry {
            direction,
            path,
            type_name: type_name?,
            instance: instance.transpose()?,
            rate_limit: rate_limit.filter(|hertz: &f64| hertz.is_normal() && *hertz > 0.0),
        })
    }

    /// Of two equal keys the last counts, as in PX4's scripts.
    fn value(&self, map: &Node, key: &str) -> Option<&Node> {
        let NodeData::Mapping { pairs, .. } = &map.data else { return None };
        let pair =
            pairs.iter().rfind(|pair| self.document.get_node(pair.key).and_then(text) == Some(key));
        self.document.get_node(pair?.value)
    }

    fn malformed(&self, node: &Node, problem: String) -> Malformed {
        Malformed { span: self.span(node), problem }
    }

    /// Only a scalar is marked whole, since the rest can fill many lines.
    fn span(&self, node: &Node) -> Span {
        let end = if text(node).is_some() { node.end_mark } else { node.start_mark };
        between(self.file, node.start_mark, end)
    }
}

fn text(node: &Node) -> Option<&str> {
    match &node.data {
        NodeData::Scalar { value, .. } => Some(value),
        _ => None,
    }
}

fn is_null(text: &str) -> bool {
    ["", "~", "null", "Null", "NULL"].contains(&text)
}

fn between(file: &Arc<SourceFile>, start: Mark, end: Mark) -> Span {
    file.span_within(start.index as usize..end.index as usize)
}
