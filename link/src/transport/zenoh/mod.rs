//! The transport on Zenoh.

mod error;
mod keys;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::Waker;
use std::time::{Duration, Instant, SystemTime};

use uorbgen_runtime::bridge::Attachment;
use zenoh::handlers::{IntoHandler, RingChannel, RingChannelHandler};
use zenoh::pubsub::{Publisher, Subscriber};
use zenoh::qos::CongestionControl;
use zenoh::sample::Sample;
use zenoh::{Config, Session, Wait};

use error::failure;
use keys::KeyDetector;

use super::interface::{
    Address, Detection, FirmwareDetector, Participant, RawSample, Reader, Scope, Transport, Writer,
};
use crate::Error;

/// The number of samples that may wait for the driver's thread. The session then keeps only as many
/// as the topic's queue depth.
const BACKLOG: usize = 64;

pub struct Zenoh {
    session: Session,
    waker: Waker,
}

struct ZenohReader {
    samples: RingChannelHandler<RawSample>,
    _subscriber: Subscriber<()>,
}

struct ZenohWriter {
    publisher: Publisher<'static>,
    /// A listener sets this flag, because asking the publisher would panic on a Tokio runtime that
    /// has a single thread.
    has_subscriber: Arc<AtomicBool>,
    attachment: Attachment,
}

impl Zenoh {
    pub fn open(router: &str, timeout: Duration, waker: Waker) -> Result<Self, Error> {
        let invalid = |_| {
            Error::InvalidOption(format!("{router:?} is no Zenoh address like tcp/127.0.0.1:7447"))
        };
        let mut config = Config::default();
        config.insert_json5("connect/endpoints", &format!("[{router:?}]")).map_err(invalid)?;
        let timeout_ms = u32::try_from(timeout.as_millis()).unwrap_or(u32::MAX).to_string();
        for (key, value) in [
            ("mode", r#""client""#),
            ("connect/timeout_ms", &timeout_ms),
            ("connect/exit_on_failure", "false"),
            ("scouting/multicast/enabled", "false"),
        ] {
            config.insert_json5(key, value).map_err(failure)?;
        }
        let session = zenoh::open(config).wait().map_err(|error| {
            Error::Transport(format!(
                "cannot reach a Zenoh router at {router}; check that one is running there ({error})"
            ))
        })?;
        Ok(Self { session, waker })
    }
}

impl Transport for Zenoh {
    fn reader(&mut self, address: &Address) -> Result<Box<dyn Reader>, Error> {
        let (queue, samples) = RingChannel::new(BACKLOG).into_handler();
        let waker = self.waker.clone();
        let on_sample = move |sample: Sample| {
            let attachment =
                sample.attachment().and_then(|bytes| Attachment::from_bytes(&bytes.to_bytes()));
            queue.call(RawSample {
                payload: sample.payload().to_bytes().into_owned(),
                zenoh_key: Some(sample.key_expr().to_string()),
                source: None,
                sequence: attachment.map(|attachment| attachment.sequence),
                at: Instant::now(),
            });
            waker.wake_by_ref();
        };
        let subscriber = self.session.declare_subscriber(&address.name).callback(on_sample).wait();
        Ok(Box::new(ZenohReader { samples, _subscriber: subscriber.map_err(failure)? }))
    }

    fn writer(&mut self, address: &Address) -> Result<Box<dyn Writer>, Error> {
        // Drop samples when the network is congested, because a late setpoint is worse than none.
        let publisher = self.session.declare_publisher(address.name.clone());
        let publisher = publisher.congestion_control(CongestionControl::Drop).express(true).wait();
        let (publisher, has_subscriber) =
            (publisher.map_err(failure)?, Arc::<AtomicBool>::default());
        let flag = Arc::clone(&has_subscriber);
        let listener = publisher.matching_listener();
        let listener =
            listener.callback(move |status| flag.store(status.matching(), Ordering::Relaxed));
        listener.background().wait().map_err(failure)?;
        let attachment =
            Attachment { publisher: self.session.zid().to_le_bytes(), ..Attachment::default() };
        Ok(Box::new(ZenohWriter { publisher, has_subscriber, attachment }))
    }

    fn detector(
        &mut self,
        detection: &Detection,
        scope: Scope<'_>,
    ) -> Result<Box<dyn FirmwareDetector>, Error> {
        Ok(Box::new(KeyDetector::new(self.session.clone(), detection, scope)))
    }
}

impl Reader for ZenohReader {
    fn take(&mut self) -> Option<RawSample> {
        self.samples.try_recv().ok()?
    }
}

impl Writer for ZenohWriter {
    /// Counts any subscriber, because Zenoh does not say who has declared one.
    fn is_read_by(&self, _vehicle: Option<Participant>) -> bool {
        self.has_subscriber.load(Ordering::Relaxed)
    }

    /// Adds an attachment, which PX4 ignores but ROS 2 nodes on the same topic need.
    fn write(&mut self, payload: &[u8]) -> Result<(), Error> {
        let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        self.attachment.timestamp_ns = since_1970.as_nanos().try_into().unwrap_or_default();
        self.attachment.sequence += 1;
        self.publisher.put(payload).attachment(self.attachment.to_bytes()).wait().map_err(failure)
    }
}
