//! Readers and writers on rustdds.

use std::time::{Duration, Instant};

use rustdds::no_key::{DataReaderCdr, DataWriterCdr};
use rustdds::{DataWriterStatus, DomainParticipant, QosPolicies, StatusEvented, Topic, TopicKind};
use serde::Serialize;
use serde::de::DeserializeOwned;
use uorbgen_runtime::bridge::Name;

use crate::Fallible;

const PATIENCE: Duration = Duration::from_secs(20);
const TICK: Duration = Duration::from_millis(5);

/// A participant whose topics all have one QoS.
pub struct Dds {
    participant: DomainParticipant,
    qos: QosPolicies,
}

impl Dds {
    pub fn new(qos: QosPolicies) -> Fallible<Self> {
        Ok(Self { participant: DomainParticipant::new(0)?, qos })
    }

    pub fn reader<M: DeserializeOwned + 'static>(
        &self,
        name: Name<'_>,
        type_name: &str,
    ) -> Fallible<DataReaderCdr<M>> {
        let subscriber = self.participant.create_subscriber(&self.qos)?;
        Ok(subscriber.create_datareader_no_key_cdr(&self.topic(name, type_name)?, None)?)
    }

    /// Returns once the vehicle's reader is matched, since what is sent before that is lost.
    pub fn writer<M: Serialize>(
        &self,
        name: Name<'_>,
        type_name: &str,
    ) -> Fallible<DataWriterCdr<M>> {
        let publisher = self.participant.create_publisher(&self.qos)?;
        let writer = publisher.create_datawriter_no_key_cdr(&self.topic(name, type_name)?, None)?;
        wait_for(&format!("a reader of {name}"), || {
            let status = writer.try_recv_status();
            Ok(matches!(status, Some(DataWriterStatus::PublicationMatched { .. })).then_some(()))
        })?;
        Ok(writer)
    }

    fn topic(&self, name: Name<'_>, type_name: &str) -> Fallible<Topic> {
        let (name, type_name) = (name.to_string(), type_name.to_owned());
        Ok(self.participant.create_topic(name, type_name, &self.qos, TopicKind::NoKey)?)
    }
}

/// Calls `attempt` until it has a result.
pub fn wait_for<T>(what: &str, mut attempt: impl FnMut() -> Fallible<Option<T>>) -> Fallible<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(result) = attempt()? {
            return Ok(result);
        }
        std::thread::sleep(TICK);
    }
    Err(format!("waited {PATIENCE:?} for {what}").into())
}
