//! The choice between the transports.

use std::task::Waker;
use std::time::Duration;

use super::interface::Transport;
use crate::error::{Bridge, Error};

/// The transport that a program has chosen.
#[derive(Clone, Debug)]
pub enum Network {
    #[cfg(feature = "dds")]
    Dds,
    #[cfg(feature = "zenoh")]
    Zenoh { router: String },
    #[cfg(test)]
    Test(std::sync::Arc<dyn TestNetwork>),
}

/// A network that a test provides in place of DDS.
#[cfg(test)]
pub trait TestNetwork: std::fmt::Debug + Send + Sync {
    fn open(&self) -> Box<dyn Transport>;
}

impl Network {
    /// Opens the transport, which then wakes `waker` whenever a sample arrives.
    ///
    /// This blocks for up to `timeout` while Zenoh looks for its router.
    pub fn open(
        &self,
        domain: u32,
        timeout: Duration,
        waker: Waker,
    ) -> Result<Box<dyn Transport>, Error> {
        match *self {
            #[cfg(feature = "dds")]
            Self::Dds => Ok(Box::new(super::dds::Dds::open(domain, waker)?)),
            #[cfg(feature = "zenoh")]
            Self::Zenoh { ref router } => {
                Ok(Box::new(super::zenoh::Zenoh::open(router, timeout, waker)?))
            }
            #[cfg(test)]
            Self::Test(ref network) => Ok(network.open()),
        }
    }

    pub fn bridge(&self) -> Bridge {
        match self {
            #[cfg(feature = "zenoh")]
            Self::Zenoh { .. } => Bridge::Zenoh,
            #[allow(unreachable_patterns, reason = "the variants depend on the features")]
            _ => Bridge::Dds,
        }
    }
}
