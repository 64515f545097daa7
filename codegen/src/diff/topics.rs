//! Finds the changes to the list of bridged topics.

use std::collections::{HashMap, HashSet};

use super::findings::{
    Finding, FindingSubject, Impact, Instruction, Section, code, describe_old_file,
};
use super::scope::{Scope, Side};
use crate::common::primitive::Number;
use crate::compare::{Change, ChangeKind, nearest_kept};
use crate::model::{BridgedTopic, Direction, Message};
use crate::parse::dds_topics::Entry;
use crate::resolve::TopicList;

/// An entry of `dds_topics.yaml` that names a known message and one of its topics.
struct ListedTopic<'a> {
    /// The topic's name in ROS 2, without the suffix for a version.
    name: String,
    entry: &'a Entry,
    bridged: &'a BridgedTopic,
    message: &'a Message,
}

impl ListedTopic<'_> {
    fn key(&self) -> (&str, Direction) {
        (&self.name, self.entry.direction)
    }

    /// Returns a key made from the uORB topic, which stays when `/fmu/out/` becomes `/fmu/in/`.
    fn uorb_key(&self) -> (&str, Direction) {
        (self.name.rsplit('/').next().unwrap_or_default(), self.entry.direction)
    }

    fn finding(&self, change: Change, impact: Impact) -> Finding {
        let span = &self.entry.path.span;
        Finding::new(&self.message.name, &span.file, change.at(Some(span)), impact)
    }
}

pub fn compare(old: Side<'_>, new: Side<'_>, scope: &Scope) -> Section {
    let (before, after) = (listed(old), listed(new));
    let earlier: HashSet<_> = before.iter().map(ListedTopic::key).collect();
    let later: HashMap<_, _> = after.iter().map(|topic| (topic.key(), topic)).collect();
    let added: Vec<_> = after.iter().filter(|topic| !earlier.contains(&topic.key())).collect();
    let mut unpaired: HashMap<_, _> =
        added.iter().map(|&topic| (topic.uorb_key(), topic)).collect();
    let neighbours = nearest_kept(before.iter().map(|topic| later.get(&topic.key()).copied()));

    let (mut findings, mut advice, mut reversed) = (Vec::new(), Vec::new(), HashSet::new());
    for (topic, neighbour) in before.iter().zip(neighbours) {
        let kept = later.get(&topic.key());
        if !scope.holds(topic.message) && !kept.is_some_and(|kept| scope.holds(kept.message)) {
            continue;
        }
        let (uorb_name, direction) = topic.uorb_key();
        let start = findings.len();
        if let Some(kept) = kept {
            findings.extend(retyping(topic, kept).into_iter().chain(rate_change(topic, kept)));
        } else if let Some(opposite_topic) = unpaired.remove(&(uorb_name, opposite(direction))) {
            reversed.insert(opposite_topic.key());
            findings.push(reversal(topic, opposite_topic));
        } else {
            findings.push(removal(topic, neighbour));
        }
        if findings[start..].iter().any(|finding| finding.impact == Impact::Breaking) {
            advice.push(if new.has_list { restoring(topic) } else { restoring_list(topic) });
        }
        // A new name needs no advice here, because it follows from a change that has its own.
        findings.extend(kept.and_then(|kept| renaming(topic, kept)));
    }
    advice.dedup();
    for topic in added.iter().filter(|topic| scope.holds(topic.message)) {
        if !reversed.contains(&topic.key()) {
            let detail = format!("is a new topic {}", direction_phrase(topic.entry.direction));
            let change = Change::compatible(ChangeKind::BridgedTopicAdded, &topic.name, detail);
            findings.push(topic.finding(change, Impact::Compatible));
        }
    }
    Section { about: FindingSubject::BridgedTopics, findings, advice }
}

/// Returns the bridged topics of one side, in the order of its `dds_topics.yaml`.
fn listed(Side { model, bridge_input, .. }: Side<'_>) -> Vec<ListedTopic<'_>> {
    let TopicList::File { entries, .. } = &bridge_input.topic_list else { return Vec::new() };
    let topics = model.bridge.topics.iter();
    let mut carried: HashMap<_, _> =
        topics.map(|topic| ((&topic.path, topic.instance, topic.direction), topic)).collect();
    let listed = entries.iter().filter_map(|entry| {
        let bridged = carried.remove(&(&entry.path.text, entry.instance, entry.direction))?;
        let instance = entry.instance.map(|number| number.to_string()).unwrap_or_default();
        let name = format!("/{}{instance}", entry.path.text);
        Some(ListedTopic { name, entry, bridged, message: &model[bridged.message] })
    });
    listed.collect()
}

fn removal(old: &ListedTopic<'_>, neighbour: Option<&ListedTopic<'_>>) -> Finding {
    let change =
        Change::breaking(ChangeKind::BridgedTopicRemoved, &old.name, "is no longer bridged");
    old.finding(change.at(neighbour.map(|topic| &topic.entry.path.span)), Impact::Breaking)
}

fn reversal(old: &ListedTopic<'_>, new: &ListedTopic<'_>) -> Finding {
    let (before, after) =
        (direction_phrase(old.entry.direction), direction_phrase(new.entry.direction));
    let detail = format!("ran {before}, and now runs {after} as {}", code(&new.name));
    let change = Change::breaking(ChangeKind::BridgedTopicReversed, &old.name, detail);
    new.finding(change, Impact::Breaking)
}

fn retyping(old: &ListedTopic<'_>, new: &ListedTopic<'_>) -> Option<Finding> {
    let (before, after) = (old.message, new.message);
    let detail = format!("changes from `{}` to `{}`", before.name, after.name);
    let change = Change::breaking(ChangeKind::BridgedTopicRetyped, &new.name, detail);
    let impact = impact_of_versions(old, new);
    (before.name != after.name)
        .then(|| new.finding(change.at(Some(&new.entry.type_name.span)), impact))
}

/// A topic's name in ROS 2 ends in the version of its message, so a new version renames it.
fn renaming(old: &ListedTopic<'_>, new: &ListedTopic<'_>) -> Option<Finding> {
    let [before, after] = [old, new].map(|topic| topic.bridged.ros_name(topic.message.version));
    let detail = format!("changes its name in ROS 2 to {}", code(&after));
    let change = Change::breaking(ChangeKind::VersionChanged, &before, detail);
    (before != after).then(|| new.finding(change, impact_of_versions(old, new)))
}

/// A higher version gives the topic another name on the wire, so no program misreads it.
fn impact_of_versions(old: &ListedTopic<'_>, new: &ListedTopic<'_>) -> Impact {
    let [before, after] = [old, new].map(|topic| topic.message.version.unwrap_or(0));
    if before < after { Impact::Covered } else { Impact::Breaking }
}

fn rate_change(old: &ListedTopic<'_>, new: &ListedTopic<'_>) -> Option<Finding> {
    let [before, after] = [old, new].map(|topic| match topic.entry.rate_limit {
        Some(hertz) => format!("{} Hz", Number::Float(hertz)),
        None => "none".to_owned(),
    });
    let detail = format!("changes its rate limit from {before} to {after}");
    let change = Change::compatible(ChangeKind::RateLimitChanged, &new.name, detail);
    (before != after).then(|| new.finding(change, Impact::Compatible))
}

fn restoring(ListedTopic { name, entry, message, .. }: &ListedTopic<'_>) -> Instruction {
    Instruction::from(format!(
        "Keep {} as a topic of `{}` {}. Its entry is on line {} of {}.",
        code(name),
        message.name,
        direction_phrase(entry.direction),
        entry.path.span.line().number,
        describe_old_file(&entry.path.span.file),
    ))
}

fn restoring_list(topic: &ListedTopic<'_>) -> Instruction {
    format!("Bring back {}.", describe_old_file(&topic.entry.path.span.file)).into()
}

fn opposite(direction: Direction) -> Direction {
    match direction {
        Direction::In => Direction::Out,
        Direction::Out => Direction::In,
    }
}

fn direction_phrase(direction: Direction) -> &'static str {
    match direction {
        Direction::In => "to the vehicle",
        Direction::Out => "from the vehicle",
    }
}
