//! Uses a topic of another firmware with our own message type.

use core::fmt;
use core::ops::Deref;

use super::codec::{Decoder, Encoder, Framing, decode_as, encode_if_all_agree};
use super::offer::{Form, Offers, SelectedForms};
use super::{Firmware, FirmwareEncodeError, Unavailable};
use crate::bridge::{AnyTopic, FromVehicle, ToVehicle, Topic, TypeHash, ZenohError};
use crate::descriptor::leaf_name;
use crate::{DecodeError, Message, wire};

/// A [`Topic`] on one firmware: its names and settings there, and a codec for our type `M`.
///
/// The names come from [`AnyTopic`]. Get one from `Topic::on`.
pub struct FirmwareTopic<'a, M: Message, D: Way> {
    any: AnyTopic<'a>,
    selected: SelectedForms<Form<D::Codec<M>>>,
}

/// The direction of a topic: [`FromVehicle`] or [`ToVehicle`].
pub trait Way: 'static {
    #[doc(hidden)]
    type Codec<M: Message>: 'static;

    #[doc(hidden)]
    fn offers<M: Message>() -> &'static [Offers<Form<Self::Codec<M>>>];

    #[doc(hidden)]
    fn missing_fields<M: Message>(codec: &Self::Codec<M>) -> &'static [&'static str];
}

impl Way for FromVehicle {
    type Codec<M: Message> = Decoder<M>;

    fn offers<M: Message>() -> &'static [Offers<Form<Decoder<M>>>] {
        const { M::FORMS.read }
    }

    fn missing_fields<M: Message>(codec: &Decoder<M>) -> &'static [&'static str] {
        codec.missing_fields
    }
}

impl Way for ToVehicle {
    type Codec<M: Message> = Encoder<M>;

    fn offers<M: Message>() -> &'static [Offers<Form<Encoder<M>>>] {
        const { M::FORMS.written }
    }

    fn missing_fields<M: Message>(codec: &Encoder<M>) -> &'static [&'static str] {
        codec.missing_fields
    }
}

impl<'a, M: Message, D: Way> Topic<'a, M, D> {
    /// Returns this topic as a firmware has it. The namespace and instance are kept.
    ///
    /// It fails if the firmware does not bridge the topic, or if its message has no safe
    /// translation.
    pub fn on(&self, firmware: Firmware) -> Result<FirmwareTopic<'a, M, D>, Unavailable> {
        let selected = self.select_forms(firmware, |a, b| names(self, a) == names(self, b))?;
        Ok(FirmwareTopic { any: named_as(self, selected.first), selected })
    }

    /// Returns this topic under each name that it may have on a firmware, the likeliest first.
    ///
    /// A named firmware has one name for a topic. A build from between two releases may use the
    /// name of either release, and [`on`](Self::on) fails for it. In that case use all the names,
    /// and the vehicle will use one of them. The topics share one codec, which refuses a message
    /// that those releases would read differently.
    pub fn under_each_name(
        &self,
        firmware: Firmware,
    ) -> Result<impl Iterator<Item = FirmwareTopic<'a, M, D>> + use<'a, M, D>, Unavailable> {
        let (topic, selected) = (**self, self.select_forms(firmware, |_, _| true)?);
        let forms = move || core::iter::once(selected.first).chain(selected.alternatives());
        Ok(forms().enumerate().filter_map(move |(index, form)| {
            let is_new =
                forms().take(index).all(|other| names(&topic, other) != names(&topic, form));
            is_new.then(|| FirmwareTopic { any: named_as(&topic, form), selected })
        }))
    }

    fn select_forms(
        &self,
        firmware: Firmware,
        has_same_names: impl Fn(Option<&Form<D::Codec<M>>>, Option<&Form<D::Codec<M>>>) -> bool,
    ) -> Result<SelectedForms<Form<D::Codec<M>>>, Unavailable> {
        let offers = Offers::find(D::offers::<M>(), self.path());
        firmware
            .candidates(self.uorb_name())
            .and_then(|candidates| SelectedForms::new(offers, candidates, has_same_names))
            .map_err(|cause| Unavailable { path: self.path(), firmware: firmware.name(), cause })
    }
}

/// Returns the version and type hash that the topic's names contain. `None` selects our own form.
fn names<Codec>(topic: &AnyTopic<'_>, form: Option<&Form<Codec>>) -> (u32, TypeHash) {
    form.map_or(topic.metadata(), |form| &form.metadata).names()
}

fn named_as<'a, Codec>(topic: &AnyTopic<'a>, form: Option<&'static Form<Codec>>) -> AnyTopic<'a> {
    form.map_or(*topic, |form| topic.with_metadata(&form.metadata))
}

impl<M: Message, D: Way> FirmwareTopic<'_, M, D> {
    /// Returns the fields of `M` that this firmware lacks, such as `"hagl_max_xy"` or
    /// `"current.yaw"`.
    ///
    /// When a message is decoded, such a field is NaN if it is a float, and otherwise has its
    /// default. When a message is encoded, such a field must be NaN or have its default.
    pub fn missing_fields(&self) -> &'static [&'static str] {
        self.selected.first.map_or(&[], |form| D::missing_fields(&form.codec))
    }
}

impl<M: Message> FirmwareTopic<'_, M, FromVehicle> {
    /// Decodes what arrived under [`dds_name`](AnyTopic::dds_name), and translates it.
    ///
    /// An enum member that our definition lacks is decoded as unrecognized, never as another
    /// member.
    pub fn decode(&self, bytes: &[u8]) -> Result<M, DecodeError> {
        self.read(bytes, Framing::Dds)
    }

    /// Decodes and translates a sample that arrived over Zenoh. The key must end in this firmware's
    /// type hash.
    pub fn decode_zenoh(&self, key: &str, payload: &[u8]) -> Result<M, ZenohError> {
        let (message, expected) = (M::NAME, self.type_hash());
        let received = TypeHash::parse(leaf_name(key)).ok_or(ZenohError::NoHash { message })?;
        if received != expected {
            return Err(ZenohError::UnknownHash { message, received, expected });
        }
        self.read(payload, Framing::Zenoh).map_err(ZenohError::Decode)
    }

    #[inline]
    fn read(&self, bytes: &[u8], framing: Framing) -> Result<M, DecodeError> {
        match self.selected.has_alternatives() {
            false => read_form(self.selected.first, bytes, framing),
            true => self.read_if_all_agree(bytes, framing),
        }
    }

    #[cold]
    fn read_if_all_agree(&self, bytes: &[u8], framing: Framing) -> Result<M, DecodeError> {
        let message = read_form(self.selected.first, bytes, framing)?;
        for alternative in self.selected.alternatives() {
            let other = wire::uorb_bytes(&read_form(alternative, bytes, framing)?);
            if other.as_ref() != wire::uorb_bytes(&message).as_ref() {
                return Err(DecodeError::Ambiguous { message: M::NAME });
            }
        }
        Ok(message)
    }
}

#[inline]
fn read_form<M: Message>(
    form: Option<&Form<Decoder<M>>>,
    bytes: &[u8],
    framing: Framing,
) -> Result<M, DecodeError> {
    match form {
        Some(form) => (form.codec.decode)(bytes, framing)
            .map_err(|error| error.in_version(form.metadata.version)),
        None => decode_as(bytes, framing, |message: &M| *message),
    }
}

impl<M: Message> FirmwareTopic<'_, M, ToVehicle> {
    /// Returns the size of the buffer that [`encode`](Self::encode) needs. It may be larger than
    /// the size of our own message.
    pub fn cdr_size_with_header(&self) -> usize {
        wire::CDR_HEADER_SIZE + self.selected.first.map_or(M::CDR_SIZE, |form| form.codec.cdr_size)
    }

    /// Translates and encodes the payload for DDS or Zenoh, and returns that part of `buffer`.
    ///
    /// It refuses what the firmware cannot represent: an enum member or a command that the firmware
    /// lacks, a number that does not fit, and a value in one of the
    /// [`missing_fields`](Self::missing_fields).
    pub fn encode<'b>(
        &self,
        message: &M,
        buffer: &'b mut [u8],
    ) -> Result<&'b [u8], FirmwareEncodeError> {
        let encode = |form: Option<&Form<Encoder<M>>>, buffer: &mut [u8]| match form {
            Some(form) => (form.codec.encode)(message, buffer),
            None => message.to_cdr(buffer).map_err(FirmwareEncodeError::Buffer),
        };
        encode_if_all_agree(
            self.selected.first,
            self.selected.alternatives(),
            M::NAME,
            buffer,
            encode,
        )
    }
}

impl<M: Message, D: Way> Clone for FirmwareTopic<'_, M, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Message, D: Way> Copy for FirmwareTopic<'_, M, D> {}

impl<'a, M: Message, D: Way> Deref for FirmwareTopic<'a, M, D> {
    type Target = AnyTopic<'a>;

    fn deref(&self) -> &AnyTopic<'a> {
        &self.any
    }
}

impl<M: Message, D: Way> fmt::Debug for FirmwareTopic<'_, M, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.any.fmt(f)
    }
}
