//! Finding the firmware over Zenoh, from the type hashes in the vehicle's keys.
//!
//! Samples reveal the keys of the topics that the vehicle writes often. Liveliness tokens reveal
//! the other keys too, which the link needs for a firmware that the bindings do not name.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use uorbgen_runtime::bridge::{AnyTopic, Firmware};
use zenoh::pubsub::Subscriber;
use zenoh::sample::{Sample, SampleKind};
use zenoh::{Session, Wait};

use super::error::failure;
use crate::Error;
use crate::transport::interface::{Detection, FirmwareDetector, FromKeys, Scope, namespace_in};

/// The time for which keys are collected. It covers one battery status, which comes once a second
/// and tells the layouts of 1.16 from those of 1.17.
const LISTENING_TIME: Duration = Duration::from_millis(1200);

pub struct KeyDetector {
    session: Session,
    from_keys: FromKeys,
    domain: u32,
    namespace: String,
    status_topic: &'static str,
    search: Option<Search>,
    seen: SharedKeys,
}

/// The subscribers of one search.
struct Search {
    _subscribers: [Subscriber<()>; 3],
    /// The time at which the first status arrived.
    first_status_at: Option<Duration>,
}

#[derive(Default)]
struct Keys {
    of_samples: BTreeSet<String>,
    of_tokens: BTreeSet<String>,
    namespaces: BTreeSet<String>,
}

#[derive(Clone, Default)]
struct SharedKeys(Arc<Mutex<Keys>>);

impl KeyDetector {
    pub fn new(session: Session, detection: &Detection, scope: Scope<'_>) -> Self {
        Self {
            session,
            from_keys: detection.from_zenoh_keys,
            domain: scope.domain,
            namespace: scope.namespace.to_owned(),
            status_topic: detection.status_topic,
            search: None,
            seen: SharedKeys::default(),
        }
    }

    /// Returns the prefix that all of the vehicle's keys share.
    fn prefix(&self) -> String {
        match self.namespace.as_str() {
            "" => format!("{}/fmu/", self.domain),
            namespace => format!("{}/{namespace}/fmu/", self.domain),
        }
    }

    fn start(&self) -> zenoh::Result<Search> {
        let (session, domain, prefix) = (&self.session, self.domain, self.prefix());
        let samples = session.declare_subscriber(format!("{prefix}out/**"));
        let samples = samples.callback(self.seen.updater(|keys, sample| {
            keys.of_samples.insert(sample.key_expr().to_string());
        }));
        let others = format!("{domain}/**/fmu/out/{}/*/*", self.status_topic);
        let others =
            session.declare_subscriber(others).callback(self.seen.updater(|keys, sample| {
                keys.namespaces.extend(namespace_in(sample.key_expr()).map(str::to_owned));
            }));
        let tokens = session.liveliness().declare_subscriber(format!("@ros2_lv/{domain}/**"));
        let tokens = tokens.history(true).callback(self.seen.updater(|keys, sample| {
            match sample.kind() {
                SampleKind::Put => keys.of_tokens.insert(sample.key_expr().to_string()),
                SampleKind::Delete => keys.of_tokens.remove(sample.key_expr().as_str()),
            };
        }));
        let _subscribers = [samples.wait()?, others.wait()?, tokens.wait()?];
        Ok(Search { _subscribers, first_status_at: None })
    }
}

impl FirmwareDetector for KeyDetector {
    fn restart(&mut self) {
        self.seen = SharedKeys::default();
        debug_assert!(self.search.is_none(), "only a search that has ended is restarted");
    }

    fn firmware(&mut self, now: Duration) -> Result<Option<Firmware>, Error> {
        let search = match self.search.take() {
            Some(search) => search,
            None => self.start().map_err(failure)?,
        };
        let prefix = self.prefix();
        let (search, seen) = (self.search.insert(search), self.seen.lock());
        if !seen.namespaces.contains(&self.namespace)
            || now < *search.first_status_at.get_or_insert(now) + LISTENING_TIME
        {
            return Ok(None);
        }
        // Samples go before tokens, because the first key of each topic counts and a token may be
        // left over from an earlier boot.
        let announced = seen.of_tokens.iter().filter_map(|token| key_in_token(token));
        let announced = announced.filter(|key| key.starts_with(&prefix));
        let keys: Vec<_> = seen.of_samples.iter().cloned().chain(announced).collect();
        drop(seen);
        self.search = None;
        // Each sample's hash is checked, so a wrong guess gives errors and never wrong values.
        Ok(Some((self.from_keys)(&keys).unwrap_or(Firmware::OWN)))
    }

    /// Needs no check, because the hash in each key keeps a sample from reaching another layout.
    fn confirm(&mut self, _topic: &AnyTopic<'static>, _now: Duration) -> Result<(), Error> {
        Ok(())
    }

    fn namespaces(&self) -> Vec<String> {
        self.seen.lock().namespaces.iter().cloned().collect()
    }
}

impl SharedKeys {
    fn lock(&self) -> MutexGuard<'_, Keys> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn updater(&self, update: fn(&mut Keys, Sample)) -> impl Fn(Sample) + Send + Sync + use<> {
        let keys = self.clone();
        move |sample| update(&mut keys.lock(), sample)
    }
}

/// Returns the key of the topic that a liveliness token of PX4 announces. Tokens have the format of
/// ROS 2's rmw_zenoh.
fn key_in_token(token: &str) -> Option<String> {
    let parts: Vec<&str> = token.split('/').collect();
    let [_, domain, _, _, _, _, _, _, node, topic, type_name, hash, _qos] = parts[..] else {
        return None;
    };
    // Only PX4's own tokens count, since a ROS node may have been built on other definitions.
    let id = node.strip_prefix("px4_")?;
    let is_px4 = id.len() == 32 && id.bytes().all(|digit| digit.is_ascii_hexdigit());
    is_px4.then(|| format!("{domain}{}/{type_name}/{hash}", topic.replace('%', "/")))
}
