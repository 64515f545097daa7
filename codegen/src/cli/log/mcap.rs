//! An MCAP file of ROS 2 messages, with one channel for each instance of a topic.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs::File;
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use mcap::records::MessageHeader;
use mcap::{McapError, WriteOptions};
use uorbgen_ulog::internals::{Instance, Translator, columns};

use super::definitions::Mapping;
use super::records::Writer;
use super::ros_type::{RosType, RosTypes, identifier};
use super::source::Report;
use super::staging::Staging;
use crate::Error;
use crate::common::text::code_list;

/// The key in a channel's metadata that lists the fields whose values are only defaults.
const DEFAULTS_KEY: &str = "fields_not_in_log";

pub struct McapWriter {
    writer: mcap::Writer<BufWriter<File>>,
    staging: Staging,
    destination: PathBuf,
    types: RosTypes,
    topics: HashSet<String>,
    topics_with_defaults: BTreeSet<Arc<str>>,
    cdr: Vec<u8>,
}

pub struct Channel {
    id: u16,
    ros_type: Rc<RosType>,
    sequence: u32,
}

impl McapWriter {
    pub fn new(log: &Path, out: &Path) -> Result<Self, Error> {
        let no_file = || Error::Usage(format!("{} is no name for a file", out.display()));
        let (folder, name) = out.parent().zip(out.file_name()).ok_or_else(no_file)?;
        let staging = Staging::new(folder, log)?;
        let destination = staging.destination(name)?;
        let file = File::create(staging.path(0)).map_err(Error::io(out))?;
        // Seeking back to finish each chunk would empty the buffer for every few records.
        let options = WriteOptions::new().profile("ros2").library("uorbgen").disable_seeking(true);
        let writer = options.create(BufWriter::new(file)).map_err(failure(out))?;
        Ok(Self {
            writer,
            staging,
            destination,
            types: RosTypes::default(),
            topics: HashSet::new(),
            topics_with_defaults: BTreeSet::new(),
            cdr: Vec::new(),
        })
    }

    /// Returns a unique ROS topic name. The first instance has no suffix, because most topics have
    /// no other.
    fn topic(&mut self, instance: &Instance) -> String {
        let mut topic = format!("/px4/{}", identifier(&instance.topic));
        if instance.number > 0 {
            topic += &format!("/instance_{}", instance.number);
        }
        while !self.topics.insert(topic.clone()) {
            topic += &format!("_{}", self.topics.len());
        }
        topic
    }
}

impl Writer for McapWriter {
    type Stream = Channel;

    fn open(
        &mut self,
        instance: &Instance,
        mapping: Option<&Mapping>,
    ) -> Result<Option<Channel>, Error> {
        let ros_type = match mapping {
            Some(mapping) => self.types.of_message(mapping.name, &mapping.translator.format),
            None => self.types.of_topic(&instance.topic, &instance.format),
        };
        let Some(ros_type) = ros_type else { return Ok(None) };
        let topic = self.topic(instance);
        // `ros2 bag` expects the key, and takes an empty value for its default.
        let mut metadata = BTreeMap::from([("offered_qos_profiles".to_owned(), String::new())]);
        let defaults = mapping.map_or(Vec::new(), |mapping| default_fields(&mapping.translator));
        if !defaults.is_empty() {
            metadata.insert(DEFAULTS_KEY.to_owned(), defaults.join(","));
            self.topics_with_defaults.insert(Arc::clone(&instance.topic));
        }
        let schema = self.writer.add_schema(&ros_type.name, "ros2msg", ros_type.schema.as_bytes());
        let id =
            schema.and_then(|schema| self.writer.add_channel(schema, &topic, "cdr", &metadata));
        Ok(Some(Channel { id: id.map_err(failure(&self.destination))?, ros_type, sequence: 0 }))
    }

    fn write(&mut self, channel: &mut Channel, bytes: &[u8], time: u64) -> Result<(), Error> {
        // ROS keeps nanoseconds in a signed integer.
        let time = time.saturating_mul(1000).min(i64::MAX as u64 - 1);
        let (channel_id, sequence) = (channel.id, channel.sequence);
        channel.sequence = sequence.wrapping_add(1);
        channel.ros_type.encode(bytes, &mut self.cdr);
        let header = MessageHeader { channel_id, sequence, log_time: time, publish_time: time };
        self.writer.write_to_known_channel(&header, &self.cdr).map_err(failure(&self.destination))
    }

    fn finish(mut self, _: Vec<Channel>, report: &Report) -> Result<(), Error> {
        self.writer.finish().map_err(failure(&self.destination))?;
        let flushed = self.writer.into_inner().into_inner().map_err(io::IntoInnerError::into_error);
        drop(flushed.map_err(Error::io(&self.destination))?);
        self.staging.publish(0, &self.destination)?;
        if !self.topics_with_defaults.is_empty() {
            report.warn(&format!(
                "these topics have defaults in fields that the log lacks, which each channel's \
                 metadata lists under `{DEFAULTS_KEY}`: {}",
                code_list(&self.topics_with_defaults)
            ));
        }
        Ok(())
    }
}

/// Returns the names of the values that the log lacks and that cannot be NaN.
fn default_fields(translator: &Translator) -> Vec<String> {
    let all = columns(&translator.format).into_iter().flatten();
    all.filter(|column| translator.holds_default(column)).map(|column| column.name).collect()
}

fn failure(path: &Path) -> impl FnOnce(McapError) -> Error {
    move |error| match error {
        McapError::Io(source) => Error::io(path)(source),
        other => Error::io(path)(io::Error::other(other)),
    }
}
