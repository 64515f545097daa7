//! Where to look for a vehicle, and for how long.

use std::task::Waker;
use std::time::Duration;

use crate::Error;
use crate::transport::{Network, Scope, Transport};

/// The settings for connecting to one vehicle.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) network: Network,
    pub(crate) domain: u32,
    pub(crate) namespace: String,
    pub(crate) timeout: Duration,
    pub(crate) component: u8,
}

impl Options {
    /// Connects over DDS, through PX4's uXRCE-DDS agent, to a vehicle anywhere on the local
    /// network.
    #[cfg(feature = "dds")]
    pub fn dds() -> Self {
        Self::new(Network::Dds)
    }

    /// Connects over Zenoh, as a client of the router at an address such as `tcp/127.0.0.1:7447`.
    #[cfg(feature = "zenoh")]
    pub fn zenoh(router: impl Into<String>) -> Self {
        Self::new(Network::Zenoh { router: router.into() })
    }

    pub(crate) fn new(network: Network) -> Self {
        let timeout = Duration::from_secs(10);
        Self { network, domain: 0, namespace: String::new(), timeout, component: 191 }
    }

    /// Sets the domain, which is the vehicle's `UXRCE_DDS_DOM_ID` or `ZENOH_DOMAIN_ID`. The default
    /// is 0.
    #[must_use]
    pub fn domain(self, domain: u32) -> Self {
        Self { domain, ..self }
    }

    /// Sets the vehicle's namespace, such as `uav1`. By default there is none.
    #[must_use]
    pub fn namespace(self, namespace: impl AsRef<str>) -> Self {
        Self { namespace: namespace.as_ref().trim_matches('/').to_owned(), ..self }
    }

    /// Sets how long to wait for the vehicle, for a topic, and for a sample. The default is 10 s.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Sets the MAVLink component from which commands come. The default is 191, which is a
    /// companion computer.
    ///
    /// Give each program on a vehicle its own component, or the programs take each other's acks.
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
        // Zenoh would read `*` as a wildcard that matches every vehicle.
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
