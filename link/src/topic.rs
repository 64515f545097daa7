//! Topics without their message types, so that one session can hold them all.

use std::fmt;
use std::sync::Arc;

use uorbgen_runtime::Message;
use uorbgen_runtime::bridge::{
    AnyTopic, Firmware, FirmwareTopic, FromVehicle, ToVehicle, Topic, Way,
};

use crate::Error;
use crate::transport::{Addresses, RawSample, Scope};

type Locate = dyn Fn(Firmware, Scope<'_>) -> Result<Addresses, Error> + Send + Sync;
type Decode<T> = dyn Fn(Firmware, &RawSample) -> Result<T, Error> + Send + Sync;
type Encode<T> = dyn Fn(Firmware, &T) -> Result<Vec<u8>, Error> + Send + Sync;

/// A topic of the bindings, which can work out its addresses on each firmware.
#[derive(Clone)]
pub struct UntypedTopic {
    pub inner: AnyTopic<'static>,
    locate: Arc<Locate>,
}

/// A topic that the vehicle writes, whose samples are read as `T`.
#[derive(Clone)]
pub struct Incoming<T> {
    pub topic: UntypedTopic,
    decode: Arc<Decode<T>>,
}

/// A topic that the vehicle reads, whose samples are made from `T`.
#[derive(Clone)]
pub struct Outgoing<T> {
    pub topic: UntypedTopic,
    encode: Arc<Encode<T>>,
}

impl UntypedTopic {
    fn new<M: Message, D: Way + Copy>(topic: Topic<'static, M, D>) -> Self {
        let locate = move |firmware, scope: Scope<'_>| {
            let each = topic.namespace(scope.namespace).under_each_name(firmware);
            let address = |named: FirmwareTopic<'_, M, D>| scope.address(&named);
            Ok(each.map_err(Error::Unavailable)?.map(address).collect())
        };
        Self { inner: *topic, locate: Arc::new(locate) }
    }

    pub fn locate(&self, firmware: Firmware, scope: Scope<'_>) -> Result<Addresses, Error> {
        (self.locate)(firmware, scope)
    }
}

impl fmt::Debug for UntypedTopic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}

impl<M: Message> Incoming<M> {
    pub fn new(topic: Topic<'static, M, FromVehicle>) -> Self {
        Self::converting(topic, |message| message)
    }
}

impl<T: 'static> Incoming<T> {
    pub fn converting<M: Message>(
        topic: Topic<'static, M, FromVehicle>,
        convert: fn(M) -> T,
    ) -> Self {
        let decode = move |firmware, sample: &RawSample| {
            let codec = codec_for(&topic, firmware)?;
            let message = match &sample.zenoh_key {
                Some(key) => codec.decode_zenoh(key, &sample.payload).map_err(Error::DecodeZenoh),
                None => codec.decode(&sample.payload).map_err(Error::Decode),
            };
            message.map(convert)
        };
        Self { topic: UntypedTopic::new(topic), decode: Arc::new(decode) }
    }

    pub fn decode(&self, firmware: Firmware, sample: &RawSample) -> Result<T, Error> {
        (self.decode)(firmware, sample)
    }
}

impl<M: Message> Outgoing<M> {
    pub fn new(topic: Topic<'static, M, ToVehicle>) -> Self {
        Self::converting(topic, |message| Ok(*message))
    }
}

impl<T: 'static> Outgoing<T> {
    pub fn converting<M: Message>(
        topic: Topic<'static, M, ToVehicle>,
        convert: impl Fn(&T) -> Result<M, Error> + Send + Sync + 'static,
    ) -> Self {
        let encode = move |firmware, value: &T| {
            let codec = codec_for(&topic, firmware)?;
            let mut payload = vec![0; codec.cdr_size_with_header()];
            codec.encode(&convert(value)?, &mut payload).map_err(Error::Encode)?;
            Ok(payload)
        };
        Self { topic: UntypedTopic::new(topic), encode: Arc::new(encode) }
    }

    pub fn encode(&self, firmware: Firmware, value: &T) -> Result<Vec<u8>, Error> {
        (self.encode)(firmware, value)
    }
}

/// Returns the topic under its first name on `firmware`, since all its names share one codec.
fn codec_for<M: Message, D: Way>(
    topic: &Topic<'static, M, D>,
    firmware: Firmware,
) -> Result<FirmwareTopic<'static, M, D>, Error> {
    topic.under_each_name(firmware).map_err(Error::Unavailable)?.next().ok_or(Error::Closed)
}
