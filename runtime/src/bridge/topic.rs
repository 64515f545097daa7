//! A bridged topic: `Topic` has its message and direction as types, and `AnyTopic` does not.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::name::{Name, Path, Style};
use super::{Durability, MessageMetadata, Qos, Reliability, TypeHash, ZenohError};
use crate::descriptor::{Direction, leaf_name};
use crate::{DecodeError, EncodeError, Message};

/// Marks a topic that the vehicle writes.
#[derive(Clone, Copy, Debug)]
pub enum FromVehicle {}

/// Marks a topic that the vehicle reads.
#[derive(Clone, Copy, Debug)]
pub enum ToVehicle {}

/// A topic that carries the message `M` in the direction `D`. Its names come from [`AnyTopic`].
///
/// Let your own functions take a `Topic<M, ToVehicle>` to publish and a `Topic<M, FromVehicle>` to
/// subscribe. The wrong message or the wrong direction then does not compile.
#[derive(Clone, Copy)]
pub struct Topic<'a, M, D> {
    any: AnyTopic<'a>,
    carries: PhantomData<fn() -> (M, D)>,
}

impl<M: Message, D> Topic<'_, M, D> {
    const fn new(base_name: &'static str, direction: Direction) -> Self {
        let path = Path { namespace: "", base_name, instance: None };
        Self { any: AnyTopic { path, direction, metadata: M::METADATA }, carries: PhantomData }
    }

    /// Returns the topic of a vehicle that has a namespace, such as `uav1`.
    ///
    /// PX4's namespace setting applies only to DDS. For Zenoh, the vehicle's configuration must put
    /// the namespace before each topic.
    #[must_use]
    pub const fn namespace(self, namespace: &str) -> Topic<'_, M, D> {
        let path = Path { namespace, ..self.any.path };
        Topic { any: AnyTopic { path, ..self.any }, carries: PhantomData }
    }

    /// Returns the topic for an entry of `dds_topics.yaml` that has this `instance`. The number is
    /// appended to the name, even if it is 0.
    #[must_use]
    pub const fn instance(mut self, instance: u8) -> Self {
        self.any.path.instance = Some(instance);
        self
    }
}

impl<M: Message> Topic<'_, M, FromVehicle> {
    #[doc(hidden)]
    pub const fn published(path: &'static str) -> Self {
        Self::new(path, Direction::Out)
    }

    /// Decodes what arrived under [`dds_name`](AnyTopic::dds_name): CDR with its header.
    pub fn decode(&self, bytes: &[u8]) -> Result<M, DecodeError> {
        M::from_cdr(bytes)
    }

    /// Decodes what arrived over Zenoh, as [`Message::from_zenoh`] does.
    pub fn decode_zenoh(&self, key: &str, payload: &[u8]) -> Result<M, ZenohError> {
        M::from_zenoh(key, payload)
    }
}

impl<M: Message> Topic<'_, M, ToVehicle> {
    #[doc(hidden)]
    pub const fn subscribed(path: &'static str) -> Self {
        Self::new(path, Direction::In)
    }

    /// Encodes the payload for DDS or Zenoh, CDR with its header, and returns that part of
    /// `buffer`.
    pub fn encode<'b>(&self, message: &M, buffer: &'b mut [u8]) -> Result<&'b [u8], EncodeError> {
        let length = message.to_cdr(buffer)?;
        Ok(&buffer[..length])
    }
}

impl<'a, M, D> Deref for Topic<'a, M, D> {
    type Target = AnyTopic<'a>;

    fn deref(&self) -> &AnyTopic<'a> {
        &self.any
    }
}

impl<M, D> fmt::Debug for Topic<'_, M, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.any.fmt(f)
    }
}

/// One version of a topic, without the type of its message.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct AnyTopic<'a> {
    path: Path<'a>,
    direction: Direction,
    /// The versions of the message, oldest first. The last is the version of this topic.
    metadata: &'static [MessageMetadata],
}

impl<'a> AnyTopic<'a> {
    /// The name in DDS, such as `rt/fmu/out/vehicle_status_v4`.
    pub fn dds_name(&self) -> Name<'a> {
        self.name(Style::Dds { version: self.version() })
    }

    /// The name in ROS 2, such as `/fmu/out/vehicle_status_v4`.
    pub fn ros_name(&self) -> Name<'a> {
        self.name(Style::Ros { version: self.version() })
    }

    /// The Zenoh key in a domain, which is 0 unless the vehicle sets another. It ends in the hash.
    ///
    /// This key is valid only from PX4 1.17. Releases 1.15 and 1.16 use other keys and another
    /// encoding.
    pub fn zenoh_key(&self, domain: u32) -> Name<'a> {
        self.name(Style::ZenohKey { domain, metadata: self.metadata() })
    }

    /// The Zenoh key with `*` for the type and the hash.
    ///
    /// Subscribe to this pattern, so that a firmware with another hash causes a decoding error.
    /// With the exact key, no sample would arrive at all. Like the exact key, the pattern is valid
    /// only from PX4 1.17.
    pub fn zenoh_pattern(&self, domain: u32) -> Name<'a> {
        self.name(Style::ZenohPattern { domain })
    }

    /// The name of the uORB topic, such as `vehicle_status`.
    pub fn uorb_name(&self) -> &'static str {
        leaf_name(self.path.base_name)
    }

    /// The DDS type name, such as `px4_msgs::msg::dds_::VehicleStatus_`.
    pub fn type_name(&self) -> &'static str {
        self.metadata().type_name
    }

    /// The ROS 2 hash of the message.
    pub fn type_hash(&self) -> TypeHash {
        self.metadata().type_hash
    }

    /// Whether the topic goes to the vehicle or comes from it.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The settings for your reader or writer.
    pub fn qos(&self) -> Qos {
        let depth = self.metadata().queue_length.try_into().unwrap_or(u16::MAX).max(1);
        Qos { reliability: Reliability::BestEffort, durability: Durability::Volatile, depth }
    }

    /// The version of the message, or 0 if it has none.
    pub fn version(&self) -> u32 {
        self.metadata().version
    }

    /// Returns the topic in each version that the bindings can translate, oldest first and ending
    /// with this version.
    pub fn versions(&self) -> impl DoubleEndedIterator<Item = AnyTopic<'a>> + Clone + use<'a> {
        let topic = *self;
        (0..topic.metadata.len())
            .map(move |last| Self { metadata: &topic.metadata[..=last], ..topic })
    }

    /// Returns the topic in one of its [`versions`](Self::versions).
    pub fn in_version(&self, version: u32) -> Option<AnyTopic<'a>> {
        self.versions().find(|topic| topic.version() == version)
    }

    pub(super) fn without_namespace(&self) -> AnyTopic<'static> {
        let path =
            Path { namespace: "", base_name: self.path.base_name, instance: self.path.instance };
        AnyTopic { path, direction: self.direction, metadata: self.metadata }
    }

    /// Returns the name without namespace, instance or version, such as `fmu/out/vehicle_status`.
    pub(super) fn path(&self) -> &'static str {
        self.path.base_name
    }

    pub(super) fn with_metadata(&self, metadata: &'static MessageMetadata) -> Self {
        Self { metadata: core::slice::from_ref(metadata), ..*self }
    }

    pub(super) fn metadata(&self) -> &'static MessageMetadata {
        &self.metadata[self.metadata.len() - 1]
    }

    fn name(&self, style: Style) -> Name<'a> {
        Name { path: self.path, style }
    }
}

impl fmt::Debug for AnyTopic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} as {}", self.ros_name(), self.metadata().name)
    }
}
