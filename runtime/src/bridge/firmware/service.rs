//! Calls a service on another firmware with our own request and reply types.

use core::fmt;
use core::ops::Deref;

use super::codec::encode_if_all_agree;
use super::offer::{Offer, SelectedForms};
use super::{Firmware, FirmwareEncodeError, Unavailable, UnavailableCause};
use crate::bridge::{Service, ServicePart, TypeHash};
use crate::{DecodeError, wire};

/// A service whose request and reply each hold one message, as another firmware has it.
pub struct ServiceForm<Request, Response> {
    /// The type hashes of the whole service, the request and the reply, in that order.
    pub type_hashes: [TypeHash; 3],
    /// The size of a request, without the header.
    pub cdr_size: usize,
    /// Writes a request.
    pub encode: fn(&Request, &mut [u8]) -> Result<usize, FirmwareEncodeError>,
    /// Reads a reply.
    pub decode: fn(&[u8]) -> Result<Response, DecodeError>,
}

/// Lists the other firmwares' forms of a service. Its request type implements this trait if the
/// bindings name other firmwares.
pub trait ServiceForms<Response: 'static>: ServicePart {
    /// A uORB topic of each message that the service holds.
    const TOPICS: &'static [&'static str];

    /// What the firmwares have of the service. Each named firmware appears in one of the offers.
    const OFFERS: &'static [Offer<ServiceForm<Self, Response>>];
}

/// A [`Service`] on one firmware: its names and hash there, and codecs for our types.
#[derive(Clone, Copy)]
pub struct FirmwareService<'a, Request: 'static, Response: 'static> {
    service: Service<'a, Request, Response>,
    selected: SelectedForms<ServiceForm<Request, Response>>,
}

impl<'a, Request: ServiceForms<Response>, Response: ServicePart> Service<'a, Request, Response> {
    /// Returns this service as a firmware has it. The namespace is kept.
    ///
    /// It fails if the firmware lacks the service, or if a message has no safe translation. Only
    /// bindings that name other firmwares have this method.
    pub fn on(
        &self,
        firmware: Firmware,
    ) -> Result<FirmwareService<'a, Request, Response>, Unavailable> {
        let select_forms = || {
            // A vehicle reports hashes only for topics, so use the topics of the service's
            // messages.
            let each = Request::TOPICS.iter().map(|topic| firmware.candidates(topic));
            let common = each.reduce(|known, next| known?.and(next?));
            SelectedForms::new(
                Request::OFFERS,
                common.ok_or(UnavailableCause::NotBridged)??,
                |_, _| true,
            )
        };
        let selected = select_forms().map_err(|cause| Unavailable {
            path: self.path(),
            firmware: firmware.name(),
            cause,
        })?;
        let type_hash = selected.first.map_or(self.type_hash(), |form| form.type_hashes[0]);
        Ok(FirmwareService { service: self.with_type_hash(type_hash), selected })
    }
}

impl<Request: ServicePart, Response: ServicePart> FirmwareService<'_, Request, Response> {
    /// The hash by which ROS 2 knows the request.
    pub fn request_type_hash(&self) -> TypeHash {
        self.selected.first.map_or(Request::TYPE_HASH, |form| form.type_hashes[1])
    }

    /// The hash by which ROS 2 knows the reply.
    pub fn response_type_hash(&self) -> TypeHash {
        self.selected.first.map_or(Response::TYPE_HASH, |form| form.type_hashes[2])
    }

    /// Returns the size of the buffer that [`encode`](Self::encode) needs.
    pub fn cdr_size_with_header(&self) -> usize {
        wire::CDR_HEADER_SIZE + self.selected.first.map_or(Request::CDR_SIZE, |form| form.cdr_size)
    }

    /// Translates and encodes a request, as [`FirmwareTopic::encode`](super::FirmwareTopic::encode)
    /// does.
    pub fn encode<'b>(
        &self,
        request: &Request,
        buffer: &'b mut [u8],
    ) -> Result<&'b [u8], FirmwareEncodeError> {
        let encode = |form: Option<&ServiceForm<Request, Response>>, buffer: &mut [u8]| match form {
            Some(form) => (form.encode)(request, buffer),
            None => request.to_cdr(buffer).map_err(FirmwareEncodeError::Buffer),
        };
        let Self { selected, .. } = self;
        encode_if_all_agree(
            selected.first,
            selected.alternatives(),
            Request::SHAPE.name,
            buffer,
            encode,
        )
    }

    /// Decodes a reply, which is CDR with its header, and translates it.
    pub fn decode(&self, bytes: &[u8]) -> Result<Response, DecodeError> {
        let decode = |form: Option<&ServiceForm<Request, Response>>| match form {
            Some(form) => (form.decode)(bytes),
            None => Response::from_cdr(bytes),
        };
        let response = decode(self.selected.first)?;
        match self.selected.alternatives().all(|alternative| decode(alternative) == Ok(response)) {
            true => Ok(response),
            false => Err(DecodeError::Ambiguous { message: Response::SHAPE.name }),
        }
    }
}

impl<'a, Request, Response> Deref for FirmwareService<'a, Request, Response> {
    type Target = Service<'a, Request, Response>;

    fn deref(&self) -> &Self::Target {
        &self.service
    }
}

impl<Request, Response> fmt::Debug for FirmwareService<'_, Request, Response> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.service.fmt(f)
    }
}
