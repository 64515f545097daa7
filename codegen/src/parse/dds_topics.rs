//! Parses a `dds_topics.yaml` into a list of entries, without looking at any definition.

use std::sync::Arc;

use crate::common::source::{SourceFile, Span};
use crate::model::Direction;
use crate::parse::is_identifier;
use crate::parse::yaml_reader::{Content, Document, Malformed, Node};
use crate::{Code, Diagnostics};

const LISTS: [(&str, Direction); 3] = [
    ("publications", Direction::Out),
    ("subscriptions", Direction::In),
    ("subscriptions_multi", Direction::In),
];

pub struct Entry {
    pub direction: Direction,
    /// The topic without its leading `/`, such as `fmu/out/vehicle_status`.
    pub path: SpannedText,
    /// The type, such as `px4_msgs::msg::VehicleStatus`.
    pub type_name: SpannedText,
    pub instance: Option<u8>,
    pub rate_limit: Option<f64>,
}

/// A value, and where it was written.
pub struct SpannedText {
    pub text: String,
    pub span: Span,
}

/// Reads the entries, and fails if the file as a whole is malformed. A single malformed entry gets
/// a lint and is left out.
pub fn read(
    file: &Arc<SourceFile>,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Entry>, Malformed> {
    let document = Document::parse(file)?;
    let lists = LISTS
        .map(|(key, direction)| Some((key, direction, document.value(document.root()?, key)?)));
    if lists.iter().all(Option::is_none) {
        let problem = "this file has neither `publications` nor `subscriptions`".to_owned();
        return Err(Malformed { span: file.start(), problem });
    }
    let mut entries = Vec::new();
    for (key, direction, list) in lists.into_iter().flatten() {
        let items = match &list.content {
            Content::List(items) => &items[..],
            _ if list.is_null() => &[],
            _ => return Err(list.malformed(format!("`{key}` is no list"))),
        };
        for &item in items {
            match entry(&document, document.node(item), direction) {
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

fn entry(document: &Document, node: &Node, direction: Direction) -> Result<Entry, Malformed> {
    let value = |key| document.value(node, key);
    let required = |key| {
        let found = value(key).and_then(|value| Some((value.text()?, value.span.clone())));
        let (text, span) =
            found.ok_or_else(|| node.malformed(format!("this entry has no `{key}`")))?;
        Ok(SpannedText { text: text.trim_start_matches('/').to_owned(), span })
    };
    let (path, type_name) = (required("topic")?, required("type")?);
    if !path.text.split('/').all(is_identifier) {
        return Err(Malformed { span: path.span, problem: "this is no name of a topic".into() });
    }
    let instance = value("instance").map(|value| {
        let instance = value.text().and_then(|text| text.parse().ok());
        instance.ok_or_else(|| value.malformed("an instance is a number from 0 to 255"))
    });
    // 0, `unlimited` and `off` all mean that there is no limit.
    let rate_limit = value("rate_limit").and_then(|value| value.text()?.parse().ok());
    let rate_limit = rate_limit.filter(|hertz: &f64| hertz.is_normal() && *hertz > 0.0);
    Ok(Entry { direction, path, type_name, instance: instance.transpose()?, rate_limit })
}
