//! The bindings of each real checkout, behind types that are the same for all.

use uorbgen_runtime::bridge::{AnyTopic, FromVehicle, ToVehicle, Topic};
use uorbgen_runtime::descriptor::MessageDescriptor;
use uorbgen_runtime::{Message, RangeError};
use uorbgen_ulog::{Error, Records};

macro_rules! checkouts {
    ($($module:ident $name:literal),*) => {$(
        pub mod $module {
            use super::{Bridged, Logged};
            uorbgen_runtime::include_messages!($name);
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
    )*};
}

checkouts!(
    v1_14 "real_1_14", v1_15 "real_1_15", v1_16 "real_1_16", v1_17 "real_1_17", main "real_main"
);

pub struct Bindings {
    /// The folder below `px4/real`.
    pub release: &'static str,
    pub bridged: Vec<Bridged>,
    pub logged: Vec<Logged>,
}

/// Oldest first.
pub fn all() -> [Bindings; 5] {
    [
        ("1.14", v1_14::bridged(), v1_14::logged()),
        ("1.15", v1_15::bridged(), v1_15::logged()),
        ("1.16", v1_16::bridged(), v1_16::logged()),
        ("1.17", v1_17::bridged(), v1_17::logged()),
        ("main", main::bridged(), main::logged()),
    ]
    .map(|(release, bridged, logged)| Bindings { release, bridged, logged })
}

impl Bindings {
    pub fn by_dds_name(&self, name: &str) -> &Bridged {
        let found = self.bridged.iter().find(|own| own.topic.dds_name() == name);
        found.unwrap_or_else(|| panic!("{} has no topic {name}", self.release))
    }

    pub fn by_zenoh_key(&self, key: &str) -> &Bridged {
        let found = self.bridged.iter().find(|own| own.topic.zenoh_key(0) == key);
        found.unwrap_or_else(|| panic!("{} has no key {key}", self.release))
    }
}

/// A message that has been decoded.
pub struct Decoded {
    pub descriptor: &'static MessageDescriptor,
    pub uorb: Vec<u8>,
    pub validity: Result<(), RangeError>,
}

impl Decoded {
    pub fn of<M: Message>(message: M) -> Self {
        let mut uorb = vec![0; M::UORB_SIZE];
        message.to_uorb(&mut uorb).unwrap();
        Self { descriptor: M::DESCRIPTOR, uorb, validity: message.validate() }
    }
}

/// A payload that has been decoded, and encoded again.
pub struct Transcoded {
    pub decoded: Decoded,
    pub cdr: Vec<u8>,
}

/// Takes the Zenoh key, if there is one, and the payload.
type Transcode = Box<dyn Fn(Option<&str>, &[u8]) -> Transcoded>;

pub struct Bridged {
    pub topic: AnyTopic<'static>,
    /// For a topic that the vehicle writes.
    pub transcode: Option<Transcode>,
}

impl Bridged {
    fn sent<M>(topic: Topic<'static, M, ToVehicle>) -> Self {
        Self { topic: *topic, transcode: None }
    }

    fn received<M: Message>(topic: Topic<'static, M, FromVehicle>) -> Self {
        let transcode = move |key: Option<&str>, payload: &[u8]| {
            let message = match key {
                Some(key) => topic.decode_zenoh(key, payload).unwrap(),
                None => topic.decode(payload).unwrap(),
            };
            let mut cdr = vec![0; M::CDR_SIZE_WITH_HEADER];
            message.to_cdr(&mut cdr).unwrap();
            Transcoded { decoded: Decoded::of(message), cdr }
        };
        Self { topic: *topic, transcode: Some(Box::new(transcode)) }
    }
}

pub struct Logged {
    pub descriptor: &'static MessageDescriptor,
    /// Adds an instance of one of the message's topics to those that are read.
    pub add: fn(&mut Records<Decoded>, &str, u8) -> Result<(), Error>,
}

impl Logged {
    fn of<M: Message>() -> Self {
        Self {
            descriptor: M::DESCRIPTOR,
            add: |records, topic, instance| records.add(topic, instance, Decoded::of::<M>),
        }
    }
}
