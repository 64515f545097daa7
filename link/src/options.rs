//! Where to look for a vehicle, and for how long.

use std::task::Waker;
use std::time::Duration;

use crate::Error;
use crate::transport::{Network, Scope, Transport};

/// How to reach one vehicle.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) network: Network,
    pub(crate) domain: u32,
    pub(crate) namespace: String,
    pub(crate) timeout: Duration,
    pub(crate) component: u8,
}

impl Options {
    /// Over DDS, through PX4's uXRCE-DDS agent. It finds a vehicle anywhere on the local network.
    #[cfg(feature = "dds")]
    pub fn dds() -> Self {
        Self::new(Network::Dds)
    }

    /// Over Zenoh, as a client of the router at this address, such as `tcp/127.0.0.1:7447`.
    #[cfg(feature = "zenoh")]
    pub fn zenoh(router: impl Into<String>) -> Self {
        Self::new(Network::Zenoh { router: router.into() })
    }

    pub(crate) fn new(network: Network) -> Self {
        let timeout = Duration::from_secs(10);
        Self { network, domain: 0, namespace: String::new(), timeout, component: 191 }
    }

    /// The vehicle's `UXRCE_DDS_DOM_ID` or `ZENOH_DOMAIN_ID`. 0 by default.
    #[must_use]
    pub fn domain(self, domain: u32) -> Self {
        Self { domain, ..self }
    }

    /// The vehicle's namespace, such as `uav1`. None by default.
    #[must_use]
    pub fn namespace(self, namespace: impl AsRef<str>) -> Self {
        Self { namespace: namespace.as_ref().trim_matches('/').to_owned(), ..self }
    }

    /// How long to wait for the vehicle, for a topic, and for a sample. 10 s by default.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// The MAVLink component from which commands come. 191 by default, which is a companion computer.
    ///
    /// Give each program on one vehicle its own, or they take each other's acks.
    #[must_use]
    pub fn component(self, component: u8) -> Self {
        Self { component, ..self }
    }

    pub(crate) fn scope(&self) -> Scope<'_> {
        Scope { bridge: self.network.bridge(), domain: self.domain, namespace: &self.namespace }
    }

    pub(crate) fn open_transport(&self, waker: Waker) -> Result<Box<dyn Transport>, Error> {
        self.network.open(self.domain, self.timeout, waker)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        // Zenoh would take `*` for every vehicle.
        let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "_-/".contains(letter);
        if !self.namespace.chars().all(is_plain) || self.namespace.contains("//") {
            return Err(Error::InvalidOption(format!(
                "the namespace {:?} may hold only letters, digits, `_` and `-`, with `/` between them",
                self.namespace
            )));
        }
        if self.component <= 1 {
            let reason = "the component cannot be 0, which means all, or 1, which is the autopilot";
            return Err(Error::InvalidOption(reason.to_owned()));
        }
        Ok(())
    }
}
