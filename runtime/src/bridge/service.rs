//! ROS 2 services whose requests and replies hold messages.

use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::TypeHash;
use super::name::{Name, Path, Style};
use crate::wire::{self, CdrValue};
use crate::{ByteOrder, DecodeError, EncodeError};

/// The request or the reply of a service. Only generated code implements it.
///
/// The codecs are those of [`Message`](crate::Message). The DDS library pairs a reply with its
/// request.
pub trait ServicePart: CdrValue + Debug + Default + PartialEq + Send + Sync + 'static {
    /// The DDS type name, such as `px4_msgs::srv::dds_::VehicleCommand_Request_`.
    const DDS_TYPE_NAME: &'static str;

    /// The ROS 2 type hash of this request or reply.
    const TYPE_HASH: TypeHash;

    /// The size in CDR, without the header.
    const CDR_SIZE: usize = Self::SHAPE.cdr_size;

    /// The size in CDR with the header.
    const CDR_SIZE_WITH_HEADER: usize = Self::CDR_SIZE + wire::CDR_HEADER_SIZE;

    /// Decodes CDR that starts with the 4-byte header, in either byte order.
    fn from_cdr(bytes: &[u8]) -> Result<Self, DecodeError> {
        wire::from_cdr(bytes)
    }

    /// Decodes CDR that has no header.
    fn from_cdr_body(bytes: &[u8], order: ByteOrder) -> Result<Self, DecodeError> {
        wire::from_cdr_body(bytes, order)
    }

    /// Encodes little-endian CDR with the 4-byte header.
    fn to_cdr(&self, buffer: &mut [u8]) -> Result<usize, EncodeError> {
        wire::to_cdr(self, buffer)
    }

    /// Encodes little-endian CDR with no header.
    fn to_cdr_body(&self, buffer: &mut [u8]) -> Result<usize, EncodeError> {
        wire::to_cdr_body(self, buffer)
    }
}

/// A service of the vehicle, which takes a `Request` and answers with a `Response`.
///
/// PX4 has its command service from release 1.15. Its DDS reader and writer are reliable, so make
/// yours reliable too.
#[derive(Clone, Copy)]
pub struct Service<'a, Request, Response> {
    path: Path<'a>,
    type_name: &'static str,
    type_hash: TypeHash,
    carries: PhantomData<fn(Request) -> Response>,
}

impl<'a, Request: ServicePart, Response: ServicePart> Service<'a, Request, Response> {
    #[doc(hidden)]
    pub const fn new(
        base_name: &'static str,
        type_name: &'static str,
        type_hash: TypeHash,
    ) -> Self {
        let path = Path { namespace: "", base_name, instance: None };
        Self { path, type_name, type_hash, carries: PhantomData }
    }

    pub(super) fn path(&self) -> &'static str {
        self.path.base_name
    }

    pub(super) fn with_type_hash(self, type_hash: TypeHash) -> Self {
        Self { type_hash, ..self }
    }

    /// Returns the service of a vehicle that has a namespace, such as `uav1`.
    #[must_use]
    pub const fn namespace(self, namespace: &str) -> Service<'_, Request, Response> {
        let Self { path, type_name, type_hash, carries } = self;
        Service { path: Path { namespace, ..path }, type_name, type_hash, carries }
    }

    /// The name in ROS 2, such as `/fmu/vehicle_command`.
    pub fn ros_name(&self) -> Name<'a> {
        Name { path: self.path, style: Style::Ros { version: 0 } }
    }

    /// The DDS topic of its requests, such as `rq/fmu/vehicle_commandRequest`.
    pub fn dds_request_name(&self) -> Name<'a> {
        Name { path: self.path, style: Style::DdsRequest }
    }

    /// The DDS topic of its replies, such as `rr/fmu/vehicle_commandReply`.
    pub fn dds_reply_name(&self) -> Name<'a> {
        Name { path: self.path, style: Style::DdsReply }
    }

    /// The type in ROS 2, such as `px4_msgs/srv/VehicleCommand`.
    pub fn ros_type_name(&self) -> &'static str {
        self.type_name
    }

    /// The hash by which ROS 2 knows the whole service.
    pub fn type_hash(&self) -> TypeHash {
        self.type_hash
    }
}

impl<Request, Response> Debug for Service<'_, Request, Response> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "/{} as {}", self.path, self.type_name)
    }
}
