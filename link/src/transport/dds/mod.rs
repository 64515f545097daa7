//! The transport on rustdds.

mod payloads;

use std::collections::{BTreeSet, HashSet};
use std::fmt::Display;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Waker;
use std::time::{Duration, Instant};

use rustdds::no_key::{DataWriter, SimpleDataReader};
use rustdds::policy::{Durability, History};
use rustdds::{
    DomainParticipant, DomainParticipantStatusEvent, DomainParticipantStatusListener, GUID,
    QosPolicies, RTPSEntity, StatusEvented, TopicKind,
};

use payloads::Payloads;

use super::interface::{
    Address, Detection, FirmwareDetector, Participant, RawSample, Reader, Scope, Transport, Writer,
    namespace_in,
};
use crate::Error;

/// The highest domain whose UDP ports fit in 16 bits.
const LAST_DOMAIN: u16 = 232;
/// The silence after which a participant is replaced. Once a DDS lease has run out, rustdds and the
/// vehicle do not match again. Leases commonly last 10 s or more, and 8 s leaves a new participant
/// enough time to get its first answer.
const LONGEST_SILENCE: Duration = Duration::from_secs(8);

pub struct Dds {
    events: DomainParticipantStatusListener,
    publisher: rustdds::Publisher,
    subscriber: rustdds::Subscriber,
    participant: DomainParticipant,
    discovery: SharedDiscovery,
    opened_at: Instant,
    waker: Waker,
}

#[derive(Default)]
struct Discovery {
    matches: HashSet<Match>,
    namespaces: BTreeSet<String>,
    last_sample_at: Option<Instant>,
}

#[derive(PartialEq, Eq, Hash)]
struct Match {
    local_writer: GUID,
    remote_reader: GUID,
}

#[derive(Clone, Default)]
struct SharedDiscovery(Arc<Mutex<Discovery>>);

struct DdsReader {
    reader: SimpleDataReader<Vec<u8>, Payloads>,
    discovery: SharedDiscovery,
    waker: Waker,
}

struct DdsWriter {
    writer: DataWriter<Vec<u8>, Payloads>,
    discovery: SharedDiscovery,
}

impl Dds {
    pub fn open(domain: u32, waker: Waker) -> Result<Self, Error> {
        let Some(domain) = u16::try_from(domain).ok().filter(|&id| id <= LAST_DOMAIN) else {
            let reason = format!("the DDS domain is {domain}, and the last is {LAST_DOMAIN}");
            return Err(Error::InvalidOption(reason));
        };
        let participant = DomainParticipant::new(domain).map_err(failure)?;
        let qos = QosPolicies::qos_none();
        Ok(Self {
            events: participant.status_listener(),
            publisher: participant.create_publisher(&qos).map_err(failure)?,
            subscriber: participant.create_subscriber(&qos).map_err(failure)?,
            participant,
            discovery: SharedDiscovery::default(),
            opened_at: Instant::now(),
            waker,
        })
    }

    fn topic(&self, address: &Address) -> Result<rustdds::Topic, Error> {
        let history = History::KeepLast { depth: address.depth.into() };
        let qos = QosPolicies::builder().best_effort().durability(Durability::Volatile);
        let (name, type_name) = (address.name.clone(), address.type_name.to_owned());
        self.participant
            .create_topic(name, type_name, &qos.history(history).build(), TopicKind::NoKey)
            .map_err(failure)
    }
}

impl Transport for Dds {
    fn reader(&mut self, address: &Address) -> Result<Box<dyn Reader>, Error> {
        let reader = self.subscriber.create_simple_datareader_no_key(&self.topic(address)?, None);
        let mut reader = DdsReader {
            reader: reader.map_err(failure)?,
            discovery: self.discovery.clone(),
            waker: self.waker.clone(),
        };
        // The readers of a topic share one cache, whose old samples would pass for new ones.
        while reader.take().is_some() {}
        Ok(Box::new(reader))
    }

    fn writer(&mut self, address: &Address) -> Result<Box<dyn Writer>, Error> {
        let writer = self.publisher.create_datawriter_no_key(&self.topic(address)?, None);
        Ok(Box::new(DdsWriter {
            writer: writer.map_err(failure)?,
            discovery: self.discovery.clone(),
        }))
    }

    fn detector(
        &mut self,
        detection: &Detection,
        scope: Scope<'_>,
    ) -> Result<Box<dyn FirmwareDetector>, Error> {
        let discovery = self.discovery.clone();
        let namespaces = move || discovery.lock().namespaces.iter().cloned().collect();
        (detection.format_requester)(self, scope, Box::new(namespaces))
    }

    fn refresh(&mut self) {
        let mut discovery = self.discovery.lock();
        while let Some(event) = self.events.try_recv_status() {
            discovery.note(event);
        }
    }

    fn is_stale(&self) -> bool {
        self.discovery.lock().last_sample_at.unwrap_or(self.opened_at).elapsed() >= LONGEST_SILENCE
    }
}

impl Discovery {
    fn note(&mut self, event: DomainParticipantStatusEvent) {
        use DomainParticipantStatusEvent as Event;
        match event {
            Event::RemoteReaderMatched { local_writer, remote_reader } => {
                self.matches.insert(Match { local_writer, remote_reader });
            }
            Event::ReaderLost { guid, .. } => {
                self.matches.retain(|pair| pair.remote_reader != guid)
            }
            Event::ParticipantLost { id, .. } => {
                self.matches.retain(|pair| pair.remote_reader.prefix != id);
            }
            Event::WriterDetected { writer } => {
                self.namespaces.extend(namespace_in(&writer.topic_name).map(str::to_owned));
            }
            _ => {}
        }
    }
}

impl SharedDiscovery {
    fn lock(&self) -> MutexGuard<'_, Discovery> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Reader for DdsReader {
    fn take(&mut self) -> Option<RawSample> {
        self.reader.set_waker(Some(self.waker.clone()));
        self.reader.drain_read_notifications();
        // The only possible error is an encoding that PX4 does not use. rustdds then skips that
        // sample.
        let sample = self.reader.try_take_one().ok()??;
        self.discovery.lock().last_sample_at = Some(Instant::now());
        let source = Some(participant_of(sample.writer_guid()));
        Some(RawSample {
            payload: sample.into_value(),
            zenoh_key: None,
            source,
            sequence: None,
            at: Instant::now(),
        })
    }
}

impl Writer for DdsWriter {
    fn is_read_by(&self, vehicle: Option<Participant>) -> bool {
        let guid = self.writer.guid();
        self.discovery.lock().matches.iter().any(|pair| {
            pair.local_writer == guid
                && vehicle.is_none_or(|vehicle| vehicle == participant_of(pair.remote_reader))
        })
    }

    fn write(&mut self, payload: &[u8]) -> Result<(), Error> {
        self.writer.write(payload.to_vec(), None).map_err(failure)
    }
}

impl Drop for DdsWriter {
    fn drop(&mut self) {
        let guid = self.writer.guid();
        self.discovery.lock().matches.retain(|pair| pair.local_writer != guid);
    }
}

fn participant_of(endpoint: GUID) -> Participant {
    let [prefix @ .., _, _, _, _] = endpoint.to_bytes();
    Participant(prefix)
}

fn failure(error: impl Display) -> Error {
    Error::Transport(format!("DDS failed: {error}"))
}
