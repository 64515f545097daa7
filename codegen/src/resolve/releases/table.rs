//! Reads `preset/releases.toml`, which lists the topics and layout hashes of each release.

use std::ops::RangeInclusive;

use crate::Diagnostics;
use crate::common::CollectVec;
use crate::common::source::SourceFile;
use crate::model::{Direction, Release, ReleaseNumber};
use crate::parse::toml_reader::{Node, read_document};

const FILE_NAME: &str = "preset/releases.toml";
const TEXT: &str = include_str!("../../../preset/releases.toml");
const DIRECTIONS: [Direction; 2] = [Direction::Out, Direction::In];

type Releases = RangeInclusive<Release>;

#[derive(Default)]
pub struct ReleaseTable {
    /// All known releases, oldest first.
    pub releases: Vec<Release>,
    pub topics: Vec<PresetTopic>,
    pub messages: Vec<KnownMessage>,
}

/// A topic that some releases bridge.
pub struct PresetTopic {
    /// The name in uORB.
    pub name: String,
    pub direction: Direction,
    pub message: String,
    pub releases: Releases,
    rate_limits: Vec<InReleases<f64>>,
}

/// A message by which releases are recognised.
pub struct KnownMessage {
    pub name: String,
    hashes: Vec<InReleases<u32>>,
}

struct InReleases<T> {
    releases: Releases,
    value: T,
}

impl PresetTopic {
    /// Returns the rate limit in hertz that `release` sets on the topic.
    pub fn rate_limit(&self, release: Release) -> Option<f64> {
        let limit = self.rate_limits.iter().find(|limit| limit.releases.contains(&release));
        limit.map(|limit| limit.value)
    }
}

impl KnownMessage {
    pub fn has_hash(&self, release: Release, hash: u32) -> bool {
        self.hashes.iter().any(|known| known.value == hash && known.releases.contains(&release))
    }
}

impl ReleaseTable {
    /// Parses the built-in file anew on each call, so call it only where the table is needed.
    pub fn read(diagnostics: &mut Diagnostics) -> Self {
        let file = SourceFile::new(FILE_NAME.into(), FILE_NAME.to_owned(), TEXT.to_owned());
        let keys = ["releases", Direction::Out.module(), Direction::In.module(), "layouts"];
        let table = read_document(&file, &keys, diagnostics, |top| {
            let names = ReleaseNames(top.get("releases", Node::strings).unwrap_or_default());
            let entries = |key| top.node(key).map(Node::entries).unwrap_or_default();
            let mut topics = Vec::new();
            for direction in DIRECTIONS {
                for entry in entries(direction.module()).iter().flat_map(Node::elements) {
                    topics.extend(topic(&entry, direction, &names));
                }
            }
            Self {
                releases: names.0.iter().filter_map(|name| names.release(name)).collect_vec(),
                topics,
                messages: entries("layouts")
                    .iter()
                    .map(|entry| message(entry, &names))
                    .collect_vec(),
            }
        });
        table.unwrap_or_default()
    }
}

fn topic(entry: &Node<'_>, direction: Direction, names: &ReleaseNames) -> Option<PresetTopic> {
    let record = entry.record(&["message", "in", "rate_limit"]);
    let limits = record.node("rate_limit").map(Node::entries).unwrap_or_default();
    let limits = limits.iter().filter_map(|limit| {
        let releases = names.range(limit.key, limit)?;
        Some(InReleases { releases, value: limit.number()?.to_f64() })
    });
    Some(PresetTopic {
        name: entry.key.to_owned(),
        direction,
        message: record.get("message", Node::string)?,
        releases: record.get("in", |range| names.range(&range.string()?, range))?,
        rate_limits: limits.collect_vec(),
    })
}

fn message(entry: &Node<'_>, names: &ReleaseNames) -> KnownMessage {
    let ranges = entry.entries();
    let hashes = ranges.iter().flat_map(Node::elements).filter_map(|hash| {
        let value = hash.number()?.as_int().and_then(|value| value.try_into().ok());
        let value = value.or_else(|| hash.expected("a hash of 32 bits"))?;
        Some(InReleases { releases: names.range(hash.key, &hash)?, value })
    });
    KnownMessage { name: entry.key.to_owned(), hashes: hashes.collect_vec() }
}

/// The releases as the file writes them, oldest first.
struct ReleaseNames(Vec<String>);

impl ReleaseNames {
    fn release(&self, name: &str) -> Option<Release> {
        match self.0.iter().position(|known| known == name)? {
            _ if name == "main" => Some(Release::Main),
            0 => ReleaseNumber::parse(name).map(Release::UpTo),
            _ => ReleaseNumber::parse(name).map(Release::Stable),
        }
    }

    /// Reads a range such as `1.16` or `1.15-main`. An error is reported at `place`.
    fn range(&self, text: &str, place: &Node<'_>) -> Option<Releases> {
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        match (self.release(first), self.release(last)) {
            (Some(first), Some(last)) => Some(first..=last),
            _ => place.refuse(format!("`{text}` names no releases"), "use those of `releases`"),
        }
    }
}
